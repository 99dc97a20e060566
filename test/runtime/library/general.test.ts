import { expect, test } from "vitest";
import { diagnosticsOf, valuesOf } from "../../support.ts";

test.each([
  [
    "[round(2.5), round(-2.5), round(1.005, 2), round(1250, -2), round(1.1 * 1.5, 1), round(1e300, 20)]",
    [3, -3, 1.01, 1300, 1.7, 1e300],
  ],
  ["sqrt([[4], [9]])", [[2], [3]]],
  ["[min([3, 1]), max(1, 5, 2), len([]), product([]), sum([])]", [1, 5, 0, 1, 0]],
  ["max([3, 1, 4], 2)", [3, 2, 4]],
  ["sum([1e16, 1, -1e16])", 1],
  ["cumulative([1, 2, 3])", [1, 3, 6]],
  ["range(3, 2)", []],
  ['concat(slice(reverse([1, 2, 3]), 2, 3), repeat("a", 2))', [2, 1, "a", "a"]],
  ["interpolate([1, 3], [10, 20], at: [0, 2.5, 9])", [10, 17.5, 20]],
  ["[near([1, 2], [1.05, 2], 0.1), near(1, 1.2, 0.1)]", [true, false]],
])("%s", async (expression, expected) => {
  expect((await valuesOf(`let x = ${expression}`)).x).toEqual(expected);
});

test.each([
  ["solve(x => x ^ 2, equals: 2, between: [0, 9])", Math.SQRT2],
  ["solve(x => x ^ 2, equals: 4, between: [-5, 5])", -2],
  ["solve(x => 1e12 * (exp(x) - 3), equals: 0, between: [0, 9])", Math.log(3)],
  ["solve(x => (x - 1) ^ 3, equals: 0, between: [0, 9])", 1],
])("%s", async (expression, expected) => {
  expect((await valuesOf(`let x = ${expression}`)).x).toBeCloseTo(expected, 9);
});

test.each([
  ["solve(x => x * x + 1, equals: 0, between: [-1, 1])", "no solution"],
  ["solve(x => floor(x), equals: 1.5, between: [0, 3])", "jumps"],
  ["solve(x => 1 / (x * x - 2), equals: 0, between: [0, 3])", "jumps"],
  ["solve(x => x, equals: 0, between: [1, -1])", "lower first"],
  ["max([])", "empty"],
  ["slice([1, 2], 1, 3)", "only 2"],
  ["interpolate([2, 1], [1, 2], 1)", "must rise"],
  ["normal_quantile(1)", "level"],
  ['error("No such line")', "No such line"],
  ["exp(1000)", "overflows"],
])("%s is an error", async (expression, words) => {
  expect(await diagnosticsOf(`let x = ${expression}`)).toMatchObject([{ message: expect.stringContaining(words) }]);
});

test("is_missing tells a missing cell from a slip", async () => {
  const files = { "t.csv": "n,paid\n1,10\n2,\n3,1O\n4,0" };
  const { x } = await valuesOf('let x = [is_missing(cell) for cell in table("t.csv").paid]', files);
  expect(x).toEqual([false, true, false, false]);
});
