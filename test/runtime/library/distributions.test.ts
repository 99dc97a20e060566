import { expect, it } from "vitest";
import { diagnosticsOf, valuesOf } from "../../support.ts";
import { expectClose } from "../numerics/close.ts";

it.each([
  ["sd(normal(-100, cv: 10%))", 10],
  ["sd(lognormal(100, 12))", 12],
  ["mean(lognormal(mu: 1, sigma: 2))", Math.exp(3)],
  ["variance(gamma(shape: 4, scale: 3))", 36],
  ["skewness(gamma(100, cv: 50%))", 1],
  ["cdf(pareto(2, 100), 100)", 0.75],
  ["quantile(weibull(2, 10), 50%)", 10 * Math.sqrt(Math.LN2)],
  ["tvar(uniform(0, 10), 80%)", 9],
  ["mean(discrete([1, 5], weights: [3, 1]))", 2],
  ["mean(7)", 7],
  ["sd([2, 4, 4, 4, 5, 5, 7, 9])", 2],
  ["quantile(two_point(-26, 25), 99.5%)", 25],
  ["sd(two_point(0, 1, level: normal_cdf(2), shape: normal))", 0.5],
  ["expected(normal(0, 2), exp)", Math.exp(2)],
])("%s has its closed form", async (expression, wanted) => {
  expectClose((await valuesOf(`let x = ${expression}`)).x, wanted);
});

it("lets a function fail where the tail has no weight", async () => {
  // The series of E[ln(1 + cv·Z)], whose next term is below 1e-10.
  const wanted = Math.log(100) - 0.05 ** 2 / 2 - (3 * 0.05 ** 4) / 4 - (15 * 0.05 ** 6) / 6 - (105 * 0.05 ** 8) / 8;
  expectClose((await valuesOf("let x = expected(normal(100, 5), x => ln(x))")).x, wanted);
});

it.each([
  ["expected(normal(100, 30), x => ln(x))", /ln/],
  ["expected(lognormal(1, cv: 1%), x => exp(x))", /grows exponentially/],
  ["expected(pareto(4.5, 100), x => x ^ 5)", /does not exist/],
  ["sd(pareto(1.5, 100))", /above 2/],
  ["mean([])", /empty list/],
  ["lognormal(mu: 1000, sigma: 120)", /logarithm/],
  ["uniform(5, 1)", /below its `min`/],
  ["two_point(0, 1, shape: lognormal)", /whole distribution/],
])("%s is one error that says why", async (expression, message) => {
  const diagnostics = await diagnosticsOf(`let x = ${expression}`);
  expect(diagnostics.map((each) => each.message)).toEqual([expect.stringMatching(message)]);
});
