import { expect, test } from "vitest";
import { diagnosticsOf, valuesOf } from "../../../support.ts";

const IMPORTS = 'import { exponential, log_power } from "std/utility"\n';
const figure = async (expression) => (await valuesOf(`${IMPORTS}let x = ${expression}`)).x;
const findings = async (expression) =>
  (await diagnosticsOf(`${IMPORTS}let x = ${expression}`)).filter(({ code }) => code !== "unused-import");

// Closed forms: mean − r · sd² / 2 for a normal, and −ln E[e^(−r·x)] / r otherwise.
test.each([
  ["normal(10, 20), exponential(0.01)", 8],
  ["normal(1000, 20), exponential(0.1)", 980],
  ["normal(-1e6, 20), x => 1 - exp(-0.1 * x)", -1e6 - 20],
  ["normal(0, 1), exponential(1e-12)", -5e-13],
  ["[-1e6, 1e6], exponential(0.1)", -1e6 + 10 * Math.LN2],
  ["100 - gamma(shape: 4, scale: 5), exponential(0.1)", 100 + 40 * Math.log(0.5)],
  ["7, log_power(2)", 7],
  ["[0, 3], log_power(2)", 1],
  ["[0, -6], log_power(2)", -4],
  ["lognormal(mu: 1, sigma: 0.5), ln", Math.E],
  // Exponential but for a floor, which must not be overlooked.
  ["[-1000, 0], x => max(1 - exp(-0.1 * x), -2)", -10 * Math.LN2],
])("certainty_equivalent(%s)", async (given, exact) => {
  expect((await figure(`certainty_equivalent(${given})`)) / exact).toBeCloseTo(1, 8);
});

test.each([
  ["[], exponential(0.1)", "at least one value"],
  ["[1, 2], exponential(-0.1)", "must be above 0"],
  ["[1, 2], x => 1", "level"],
  ["[1, 2], exponential", "give the family its parameter"],
  ["100 - lognormal(50, 10), exponential(0.1)", "limit the loss"],
  ["100 - gamma(shape: 4, scale: 20), exponential(0.1)", "an aversion below 0.05"],
])("certainty_equivalent(%s) is refused", async (given, message) => {
  expect(await findings(`certainty_equivalent(${given})`)).toMatchObject([
    { severity: "error", line: 2, message: expect.stringContaining(message) },
  ]);
});

// Scores of 0, 4 and 6 at equal steps halve their rise with each step, so r = ln 2 / step.
test.each([
  ["[0, 1, 2]", "[0.001, 10]", Math.LN2],
  ["[0, 1, 2]", "[-5, 5]", Math.LN2],
  ["[1e6, 1e6 + 1, 1e6 + 2]", "[0, 10]", Math.LN2],
  ["[-1e9, 0, 1e9]", "[0, 1]", Math.LN2 / 1e9],
])("an exact fit to %s within %s", async (outcomes, between, exact) => {
  const { fit, scores, worth } = await valuesOf(`${IMPORTS}
    let fit = fit_utility(${outcomes}, [0, 4, 6], exponential, ${between})
    let scores = [fit.utility(x) for x in ${outcomes}]
    let worth = certainty_equivalent(normal(0, 1 / fit.parameter), fit.utility) * fit.parameter`);
  expect(fit.parameter / exact).toBeCloseTo(1, 9);
  expect(scores).toEqual([0, 4, 6].map((score) => expect.closeTo(score, 9)));
  expect(worth).toBeCloseTo(-0.5, 9);
});

test("a fit with residuals agrees with SciPy's", async () => {
  const fit = await figure("fit_utility([-100, -50, 0, 30, 60], [-10, -2, 2, 4.5, 6], exponential, [0.0001, 0.1])");
  expect(fit.parameter).toBeCloseTo(0.00934366282049, 8);
  expect(fit.error).toBeCloseTo(0.257207114969, 10);
});

test("a negative scale turns a falling member into the rising utility of a risk seeker", async () => {
  const worth = await figure(
    "certainty_equivalent([0, 2], fit_utility([0, 1, 2], [0, 2, 6], r => x => 1 - exp(-r * x), [-5, 5]).utility)",
  );
  expect(worth).toBeCloseTo(Math.log2(2.5), 8);
});

test("a best fit at an end of the interval is given with a warning", async () => {
  const call = "fit_utility([0, 1, 2], [0, 4, 6], exponential, [1, 2])";
  expect((await figure(call)).parameter).toBe(1);
  expect(await findings(call)).toMatchObject([{ severity: "warning", code: "fit-at-bound" }]);
});

test.each([
  ["[0, 1, 2], [0, 4], exponential, [0, 1]", "`outcomes` has 3 and `scores` has 2"],
  ["[0, 1, 1], [0, 4, 5], exponential, [0, 1]", "three different outcomes"],
  ["[0, 1, 2], [4, 4, 4], exponential, [0, 1]", "all the same"],
  ["[0, 1, 2], [6, 2, 0], exponential, [0, 1]", "does not rise"],
  ["[0, 1, 2], [0, 1, 1], exponential, [1, 500]", "do not settle"],
  ["[1, 2, 5], [1, 2, 3], log_power, [1, 3]", "do not settle"],
  ["[0, 1, 2], [0, 1, 2], exponential, [0, 1]", "towards a parameter of 0"],
  ["[0, 1, 2], [0, 4, 6], exponential(0.1), [0, 1]", "must turn a parameter into a utility"],
  ["[0, 1, 2], [0, 4, 6], exponential, [1, 0]", "the lower first"],
])("fit_utility(%s) is refused", async (given, message) => {
  expect(await findings(`fit_utility(${given})`)).toMatchObject([
    { severity: "error", line: 2, message: expect.stringContaining(message) },
  ]);
});

test("surplus that earns the required return costs nothing", async () => {
  const values = await valuesOf(`import { risk_surplus_value, economic_value_added } from "std/pricing"
    import { market_aversion, reference_lottery } from "std/utility"
    let free = risk_surplus_value([0, 30, 24, 0], earned: 8%, discount: 8%)
    let cost = risk_surplus_value([0, 100, 0], earned: 0, discount: 25%)
    let added = economic_value_added(100, 118, 15%)
    let aversion = market_aversion(9%, 5%, 20%)
    let score = reference_lottery(75%, 6, -10)`);
  const exact = { free: 0, cost: -80 + 64, added: 3, aversion: 2, score: 2 };
  for (const [name, value] of Object.entries(exact)) expect(values[name]).toBeCloseTo(value, 10);
});
