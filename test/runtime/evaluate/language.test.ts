import { describe, expect, test } from "vitest";
import { diagnosticsOf, runOf, valuesOf } from "../../support.ts";

const motor = "liability motor { distribution: normal(100, 10), margin: sd_multiple(0.5) }\n";

describe("expressions", () => {
  test.each([
    ["-2 ^ 2", -4],
    ["2 ^ 3 ^ 2", 512],
    ["100 / 2 / 5 - 3 - 1", 6],
    ["3 * [1, 2] + [10, 4]", [13, 10]],
    [
      "[[1, 2], [3, 4]] * [10, 100]",
      [
        [10, 20],
        [300, 400],
      ],
    ],
    ["-[1, 0]", [-1, 0]],
    ['"a" + "b"', "ab"],
    ["[1, 2] == [1, 2] and [1] != [1, 2]", true],
    ["if 2 > 0 then 1 else 1 / (2 - 2)", 1],
    ["false and 1 / (2 - 2) > 0", false],
    ["(a => b => a - b)(5)(3)", 2],
    ["((a, b) => a - b)(b: 1, a: 5)", 4],
    ["[2 * x for x in [3, 1, 4] if x > 2]", [6, 8]],
    ["[(x => x)(x) for x in []]", []],
    ["{ a: 1, b: 2 } with { b: 3 }", { a: 1, b: 3 }],
    ["{ __proto__: 5 }.__proto__", 5],
    ["mean(10 - 2 * normal(3, 1) / 4)", 8.5],
    ["expected(uniform(0, 1), abs) > 0.49", true],
  ])("%s", async (expression, expected) => {
    expect((await valuesOf(`let x = ${expression}`)).x).toEqual(expected);
  });

  test("a spec's name hides the library's, and a parameter hides both", async () => {
    const values = await valuesOf("let range = range(1, 2)\nlet sum = 7\nlet x = (sum => sum + 1)(1) + sum");
    expect(values).toEqual({ range: [1, 2], sum: 7, x: 9 });
  });

  test("an imported function sees its own file's names", async () => {
    const files = { "parts/a.margo": "let factor = 2\nlet doubled = x => factor * x\nlet unread = 1 / (factor - 2)" };
    const spec = 'import { doubled as f } from "parts\\a.margo"\nlet factor = 100\nlet x = f(4)';
    expect(await valuesOf(spec, files)).toEqual({ factor: 100, x: 8 });
  });

  test("a data file is found from the spec that names it", async () => {
    const files = { "parts/a.margo": "let read = name => table(name).paid", "parts/t.csv": "year,paid\n1,5\n2,6" };
    expect((await valuesOf('import { read } from "parts/a.margo"\nlet x = read("t.csv")', files)).x).toEqual([5, 6]);
  });

  test("`with` leaves the original as it was, and swaps what a basis supplied", async () => {
    const values = await valuesOf(`
      basis low { margin: sd_multiple(1) }
      basis high { margin: sd_multiple(2) }
      liability a { basis: low, distribution: normal(100, 10) }
      let margins = [(a with { basis: high }).margin, a.margin]`);
    expect(values.margins).toEqual([20, 10]);
  });
});

describe("errors", () => {
  test.each([
    ["let z = 3 - 3\nlet x = 1 / z", "not-finite", "division by zero"],
    ["let z = 3 - 3\nlet x = 1 / [1, z]", "not-finite", "item 2"],
    ["let z = 1e308\nlet x = z * 10", "not-finite", "overflows"],
    ["let z = 0 - 8\nlet x = z ^ 0.5", "not-finite", "fractional power"],
    ["let z = range(1, 4)\nlet x = z + [1, 2]", "invalid-value", "4 and 2"],
    ["let z = range(1, 4)\nlet x = z[2 + 3]", "out-of-range", "4 items"],
    ["let z = range(1, 4)\nlet x = z[3 / 2]", "out-of-range", "whole"],
    ['let f = y => y\nlet x = f(1) == f("1")', "invalid-value", "cannot be compared"],
    ["let f = y => y\nlet x = if f(1) then 1 else 2", "wrong-type", "true or false"],
    ['let f = y => y\nlet x = sum(f("a"))', "wrong-type", "list of numbers"],
    ["let f = y => y\nlet x = f({ a: 1 }).constructor", "unknown-field", "constructor"],
    ["let f = y => y\nlet x = f({ a: 1 }) with { b: 1 }", "unknown-field", "`b`"],
    ["let f = y => y\nlet x = f(normal(1, 1)) + f(normal(1, 1))", "invalid-value", "independent_sum"],
    [`${motor}let x = motor.gain_at_issue`, "does-not-exist", "premium"],
    [`${motor}assert motor.margin > 6, "Too low"`, "assertion-failed", "Too low"],
  ])("%j", async (spec, code, words) => {
    expect(await diagnosticsOf(spec)).toMatchObject([{ code, line: 2, message: expect.stringContaining(words) }]);
  });

  test("a failure is reported once, and the rest is kept", async () => {
    const { values, diagnostics } = await runOf(`
      liability a { distribution: pareto(1.5, 100), margin: sd_multiple(1) }
      let level = a.confidence
      let k = a.implied.k
      let estimate = a.best_estimate
      assert a.value > 0`);
    expect(diagnostics).toMatchObject([{ severity: "error", line: 2 }]);
    expect(values).toEqual({ estimate: 200 });
  });

  test("independent mistakes in one value all show", async () => {
    const diagnostics = await diagnosticsOf("let z = 1 - 1\nlet x = {\na: 1 / z\nb: ln(z) }");
    expect(diagnostics.map(({ line }) => line)).toEqual([3, 4]);
  });

  test("a block inside a list has its headline figures computed", async () => {
    const spec = "let x = [liability { distribution: pareto(1.5, 1), margin: sd_multiple(1) }]";
    expect(await diagnosticsOf(spec)).toMatchObject([{ code: "does-not-exist" }]);
  });

  test("a fault inside std/ is placed at the spec's call", async () => {
    const spec = 'import { marginal_factors } from "std/us_rbc"\nlet x = marginal_factors([0, 0])';
    expect(await diagnosticsOf(spec)).toMatchObject([{ file: "spec.margo", line: 2 }]);
  });

  test("an imported file's assertions hold too", async () => {
    const files = { "a.margo": "let rate = 1\nassert rate < 1" };
    expect(await diagnosticsOf('import { rate } from "a.margo"\nlet x = rate', files)).toMatchObject([
      { file: "a.margo" },
    ]);
  });

  test("trial values in `solve` raise no warnings", async () => {
    const spec = `${motor}let p = solve(p => (motor with { margin: percentile(p) }).margin, equals: 10, between: [1%, 99%])`;
    const { values, diagnostics } = await runOf(spec);
    expect(diagnostics).toEqual([]);
    expect(values.p).toBeCloseTo(0.841344746068543, 12); // Φ(1)
  });
});

describe("limits", () => {
  test("a chain of 20,000 names, declared last first", async () => {
    const chain = Array.from({ length: 20_000 }, (_, index) => `let a${index} = a${index + 1} + 1`);
    expect((await valuesOf(`${chain.join("\n")}\nlet a20000 = 0`)).a0).toBe(20_000);
  });

  test("a function that reaches itself", async () => {
    expect(await diagnosticsOf("let twice = f => f(f)\nlet x = twice(twice)")).toMatchObject([{ code: "limit" }]);
  });

  test("a list past 10 million items", async () => {
    expect(await diagnosticsOf("let x = len(range(1, 1e12))")).toMatchObject([{ code: "limit" }]);
  });

  test("a value that doubles sixty times", async () => {
    const lets = Array.from({ length: 60 }, (_, index) => `let a${index + 1} = [a${index}, a${index}]`);
    expect(await diagnosticsOf(`let a0 = 1\n${lets.join("\n")}`)).toMatchObject([{ code: "budget-spent" }]);
  });
});
