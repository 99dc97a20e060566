import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { textOf } from "../../language/source.ts";
import { Grammar } from "../../language/syntax/grammar.ts";
import { parse, parseExpression } from "../../language/syntax/parse.ts";
import { marks, sourceOf } from "./support.ts";

function bracketed(node): string {
  if (node.kind === "prefix") return `(${node.operator} ${bracketed(node.operand)})`;
  if (node.kind !== "operation") return textOf(node.span);
  return `(${[bracketed(node.first), ...node.rest.map((term) => `${term.operator} ${bracketed(term.operand)}`)].join(" ")})`;
}

function expressionOf(text: string) {
  const { expression, diagnostics } = parseExpression(sourceOf(text));
  expect(marks(diagnostics)).toEqual([]);
  return expression;
}

function itemsOf(text: string) {
  const { module, diagnostics } = parse(sourceOf(text));
  expect(marks(diagnostics)).toEqual([]);
  return module.items;
}

test("Chevrotain finds no fault in the grammar", () => {
  expect(() => new Grammar(true)).not.toThrow();
});

test.each([
  ["-2 ^ 2", "(- (2 ^ 2))"],
  ["2 ^ 3 ^ 2", "(2 ^ (3 ^ 2))"],
  ["1.08 ^ -4 * 2", "((1.08 ^ (- 4)) * 2)"],
  ["1 - 2 - 3 * 4 / 5 + 6", "(1 - 2 - (3 * 4 / 5) + 6)"],
  ["not 2 > 9 and 3 <= 3 or false", "(((not (2 > 9)) and (3 <= 3)) or false)"],
  ["-a.b(1) * 2", "((- a.b(1)) * 2)"],
  ["1\n- 2\n+ 3", "(1 - 2 + 3)"],
  ["1 *\n-2", "(1 * (- 2))"],
])("%j groups as %s", (text, grouped) => expect(bracketed(expressionOf(text))).toBe(grouped));

describe("literals", () => {
  test.each([
    ["1_250_000", 1250000],
    ["1.5e6", 1500000],
    ["2e-06", 0.000002],
    ["4.8%", 0.048],
    ["0.07%", 0.0007],
    ["35bp", 0.0035],
    ["1e2%", 1],
    ['"say ""yes"" to data\\new.csv"', 'say "yes" to data\\new.csv'],
    ['""', ""],
    ['"“curly” // inside"', "“curly” // inside"],
  ])("%s", (text, value) => expect(expressionOf(text).value).toBe(value));

  test("a percentage is the double nearest its decimal", () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 999999 }), (digits) => {
        const padded = String(digits).padStart(6, "0");
        expect(expressionOf(`${padded.slice(0, 2)}.${padded.slice(2)}%`).value).toBe(Number(`0.${padded}`));
      }),
    );
  });

  test.each(["[1,2,3]", "[1,2500]", "[5%,100]", "[1, 250]", "[0.5,5%]", "[a1,250]"])("%s has plain commas", (text) => {
    expect(expressionOf(text).items.length).toBe(text.split(",").length);
  });
});

test("a name before a block's head stays with its own item", () => {
  expect(itemsOf("let a = b\nloaf m { x: c } let d = e loaf n {}").map((item) => textOf(item.span))).toEqual([
    "let a = b",
    "loaf m { x: c }",
    "let d = e",
    "loaf n {}",
  ]);
});

test("margo, from, as and bp are ordinary names", () => {
  const items = itemsOf(
    'margo 1\nimport { from, as as bp, from as as, }\nfrom "x"\nmargo margo {}\nlet b = margo + bp',
  );
  expect(items[0].names.map(({ name, alias }) => [name.name, alias?.name])).toEqual([
    ["from", undefined],
    ["as", "bp"],
    ["from", "as"],
  ]);
  expect(items.length).toBe(3);
});

test("a keyword may name a field, an argument or a result", () => {
  const [{ value }] = itemsOf("let a = f({ if: 6 in: 7 with: 0\nlet: 1 }.let, for: 2).import");
  expect(value.steps[0].arguments[0].value.target.fields.map(({ name }) => name.name)).toEqual([
    "if",
    "in",
    "with",
    "let",
  ]);
});

test("names are compared in NFC", () => expect(expressionOf("re\u0301serve").name).toBe("r\u00e9serve"));

test("a doc on its own line belongs to what is below it", () => {
  const text =
    "\ufeff/// One\r\n/// Two\r\nloaf a { /// No\r\n  x: 1\r  /// Field\r  y: 2 } /// No\n//// No\nlet b = 1";
  const [block, next] = itemsOf(text);
  expect([block.doc, ...block.value.record.fields.map(({ doc }) => doc), next.doc]).toEqual([
    "One\nTwo",
    undefined,
    "Field",
    undefined,
  ]);
  expect(parse(sourceOf(text)).module.comments.length).toBe(6);
});

test("`else if` is one flat run", () => {
  expect(expressionOf("if a then 1 else if b then 2 else if c then 3 else 4").branches.length).toBe(3);
});

describe("half-written text keeps its tree", () => {
  const partial = (text: string) => parse(sourceOf(text)).module.items;

  test("a member with no name", () => {
    const [first, second] = partial("let a = motor.\nlet b = 1");
    expect(first.value.steps[0].name).toMatchObject({ name: "", span: { start: 14, end: 14 } });
    expect(second.name.name).toBe("b");
  });

  test("an unclosed call in an unclosed block", () => {
    const [block, next] = partial("loaf a {\n  x: f(1, y: \n  z: 2\nloaf b {}");
    expect(block.value.record.fields.map(({ name }) => name.name)).toEqual(["x", "z"]);
    expect(block.value.record.fields[0].value.steps[0].arguments.map(({ value }) => value.kind)).toEqual([
      "number",
      "invalid",
    ]);
    expect(next.name.name).toBe("b");
  });
});

test.each([
  ["", "missing-value «»"],
  ["1 2", "unexpected-token «2»"],
  ["let", "unexpected-token «let»"],
])("%j is not one expression", (text, mark) => {
  expect(marks(parseExpression(sourceOf(text)).diagnostics)).toEqual([mark]);
});
