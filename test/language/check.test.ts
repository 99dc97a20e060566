import { describe, expect, test } from "vitest";
import { describeType } from "../../language/describe-type.ts";
import { textOf } from "../../language/source.ts";
import { nearest } from "../../language/spelling.ts";
import { brokenNames, load, marks, mended } from "./support.ts";

test.each([
  ["let a = 3 * [[1], [2]] + [1, 2]", "a list of lists of numbers"],
  ['let a = "b" + "c"', "a text"],
  ["let a = [1] == [2]", "true or false"],
  ["let a = -knead(1, 2) * 2", "a dough"],
  ["let a = sqrt([1])", "a list of numbers"],
  ["let a = (x => sqrt(x))(1)", "any value"],
  ["let a = (x => y => x > y)(1)(y: 2)", "true or false"],
  ['let a = if true then 1 else "b"', "any value"],
  ["let a = if 2 > 0 then 1 else 1 / 0", "a number"],
  ["let a = sheet().paid[1]", "a number"],
  ['let a = ({ b: 1 } with { b: "c" }).b', "a text"],
  ["let a = [b.price for b in [loaf { oven: electric() }] if b.price > 1]", "a list of numbers"],
  ["let range = range(1, 3)\nlet a = range", "a list of numbers"],
  ["let sum = true\nlet a = [sum for sum in [1]]", "a list of numbers"],
  ["let w = -1\nlet a = if w > 0 then weight(knead(1, water: w)) else 0", "a number"],
  ["let a = loaf { oven: if true then electric() else gas() }", "a loaf"],
  ["let a = loaf { oven: electric(), rises: [80%] }", "a loaf"],
  ["let f = b => loaf { bakery: b }\nlet a = f(1) with { salt: 1% }", "a loaf"],
  ["bakery b { oven: electric(), fuel: 1 }\nloaf a { bakery: b }", "a loaf"],
  [
    "bakery b { oven: gas(), fuel: 1 }\nlet a = loaf { bakery: b } with { bakery: bakery { oven: electric() } }",
    "a loaf",
  ],
])("%j is sound, and gives %s", (text, type) => {
  const program = load(text);
  expect([marks(program.diagnostics), brokenNames(program)]).toEqual([[], []]);
  expect(describeType(program.entry.declarations.get("a").type)).toBe(type);
});

test("references are the top-level names that a value uses", () => {
  const { declarations } = load("let range = range(low, (high => high)(2))\nlet low = 1\nlet high = 2").entry;
  expect([...declarations.get("range").references]).toEqual([["low", declarations.get("low")]]);
});

test("each name's target and each step's type are recorded, in unfinished text too", () => {
  const { targets, types } = load(
    'import { city as c } from "std/ovens"\nloaf a { oven: c }\nlet f = x => sqrt(x) + a.',
  ).entry;
  const found = [...targets].sort(([first], [second]) => first.span.start - second.span.start);
  expect(found.map(([{ name }, { kind }]) => `${name} ${kind}`).join(", ")).toBe(
    "city import, c import, loaf library, a declaration, c import, f declaration, x local, sqrt library, x local, a declaration",
  );
  expect(describeType([...types].find(([{ span }]) => textOf(span) === "a")[1])).toBe("a loaf");
});

describe("imports", () => {
  const files = { "b.margo": 'import { c } from "c.margo"\nlet b = c\nlet hidden = 1', "c.margo": "let c = [1]" };

  test("bring a declaration under its local name, and each file is read once", () => {
    const program = load('import { b as d } from "b.margo"\nimport { c } from "c.margo"\nlet a = d + c', files);
    const { references } = program.entry.declarations.get("a");
    expect(marks(program.diagnostics)).toEqual([]);
    expect(references.get("d").references.get("c")).toBe(references.get("c"));
    expect([...program.modules.keys()].sort()).toEqual(["b.margo", "c.margo", "main.margo"]);
  });

  test.each([
    ['import { b } from "b.margo"\nlet a = b + hidden', "unknown-name «hidden»"],
    ['import { c } from "b.margo"\nlet a = c', "unknown-import «c»"],
    ['import { b } from "x.margo"\nlet a = b', 'no-file «"x.margo"»'],
    ['import { city } from "std/oven"\nlet a = city', 'unknown-module «"std/oven"»'],
    ['import { b } from "main.margo"\nlet a = b', 'import-cycle «"main.margo"»'],
    ["import { b }\nlet a = b", "missing-keyword «}»"],
    ['import { b } from "b.margo"\nlet a = b\nlet b = 1', "duplicate-name «b»"],
    ['import { city } from "std/ovens"\nlet a = cit', "unknown-name «cit»"],
    ['import { city } from "std/ovens"\nlet a = 1 2 city', "unexpected-token «2»"],
  ])("%j is one error, and breaks its user", (text, mark) => {
    const program = load(text, files);
    expect([marks(program.diagnostics), brokenNames(program)]).toEqual([[mark], ["a"]]);
  });

  test("a cycle names its files", () => {
    const { diagnostics } = load('import { b } from "b.margo"\nlet a = b', {
      "b.margo": 'import { a } from "main.margo"\nlet b = a',
    });
    expect(diagnostics.map(({ message }) => message)).toEqual([
      "these files import each other in a cycle: main.margo → b.margo → main.margo",
    ]);
  });

  test("a refused file is one error", () => {
    const program = load('import { b, c } from "b.margo"\nlet a = b', { "b.margo": "margo 2\ndefine b" });
    expect([marks(program.diagnostics), brokenNames(program)]).toEqual([["unsupported-version «2»"], ["a"]]);
  });

  test.each([
    ['import { city } from "std/ovens"\nlet a = 1', "let a = 1"],
    ['import { city, village } from "std/ovens"\nlet a = city', 'import { city } from "std/ovens"\nlet a = city'],
    ['import { village, city } from "std/ovens"\nlet a = city', 'import { city } from "std/ovens"\nlet a = city'],
    [
      'import { city } from "std/ovens"\nlet a = [city, village]',
      'import { city, village } from "std/ovens"\nlet a = [city, village]',
    ],
    ["margo 1\nlet a = city", 'margo 1\nimport { city } from "std/ovens"\nlet a = city'],
  ])("the fix for %j", (text, fixed) => expect(mended(text, load(text).diagnostics)).toBe(fixed));
});

describe("replacements", () => {
  const spec = 'import { city } from "std/ovens"\nlet heat = city\nlet rate = 1%\nbakery b { salt: rate }';

  test("take the declaration's place, in the file's scope", () => {
    const program = load(spec, {}, { heat: "rate * 2" });
    const { value, references } = program.entry.declarations.get("heat");
    expect([marks(program.diagnostics), textOf(value.span), [...references.keys()]]).toEqual([
      [],
      "rate * 2",
      ["rate"],
    ]);
  });

  test.each([
    [{ rat: "2%" }, "unknown-name «2%»", []],
    [{ rate: "2 +" }, "missing-value «+»", ["rate"]],
    [{ rate: "" }, "missing-value «»", ["rate"]],
    [{ rate: "rate + 1%" }, "cycle «rate + 1%»", ["rate"]],
    [{ rate: "35" }, "implausible-rate «rate»", ["b"]],
  ])("%j is an error", (set, mark, broken) => {
    const program = load(spec, {}, set);
    expect([marks(program.diagnostics), brokenNames(program)]).toEqual([[mark], broken]);
  });
});

test.each([
  ["discont", "discount"],
  ["TAX", "tax"],
  ["txa", "tax"],
  ["discount_rate", "discount"],
  ["capi", "capital"],
  ["x", undefined],
  ["premium", undefined],
])("the nearest spelling to %s is %s", (name, meant) => {
  expect(nearest(name, ["tax", "y", "discount", "capital"])).toBe(meant);
});
