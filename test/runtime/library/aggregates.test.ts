import { expect, test } from "vitest";
import { diagnosticsOf, valuesOf } from "../../support.ts";
import { expectClose } from "../numerics/close.ts";

const total = "let total = compound(poisson(10), gamma(10, 5))\n";

test.each([
  ["compound(2.5, gamma(1, 1))", "a `count` must be a whole number, 0 or more, but it is 2.5"],
  ["compound(poisson(3) - 1, 5)", "has negative outcomes"],
  ["compound(0.5 * poisson(3), 5)", "has other outcomes"],
  ["quantile(compound(poisson(5), gamma(1, 1)), 100%)", "no greatest outcome"],
  ["binomial(2.5, 10%)", "`trials` must be a whole number"],
  ["mixture([1, 2], [1])", "each part needs one weight"],
  ["sd(compound(poisson(2), pareto(1.5, 1)))", "does not exist"],
  ["liability { distribution: compound(poisson(2), lognormal(1, 1)), margin: exponential_utility(0.1) }", "too heavy"],
  // The a with (1 − 2.5 a)^−4 = 1.4, at which the count's generating function diverges.
  [
    "liability { distribution: compound(negative_binomial(10, 50%), gamma(10, 5)), margin: exponential_utility(0.1) }",
    "below 0.0322709",
  ],
])("%s is refused", async (expression, message) => {
  expect(await diagnosticsOf(`let x = ${expression}`)).toMatchObject([
    { severity: "error", line: 1, message: expect.stringContaining(message) },
  ]);
});

test("a margin that rests on the extrapolated tail warns once, at its block", async () => {
  // The Poisson-gamma series gives 255.67, which the grids miss by 0.2%.
  const spec = `${total}liability claims { distribution: total, margin: distortion(s => s ^ 0.05) }`;
  expect(await diagnosticsOf(spec)).toMatchObject([{ severity: "warning", code: "accuracy", line: 2 }]);
});

test("a call warns, but not for the trial values of a search", async () => {
  const far = "liability { distribution: total, margin: distortion(s => s ^ index) }.margin";
  expect(await diagnosticsOf(`${total}let x = solve(index => ${far}, equals: 20, between: [0.02, 1])`)).toEqual([]);
  expect(await diagnosticsOf(`${total}let x = expected(total, x => exp(0.2 * x))`)).toMatchObject([{ line: 2 }]);
});

test("the implied figures of a compound give back its method's parameter", async () => {
  const { claims } = await valuesOf(
    `${total}liability claims { distribution: total, margin: wang(0.4), compare: { utility: exponential_utility(0.01) } }`,
  );
  expectClose(claims.implied.lambda, 0.4, 1e-6);
  expectClose(claims.compare.utility.implied.aversion, 0.01, 1e-8);
});
