import { describe, expect, test } from "vitest";
import { brokenNames, load, marks, mended } from "./support.ts";

const loaf = (fields: string) => `loaf a {\n  oven: electric()\n  ${fields}\n}`;

// Each spec has one mistake: the diagnostic that it must give, and the text after its fix where it has one.
const syntax: [string, string, string?][] = [
  ['let a = "Motor\nlet b = 1', 'unclosed-text «"Motor»'],
  ["let a = “Motor”", "curly-quotes «“Motor”»", 'let a = "Motor"'],
  ['let a = "Motor”', 'curly-quotes «"Motor”»', 'let a = "Motor"'],
  ["let a = 'Motor'", "single-quotes «'Motor'»", 'let a = "Motor"'],
  ["let a = 1,250,000", "thousands-comma «1,250,000»", "let a = 1_250_000"],
  ["let a = sqrt(1,250.5)", "thousands-comma «1,250.5»", "let a = sqrt(1_250.5)"],
  ["let a = knead(0.5,100)", "thousands-comma «0.5,100»", "let a = knead(0.5, 100)"],
  ["let a = [4,5%]", "decimal-comma «4,5%»", "let a = [4.5%]"],
  ["let a = 4,5", "decimal-comma «4,5»", "let a = 4.5"],
  ["let a = 1 250 000", "malformed-number «1 250 000»", "let a = 1_250_000"],
  ["let a = [35 bp]", "malformed-number «35 bp»", "let a = [35bp]"],
  ["let a = .5", "malformed-number «.5»", "let a = 0.5"],
  ["let a = 10k", "malformed-number «10k»"],
  ["let a = 1e999", "number-too-large «1e999»"],
  ["let a = 1e-999", "number-too-small «1e-999»"],
  ["let a = 1;", "semicolon «;»", "let a = 1"],
  ["let a = [1; 2]", "semicolon «;»", "let a = [1, 2]"],
  ["# Note\nlet a = 1", "comment-style «#»", "// Note\nlet a = 1"],
  ["/* a\n b */\nlet a = 1", "comment-style «/*»", "// a\n// b\nlet a = 1"],
  ["let a = true&&false", "unknown-operator «&&»", "let a = true and false"],
  ["let a = 2 ** 3", "unknown-operator «**»", "let a = 2 ^ 3"],
  ["let a = −5", "typographic-minus «−»", "let a = -5"],
  ["let a\u00a0=\u00a01", "unusual-space «\u00a0»", "let a = 1"],
  ["let a = $100", "stray-character «$»"],
  ["let a = [\n  100\n  -20\n  -30\n]", "missing-comma «-»", "let a = [\n  100,\n  -20,\n  -30\n]"],
  ["let a = 100\n-20", "detached-line «-»"],
  ["let a = sqrt\n(4)", "detached-line «(»"],
  ["let a = 1 +\nlet b = a", "missing-value «+»"],
  ["let a = (1", "unclosed-bracket «(»", "let a = (1)"],
  ["let a = 1)", "unopened-bracket «)»", "let a = 1"],
  ["let a = 1 < 2 < 3", "chained-comparison «<»"],
  ["let a = if 1 = 2 then 3 else 4", "equals-for-comparison «=»", "let a = if 1 == 2 then 3 else 4"],
  ["let a = if true then 3", "missing-keyword «3»"],
  ["let a = 1 + if true then 3 else 4", "missing-parentheses «if»"],
  ["let a = [x for in [1]]", "unexpected-token «in»"],
  ["rate = 3%\nlet b = rate", "missing-let «rate»", "let rate = 3%\nlet b = rate"],
  ["var rate = 3%", "missing-let «var»", "let rate = 3%"],
  ["let rate: 3%", "colon-for-equals «:»", "let rate = 3%"],
  ["let f(x) = x\nlet b = f(1)", "missing-equals «(»"],
  ["let in = 3", "keyword-as-name «in»"],
  ['assert true "x"', 'missing-comma «"x"»', 'assert true, "x"'],
  ["let a = bakery b {}", "unexpected-token «b»", "let a = bakery {}"],
  ["bakery a b {}", "missing-brace «bakery a»"],
  ["let a = 1\nmargo 1", "misplaced-version «margo»"],
  [loaf("salt = 2%"), "equals-for-colon «=»", loaf("salt: 2%")],
  [loaf("salt 2%"), "missing-colon «salt»", loaf("salt: 2%")],
  [loaf("sa"), "missing-colon «sa»"],
  [loaf("salt:\n  rises: []"), "missing-value «:»"],
  [loaf("salt: sqrt(2%\n  rises: []"), "unclosed-bracket «(»", loaf("salt: sqrt(2%)\n  rises: []")],
  [loaf("spares: { b: gas()\n  salt: 2%"), "unclosed-bracket «{»"],
  [loaf("let b = 1"), "unexpected-token «let»"],
  ["loaf a {\n  oven: electric()\nlet b = 1", "unclosed-bracket «{»", "loaf a {\n  oven: electric()\n}\nlet b = 1"],
];

const meaning: [string, string, string?][] = [
  ["let rate = 1\nlet b = rat\nlet c = b", "unknown-name «rat»", "let rate = 1\nlet b = rate\nlet c = b"],
  ["let a = toString", "unknown-name «toString»"],
  ["let a = village", "unknown-name «village»", 'import { village } from "std/ovens"\n\nlet a = village'],
  ["let a = gas(heat: low)", "unknown-name «low»", 'let a = gas(heat: "low")'],
  ["let a = [[x for x in [1]], x]", "unknown-name «x»"],
  ["let a = 1\nlet a = a + 1", "duplicate-name «a»"],
  ["let a = (x, x) => 1", "duplicate-name «x»"],
  ["let a = x => a(x)", "cycle «a»"],
  ["let a = b\nlet b = c\nlet c = a + b", "cycle «a»"],
  ["laof a { oven: electric() }", "unknown-block «laof»", "loaf a { oven: electric() }"],
  ["loaf a { ovn: electric() }", "unknown-field «ovn»", "loaf a { oven: electric() }"],
  ["loaf a {}", "missing-field «loaf»"],
  ["loaf a { oven: gas() }", "missing-field «gas()»"],
  ["bakery b { oven: gas() }\nloaf a { bakery: b }", "missing-field «loaf»"],
  ["bakery b { ovn: gas() }\nloaf a { bakery: b }", "unknown-field «ovn»"],
  [loaf("oven: gas()"), "duplicate-field «oven»"],
  [loaf("fuel: 1"), "unused-field «1»"],
  [loaf("spares: { b: gas(), c: 3 }"), "wrong-type «3»"],
  ["loaf a { oven: electric }", "wrong-type «electric»", "loaf a { oven: electric() }"],
  [`${loaf("")}\nlet b = a.prise`, "unknown-result «prise»", `${loaf("")}\nlet b = a.price`],
  [`${loaf("")}\nlet b = a with { oven: gas() }`, "missing-field «gas()»"],
  [`${loaf("fuel: 1")}\nlet b = a with { salt: 1% }`, "unused-field «1»"],
  ["let a = { b: 1 } with { c: 2 }", "unknown-field «c»"],
  ["let a = 1 with { c: 2 }", "wrong-type «with»"],
  ["let a = [r.c for r in [{ b: 1 }, { b: 2 }]]", "unknown-field «c»"],
  ["let a = sheet().owed", "unknown-column «owed»"],
  ["let d = knead(1, 2)\nlet a = d.weight", "wrong-type «weight»", "let d = knead(1, 2)\nlet a = weight(d)"],
  [loaf("salt: 35"), "implausible-rate «35»", loaf("salt: 35%")],
  [loaf("salt: 150%"), "out-of-range «150%»"],
  [loaf("rises: [8, 1%, (-0.7)]"), "implausible-rate «[8, 1%, (-0.7)]»", loaf("rises: [8%, 1%, (-0.7%)]")],
  [
    "let s = 35\nbakery a { salt: s }\nbakery b { salt: s }",
    "implausible-rate «s»",
    "let s = 35%\nbakery a { salt: s }\nbakery b { salt: s }",
  ],
  ["let a = knead(1, water: -(1))", "out-of-range «-(1)»"],
  ["let a = [1][0]", "out-of-range «0»", "let a = [1][1]"],
  ['let a = gas("hihg")', 'unknown-choice «"hihg"»', 'let a = gas("high")'],
  ["let a = knead(1, watr: 2)", "unknown-argument «watr»", "let a = knead(1, water: 2)"],
  ["let a = knead(1, water: 2, hydration: 3%)", "conflicting-arguments «knead(1, water: 2, hydration: 3%)»"],
  ["let a = knead(1, flour: 2)", "duplicate-argument «flour: 2»"],
  ["let a = knead(flour: 1, 2)", "positional-after-named «2»"],
  ["let a = sum([1], 2)", "too-many-arguments «2»"],
  ["let f = (x, y) => x\nlet a = f(1)", "missing-argument «f(1)»"],
  ["let sum = 1\nlet a = sum([1])", "not-a-function «sum»"],
  ['let a = sum([1, "b"])', 'wrong-type «"b"»'],
  ["let a = sqrt(true)", "wrong-type «true»"],
  ['let a = first("b", 1) * 2', "wrong-type «*»"],
  ['let a = 1 == "b"', "wrong-type «==»"],
  ["let a = [1] < [2]", "wrong-type «[1]»"],
  ["let a = if 1 then 2 else 3", "wrong-type «1»"],
  ["let a = knead(1, 2) + knead(1, 2)", "two-doughs «+»"],
  ["assert 1", "wrong-type «1»"],
];

describe.each([
  ["syntax", syntax],
  ["meaning", meaning],
])("one mistake of %s", (_, specs) => {
  test.each(specs)("%j", (text, mark, fixed) => {
    const { diagnostics } = load(text);
    expect(marks(diagnostics)).toEqual([mark]);
    if (fixed === undefined) return;
    expect(mended(text, diagnostics)).toBe(fixed);
    expect(marks(load(fixed).diagnostics)).toEqual([]);
  });
});

test.each([
  [loaf("salt: 35"), "a share of 35 means 3,500%", "did you mean 35%?"],
  [loaf("salt: 150%"), "`salt` must be at least 0% and at most 100%, but this is 150%", undefined],
  ["loaf a { oven: [1] }", "`oven` must be an oven, not a list of numbers", undefined],
  ["let a = sqrt(true)", "`x` must be a number or a list of numbers, not true or false", undefined],
  ["let a = knead(1)", "`knead` takes (flour, water) or (flour, hydration)", "an argument is missing"],
  ["let a = b\nlet b = a", "`a` and `b` depend on each other in a cycle", "a → b → a"],
  ["let a = { b: 1 }.constructor", "this record has no field `constructor`", "it has `b`"],
])("the wording for %j", (text, message, hint) => {
  expect(load(text).diagnostics.map((each) => [each.message, each.hint])).toEqual([[message, hint]]);
});

test("independent mistakes all show, and break only their own declarations", () => {
  const program = load(
    `let b = 1 +\nlet c = sqr(4)\nlet d = 2\nlet e = b + c + d\n${loaf("salt = 1%\n  fuel: )\n  rses: []")}`,
  );
  expect(marks(program.diagnostics)).toEqual([
    "missing-value «+»",
    "unknown-name «sqr»",
    "equals-for-colon «=»",
    "unexpected-token «)»",
    "unknown-field «rses»",
  ]);
  expect(brokenNames(program)).toEqual(["b", "c", "a"]);
});

test("`=` for `:` does not hide an unclosed block", () => {
  expect(marks(load("bakery a {\n  salt = 1%").diagnostics)).toEqual(["unclosed-bracket «{»", "equals-for-colon «=»"]);
});

test("a name declared twice has no value", () => expect(brokenNames(load("let a = 1\nlet a = 2"))).toEqual(["a"]));

test("a later version is one error, and nothing in it is evaluated", () => {
  const program = load("margo 2\nlet a = 1\nlet b = @ c\nassert false");
  expect(marks(program.diagnostics)).toEqual(["unsupported-version «2»"]);
  expect([brokenNames(program), program.entry.assertions]).toEqual([["a", "b"], []]);
});
