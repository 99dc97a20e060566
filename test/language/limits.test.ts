import fc from "fast-check";
import { expect, test } from "vitest";
import { brokenNames, load } from "./support.ts";

const codes = (text: string, files = {}) => load(text, files).diagnostics.map(({ code }) => code);
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

test.each([
  ["(", ")"],
  ["[", "]"],
  ["{ a: ", "}"],
  ["1 + 2 * sqrt(x: ", ")"],
  ["x => ", ""],
  ["if true then ", " else 1"],
  ["2 ^ ", ""],
  ["-", ""],
])("%j nests 200 deep and no further", (open, close) => {
  const nested = (levels: number) => `let a = ${open.repeat(levels)}1${close.repeat(levels)}\nlet b = 1`;
  expect(codes(nested(200))).toEqual([]);
  expect(codes(nested(201))).toEqual(["nesting-too-deep"]);
  expect(brokenNames(load(nested(5000)))).toEqual(["a"]);
});

test.each([
  ["a chain of names", `${lines(20000, (n) => `let a${n} = a${n + 1} + 1`)}\nlet a20000 = 1`],
  ["a sum", `let a = 1${" + -(2 ^ 2)".repeat(10000)}`],
  ["a run of `else if`", `let a = ${"if true then 1 else ".repeat(5000)}2`],
  ["a run of steps", `let a = { b: 1 }${" with { b: 2 }".repeat(5000)}.b`],
  [
    "a doubling type",
    `let a0 = 1\n${lines(5000, (n) => `let a${n + 1} = [{ x: a${n}, y: [a${n}] }, { x: a${n}, y: [a${n}] }]`)}`,
  ],
  ["a deep list", `let a0 = 1\n${lines(20000, (n) => `let a${n + 1} = [a${n}] * 2`)}`],
])("%s may be long", (_, text) => expect(codes(text)).toEqual([]));

test("a chain of imports may be long", () => {
  const link = (n: number) => `import { a as b } from "${n + 1}"\nlet a = b`;
  const files = Object.fromEntries(Array.from({ length: 5000 }, (_, n) => [n + 1, link(n + 1)]));
  expect(codes(link(0), { ...files, 5001: "let a = 1" })).toEqual([]);
});

test("a long cycle has a short message", () => {
  const { diagnostics } = load(lines(5000, (n) => `let a${n} = a${(n + 1) % 5000}`));
  expect(diagnostics.length).toBe(1);
  expect(`${diagnostics[0].message}${diagnostics[0].hint}`.length).toBeLessThan(300);
});

test("a spec may hold 10 MB, counted in bytes", () => {
  expect(codes(`//${"a".repeat(1e7 - 2)}`)).toEqual([]);
  expect(codes(`//${"é".repeat(5e6)}`)).toEqual(["spec-too-large"]);
});

test.each([
  ["1'", 4e6],
  ['"', 9e6],
  ["準", 3e6],
])("megabytes of %j are an error like any other", (piece, count) => {
  expect(codes(`${piece.repeat(count)} @`).length).toBeGreaterThan(0);
});

const sample = `margo 1
import { village, city as town } from "std/ovens"
/// A doc.
let scale = (x, by) => if x > 0 and not by == 2 then -x ^ by else if x < -1 then 35bp else 1.5e3
bakery shop { oven: town, fuel: scale(1, by: 2), salt: 2% }
loaf rye {
  bakery: shop // Inherits.
  rises: [r * 1% for r in range(1, 3) if r != 2]
  spares: { old: village, new: gas("low") }
}
let dearer = (rye with { salt: 3% }).price + sheet().paid[1]
assert dearer >= rye.price, "Salt is ""free"""
`;

function holdsInvalid(node): boolean {
  return typeof node === "object" && (node.kind === "invalid" || Object.values(node).some(holdsInvalid));
}

function expectOrderly(text: string) {
  const { entry, diagnostics } = load(text);
  for (const { span, message } of diagnostics) {
    expect(span.start >= 0 && span.start <= span.end && span.end <= text.length).toBe(true);
    expect(message).not.toMatch(/undefined|NaN|``/);
  }
  const units = [...entry.declarations.values(), ...entry.assertions];
  expect(units.filter(({ broken, value }) => !broken && holdsInvalid(value))).toEqual([]);
  if (units.some(({ broken }) => broken)) expect(diagnostics.some(({ severity }) => severity === "error")).toBe(true);
}

test("every prefix of a spec is read, and what is not whole is broken", () => {
  expect(codes(sample)).toEqual([]);
  for (let length = 0; length < sample.length; length++) expectOrderly(sample.slice(0, length));
});

test("a line may break between any two tokens, except before `(`, `[` or `-`", () => {
  const tokens = sample.replace(/\/\/.*/g, "").match(/"(?:[^"]|"")*"|\d[\w.%]*|\w+|[=!<>]=|=>|\S/g);
  const gaps = fc.array(fc.constantFrom(" ", "\n", "\r\n  ", "\r\t"), { minLength: tokens.length });
  fc.assert(
    fc.property(gaps, (gap) => {
      expect(codes(tokens.map((token, at) => ("([-".includes(token) ? " " : gap[at]) + token).join(""))).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test("every mutation of a spec is read too", () => {
  const pieces = [
    ..."(){}[],.:=\"'-+^%#;“\n \u00a0\ufeff😀",
    "",
    "=>",
    " let ",
    " if ",
    " with ",
    " for ",
    "\nimport ",
    " a b ",
    "1,000",
  ];
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(12), fc.constantFrom(...pieces));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 6 }), (edits) => {
      expectOrderly(edits.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), sample));
    }),
    { numRuns: 1000 },
  );
});
