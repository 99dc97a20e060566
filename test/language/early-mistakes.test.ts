import { expect, test } from "vitest";
import { textOf } from "../../language/source.ts";
import { parse } from "../../language/syntax/parse.ts";
import { memoryHost } from "../../runtime/evaluate/host.ts";
import { loadSpec } from "../../runtime/evaluate/load.ts";
import { valuesOf } from "../support.ts";

const sourceOf = (text: string) => ({ path: "a.margo", name: "a.margo", text });
const checked = (text: string) => loadSpec(sourceOf(text), memoryHost(new Map())).diagnostics;
const found = (text: string) => checked(text).map(({ code, span }) => `${code} ${textOf(span)}`);
const projecting = (columns: string, start = "") => `projection p { years: 2, ${start} columns: { ${columns} } }`;

test("`previous.x` without an opening value is found before evaluation, once", () => {
  expect(found(projecting("x: previous.x + previous.x"))).toEqual(["missing-field x"]);
  expect(found(projecting("x: 1, y: if previous.x > 0 then previous.y else 0"))).toEqual(["missing-field x"]);
  expect(found(projecting("x: previous.y, y: max(previous.x, 1)", "start: { y: 1 }"))).toEqual(["missing-field x"]);
});

test.each([
  projecting("x: if year > 1 then previous.x else 0"),
  projecting("x: year > 1 and previous.x"),
  projecting("x: sum([previous.x for n in range(1, year) if n > 1])"),
  projecting("x: (previous => previous.x)({ x: 1 })"),
  `let opening = { x: 1 }\n${projecting("x: previous.x", "start: opening")}`,
  `${projecting("x: 1", "start: { x: 1 }")}\nlet q = p with { columns: { x: previous.x } }`,
])("no opening value is asked of %s", (text) => {
  expect(found(text)).toEqual([]);
});

test("commas are offered only where they would mend a list of names", () => {
  for (const text of ['import { apra(6) } from "std/regimes"', "let f = (a 6) => a"]) {
    expect(checked(text).map(({ code, fix }) => [code, fix])).toEqual([["unexpected-token", undefined]]);
  }
  expect(found('import { apra solvency_ii } from "std/regimes"')).toEqual(["missing-comma solvency_ii"]);
});

test("a misspelt `import` is one mistake", () => {
  for (const word of ["Import", "IMPORT", "improt"]) {
    expect(found(`let a = apra\n${word} { apra } from "std/regimes"`)).toEqual([`unexpected-token ${word}`]);
  }
});

test("a run of numbers keeps each one's value and place", async () => {
  const written = ["1", "-2", "3%", "4", "- 5", "2 ^ 3", "7", "-2 ^ 2", "9", "10", "11"];
  for (const comma of [", ", ",\n  ", ", // note\n"]) {
    const text = `let a = [${written.join(comma)}]`;
    expect((await valuesOf(text)).a).toEqual([1, -2, 0.03, 4, -5, 8, 7, -4, 9, 10, 11]);
    expect(parse(sourceOf(text)).module.items[0].value.items.map(({ span }) => textOf(span))).toEqual(written);
  }
  expect((await valuesOf("let a = [max(1, 2, 9, 3, 4), 5, 6, 7]")).a).toEqual([9, 5, 6, 7]);
});
