import { expect, test } from "vitest";
import { diagnosticsOf, runOf, valuesOf } from "../../../support.ts";

const messagesOf = async (spec: string) => (await diagnosticsOf(spec)).map(({ message }) => message).join("\n");

test.for([
  ["distortions", "proportional_hazard(-0.5)", "`index` must be above 0"],
  ["distortions", "dual_power(0)", "`power` must be above 0"],
  ["utility", "exponential(-0.01)", "`r` must be above 0"],
  ["utility", "log_power(-2)", "`k` must be above 0"],
  ["utility", "market_aversion(8%, 3%, -20%)", "`volatility` must be above 0"],
])("std/%s refuses %s", async ([module, call, message]) => {
  expect(await messagesOf(`import { ${call.split("(")[0]} } from "std/${module}"\nlet x = ${call}`)).toContain(message);
});

// A normal's margin is r · sd² / 2.
test.for([1e-12, 0.01, 50])("an exponential utility of %d is exact, however it rounds or overflows", async (r) => {
  const { claims } = await valuesOf(`import { exponential } from "std/utility"
liability claims { distribution: normal(1e6, 100), margin: expected_utility(exponential(${r})) }`);
  expect(claims.margin / (5000 * r)).toBeCloseTo(1, 10);
});

const LINES = `liability a { distribution: normal(100, 10), payments: [1], discount: 0, capital: 30, margin: wang(0.2) }
liability b { distribution: normal(100, 10), payments: [1], discount: 0, capital: 40, margin: wang(0.2) }
portfolio both { members: [a, b], dependence: independent,`;

test.for([
  "margin: calibrated(230)",
  "margin: greatest([explicit([230]), wang(0.1)])",
  "margin: cost_of_capital(10%), capital: 300",
  "margin: cost_of_capital(10%), capital: [200, 100]",
])("members have no margin alone under %s", async (fields) => {
  const { values, diagnostics } = await runOf(`${LINES} ${fields} }\nlet alone = both.standalone`);
  expect(values.both).toMatchObject({ standalone: null, diversification: null, allocation: { standalone: null } });
  expect(values.both.margin).toBeCloseTo(30, 10);
  expect(diagnostics[0].message).toContain("for the whole portfolio");
});

test("the cost of a portfolio's stated capital is shared by its members' own", async () => {
  const { both } = await valuesOf(`${LINES} margin: cost_of_capital(10%), capital: 250, allocate: "capital" }`);
  // 30² and 40² of 50².
  expect(both.allocation.margin).toEqual([expect.closeTo(9, 10), expect.closeTo(16, 10)]);
});

const CLAIMS = "compound(poisson(30), gamma(1, 1))";

test("a confidence that rests on detail finer than the grid says so", async () => {
  const spec = `liability claims { distribution: compound(poisson(30), gamma(1, 1e-5)), margin: calibrated(30.0001) }
let level = claims.confidence`;
  expect(await messagesOf(spec)).toMatch(/the probability (is accurate to only|may be out)/);
});

test("a comonotonic total passes on the doubt in a member's grid", async () => {
  const spec = `liability a { distribution: ${CLAIMS}, margin: wang(0.2) }
liability b { distribution: normal(10, 1), margin: wang(0.2) }
portfolio both { members: [a, b], dependence: comonotonic, margin: wang(9) }`;
  expect(await messagesOf(spec)).toMatch(/the margin (is accurate to only|may be out)/);
});

test("a total that is used as a claim size passes on its doubt", async () => {
  const spec = `let remote = layer(${CLAIMS}, attachment: 110, limit: 50)
let worst = quantile(compound(poisson(1e12), remote), 99%)`;
  expect(await messagesOf(spec)).toMatch(/the quantile (is accurate to only|may be out)/);
});

test("a simulated margin that rests on outcomes beyond the sample says so", async () => {
  const spec = (index: number) => `liability a { distribution: pareto(2.2, 3), margin: wang(1) }
liability b { distribution: lognormal(mu: 0, sigma: 1), margin: wang(1) }
portfolio both { members: [a, b], dependence: gaussian(30%), margin: distortion(s => s ^ ${index}) }`;
  // By integration in SciPy the margin at 0.6 is 7.456, which the sample falls short of by seven standard errors.
  expect(await messagesOf(spec(0.6))).toContain("may be too low by more than its standard error");
  expect(await messagesOf(spec(0.8))).toBe("");
});
