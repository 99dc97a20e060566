import { describe, expect, test } from "vitest";
import { valuesOf } from "../../../support.ts";

const near = (expected, digits = 8) =>
  Array.isArray(expected) ? expected.map((one) => near(one, digits)) : expect.closeTo(expected, digits);
const liability = async (fields) => (await valuesOf(`liability a {\n${fields}\n}`)).a;

describe("negative rates, a payment at time 0 and a recovery", () => {
  // Expected values: the formulas of docs/methods.md written out in NumPy, with SciPy's gamma, quad and brentq.
  const awkward = (fields) =>
    liability(`
      distribution: gamma(mean: 1000, sd: 200)
      payments: schedule([30%, 50%, 40%, -20%], times: [0, 1, 2.5, 4])
      discount: curve([1, 3, 10], [-0.6%, -0.2%, 1.5%])
      capital: var_capital(99.5%)
      ${fields}`);

  test("a tapered cost of capital starts its taper again each year", async () => {
    expect(await awkward("margin: cost_of_capital(5%, taper: 60%, floor: 50%), own_credit: 1%")).toMatchObject({
      own_credit_effect: near(-7.271108213620096),
      runoff: {
        unpaid: near([1000, 200, 200, -200]),
        best_estimate: near([1008.6273913828694, 204.37562703457215, 204.37685986411307, -195.62311373208308]),
        capital: near([594.8880010586932, 197.40113797695744, 197.4023287351601, 0]),
        margin: near([40.846476006399634, 15.79199577807501, 9.870056898847873, 0]),
      },
    });
  });

  test("the cost of holding capital discounts after tax", async () => {
    const a = await awkward(`tax: 25%
      margin: cost_of_holding_capital(4%, timing: "end", gross_up: true)
      compare: { taxed: cost_of_holding_capital() }`);
    expect(a.runoff.margin).toEqual(near([53.022001061857935, 21.056042000615935, 10.528076568808604, 0]));
    expect(a.details).toMatchObject({ pre_tax: near(53.022001061857935), after_tax: near(0.75 * 53.022001061857935) });
    expect(a.compare.taxed.margin).toEqual(near(-0.891733930718861));
  });

  test("a negative margin implies negative parameters", async () => {
    expect(await awkward("margin: percentile(30%)")).toMatchObject({
      margin: near(-114.71508698113712),
      implied: {
        k: near(-0.5014776969801473),
        lambda: near(-0.5945364144009724, 7),
        aversion: near(-0.006622716406988851, 11),
      },
    });
  });
});

// From here on, every expected value is a closed form.

describe("the run-off", () => {
  const level = "distribution: normal(100, 10), payments: [50%, 50%], discount: 0";

  test("a long list of capital lengthens it, and a short one ends in zeros", async () => {
    expect((await liability(`${level}, capital: [30, 20, 10], margin: cost_of_capital(10%)`)).runoff).toMatchObject({
      year: [1, 2, 3],
      unpaid: [100, 50, 0],
      margin: near([6, 3, 1]),
    });
    expect((await liability(`${level}, capital: [30], margin: sd_multiple(1)`)).runoff).toMatchObject({
      capital: [30, 0],
      margin: [10, 5],
    });
  });

  test("a risk driver replaces the outgo in the ratio, but not in a capital factor", async () => {
    const a = await liability(`${level}, risk_driver: [4, 8, 1], capital: factor_capital(20%), margin: sd_multiple(1)`);
    expect(a.runoff).toMatchObject({ capital: [20, 40, 5], margin: [10, 20, 2.5], release: [-10, 17.5, 2.5] });
  });

  test("with no outgo, later years have neither capital nor margin", async () => {
    const a = await liability(
      "cashflows: [-5, -5], uncertainty: normal(7, 2), discount: 0, capital: 8, margin: sd_multiple(1)",
    );
    expect(a).toMatchObject({ best_estimate: -10, runoff: { capital: [8, 0], margin: [2, 0] } });
  });

  test("a time that rounding puts past a year's end stays in that year", async () => {
    const a = await liability("distribution: 1, payments: lump_sum(3 * 0.1 * 10), discount: 0, margin: calibrated(2)");
    expect(a.runoff.year).toEqual([1, 2, 3]);
  });

  test("level capital for 100 years costs an annuity", async () => {
    const a = await liability(
      "distribution: 1, payments: lump_sum(100), discount: 4%, capital: repeat(50, 100), margin: cost_of_capital(6%)",
    );
    expect(a.runoff.margin).toEqual(near(Array.from({ length: 100 }, (_, n) => (3 * (1 - 1.04 ** (n - 100))) / 0.04)));
  });

  test("`greatest` follows the method that is largest today", async () => {
    const a = await liability(
      `${level}, capital: [30, 20], margin: greatest([sd_multiple(0.1), cost_of_capital(10%)])`,
    );
    expect(a).toMatchObject({
      runoff: { margin: near([5, 2]) },
      details: { margins: near([1, 5]), chosen: 2, present_cost: near([3, 2]) },
    });
  });

  test("shares within a tenth of a point are scaled to 100%", async () => {
    const a = await liability(
      "distribution: 999, payments: [33.3%, 33.3%, 33.3%], discount: 0, margin: calibrated(1000)",
    );
    expect(a.runoff.unpaid).toEqual(near([999, 666, 333]));
  });
});

describe("results that do not exist are null", () => {
  test("for a best estimate of 0, even one that rounding misses", async () => {
    const a = await liability(
      "cashflows: [0.1, 0.2, -0.3], uncertainty: normal(0, 1), discount: 0, margin: sd_multiple(1)",
    );
    expect(a).toMatchObject({
      margin: 1,
      margin_ratio: null,
      capital: null,
      gain_at_issue: null,
      own_credit_effect: 0,
    });
  });

  test("for certain cash flows, whose capital rule no method uses", async () => {
    const a = await liability("cashflows: [10], discount: 0, capital: sd_capital(3), margin: explicit([11])");
    expect(a).toMatchObject({
      sd: 0,
      confidence: 1,
      capital: null,
      runoff: { margin: [1] },
      implied: {
        sd_multiple: null,
        k: null,
        lambda: null,
        aversion: null,
        cost_of_capital: null,
        discount_rate: near(1.1 ** -2 - 1),
      },
    });
  });

  test("for a margin that reaches the worst outcome", async () => {
    const a = await liability("distribution: discrete([0.1, 0.2, 0.7]), margin: percentile(99%)");
    expect(a).toMatchObject({ confidence: 1, implied: { lambda: null, aversion: null, discount_rate: null } });
  });

  test("for an infinite sd, which leaves Wang's lambda", async () => {
    const a = await liability("distribution: pareto(1.5, 100), margin: wang(0.2)");
    expect(a).toMatchObject({ sd: null, implied: { k: null, aversion: null, lambda: near(0.2) } });
  });
});

test("an aversion close to a gamma's limit is found", async () => {
  const a = await liability("distribution: gamma(shape: 2, scale: 10), margin: exponential_utility(0.09999)");
  expect(a.margin).toEqual(near((-2 * Math.log(1e-4)) / 0.09999 - 20));
  expect(a.implied.aversion).toEqual(near(0.09999, 12));
});

test("a field overrides its basis, and each compared value holds the service margin", async () => {
  const { a } = await valuesOf(`
    basis shared { discount: 10%, margin: sd_multiple(1), compare: { twice: sd_multiple(2) } }
    liability a { basis: shared, distribution: normal(125, 25), payments: lump_sum(1), discount: 25%, service_margin: 3 }`);
  expect(a).toMatchObject({ value: near(123), compare: { twice: { value: near(143) } } });
});

test("the dual power transform keeps a heavy tail", async () => {
  // The mean of the worse of two Pareto outcomes is 2 · 100 / (1.2 − 1) − 100 / (2.4 − 1).
  const { a } = await valuesOf(`import { dual_power } from "std/distortions"
    liability a { distribution: pareto(1.2, 100), margin: dual_power(2) }`);
  expect(a.value).toEqual(near(1000 - 100 / 1.4, 5));
});
