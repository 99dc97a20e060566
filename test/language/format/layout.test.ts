import { expect, test } from "vitest";
import { format } from "../../../language/format/format.ts";
import { formatted, sourceOf } from "./support.ts";

const long = (letter: string) => letter.repeat(40);
const [a, b, c] = ["a", "b", "c"].map(long);

test.each([
  ["nothing", " \n\n", ""],
  ["spacing", "margo 1 let x=- 1+2*( 3 )^f( a :1 ,) . b [ 1 ]", "margo 1\nlet x = -1 + 2 * (3) ^ f(a: 1).b[1]\n"],
  ["spellings", "let x = [1_000.50,2E-06, 4.80%,35bp]", "let x = [1_000.50, 2E-06, 4.80%, 35bp]\n"],
  ["a block", "basis b{tax:1%,\n\n\nof:{a:1\nb:2}}", "basis b {\n  tax: 1%\n\n  of: { a: 1, b: 2 }\n}\n"],
  ["an empty block", "basis b {\n\n}", "basis b {}\n"],
  ["an import", 'import{a as b,\nc,}from"x"', 'import { a as b, c } from "x"\n'],
  ["arguments", `let x = f(${a}, ${b}, n: ${c})`, `let x = f(\n  ${a},\n  ${b},\n  n: ${c},\n)\n`],
  ["a lone list", `let x = f([${a}, ${b}, ${c}])`, `let x = f([\n  ${a},\n  ${b},\n  ${c},\n])\n`],
  ["a sum", `let x = ${a} -${b} + ${c}`, `let x =\n  ${a}\n  - ${b}\n  + ${c}\n`],
  ["a scaled list", `let x = 3 * [${a}, ${b}, ${c}]`, `let x = 3 * [\n  ${a},\n  ${b},\n  ${c},\n]\n`],
  ["a matrix", "let x = [[1, 0.5], [0.5, 1]]", "let x = [\n  [1, 0.5],\n  [0.5, 1],\n]\n"],
  [
    "a choice",
    `let f = x => if x then ${a} else if y then ${b} else 0`,
    `let f = x =>\n  if x then ${a}\n  else if y then ${b}\n  else 0\n`,
  ],
  ["a loop", `let x = [${a} for y in ${b} if ${c}]`, `let x = [\n  ${a}\n  for y in ${b}\n  if ${c}\n]\n`],
  ["a message", `assert ${a} > ${b}, "${c}"`, `assert ${a} > ${b},\n  "${c}"\n`],
  ["numbers", `let x = [${"-1000, ".repeat(20)}]`, `let x = [\n ${" -1000,".repeat(14)}\n ${" -1000,".repeat(6)}\n]\n`],
  ["a comment after an item", "let x = [1 // one\n, 2]   // two  ", "let x = [\n  1, // one\n  2,\n] // two\n"],
  ["comments on terms", "let x = a + // one\n b // two", "let x =\n  a // one\n  + b // two\n"],
  ["a comment in empty brackets", "basis b {\n// none\n}", "basis b {\n  // none\n}\n"],
  ["a doc, and what is none", "basis b { /// no\n/// yes\ntax: 0 }", "basis b { /// no\n  /// yes\n  tax: 0\n}\n"],
  [
    "a comma that keeps a doc away",
    "basis b { a: 1\n/// no\n, b: 2 }",
    "basis b {\n  a: 1\n  /// no\n  ,\n  b: 2\n}\n",
  ],
  ["line ends and a byte-order mark", "\ufeff// a\r\nlet x=1", "\ufeff// a\r\nlet x = 1\r\n"],
])("lays out %s", (_, text, expected) => {
  expect(formatted(text)).toBe(expected);
  expect(formatted(expected)).toBe(expected);
});

test("a line may be 100 columns, and no more", () => {
  const call = (columns: number) => `let x = f(${"a".repeat(columns - 11)})\n`;
  expect(formatted(call(100))).toBe(call(100));
  expect(formatted(call(101))).toMatch(/^let x = f\(\n/);
});

test.each([
  ["let x = [100\n-20]", "missing-comma"],
  ["let x = [1,250]", "thousands-comma"],
  ["margo 2", "unsupported-version"],
])("refuses %j", (text, code) => {
  expect(format(sourceOf(text))).toMatchObject({ diagnostics: [{ code }] });
});

test.each([
  ["a long sum", `let x = 1${" + 1".repeat(50_000)}`],
  ["a long list", `let x = [${"1, ".repeat(130_000)}]`],
  ["a long choice", `let x = ${"if a then 1 else ".repeat(10_000)}0`],
  ["the deepest brackets", `let x = ${"a or b and c < d + e * f(n: ".repeat(200)}1${")".repeat(200)}`],
])("copes with %s", (_, text) => {
  expect(formatted(text).replace(/[\s,]/g, "")).toBe(text.replace(/[\s,]/g, ""));
});

test("refuses a layout that would pass the limit on a spec's size", () => {
  const text = `let x = ${"[".repeat(200)}${"a,".repeat(30_000)}${"]".repeat(200)}`;
  expect(format(sourceOf(text))).toMatchObject({ diagnostics: [{ code: "spec-too-large" }] });
});
