import fc from "fast-check";
import { expect, test } from "vitest";
import { affine } from "../../../runtime/distributions/affine.ts";
import { discrete } from "../../../runtime/distributions/discrete.ts";
import { gammaFromMoments } from "../../../runtime/distributions/gamma.ts";
import { normal } from "../../../runtime/distributions/normal.ts";
import { uniform } from "../../../runtime/distributions/uniform.ts";
import { sdCapital } from "../../../runtime/valuation/capital-rule.ts";
import { flatCurve } from "../../../runtime/valuation/curve.ts";
import { valueLiability } from "../../../runtime/valuation/liability.ts";
import { costOfCapital } from "../../../runtime/valuation/methods/cost-of-capital.ts";
import { costOfHoldingCapital } from "../../../runtime/valuation/methods/cost-of-holding-capital.ts";
import { exponentialUtility } from "../../../runtime/valuation/methods/exponential-utility.ts";
import { exponentialWeight } from "../../../runtime/valuation/methods/exponential-weight.ts";
import { greatest } from "../../../runtime/valuation/methods/greatest.ts";
import { percentile } from "../../../runtime/valuation/methods/percentile.ts";
import { riskAdjustedRate } from "../../../runtime/valuation/methods/risk-adjusted-rate.ts";
import { sdMultiple } from "../../../runtime/valuation/methods/sd-multiple.ts";
import { tailExpectation } from "../../../runtime/valuation/methods/tail-expectation.ts";
import { wang } from "../../../runtime/valuation/methods/wang.ts";
import { totalOf, yearlySchedule } from "../../../runtime/valuation/schedule.ts";

const percent = (min, max) => fc.integer({ min, max }).map((n) => n / 100);
const scenarios = fc.uniqueArray(fc.integer({ min: 50, max: 500 }), { minLength: 5, maxLength: 20 });

const distribution = fc.oneof(
  percent(2, 40).map((cv) => normal(100, 100 * cv)),
  percent(2, 80).map((cv) => gammaFromMoments(100, 100 * cv)),
  percent(2, 80).map((width) => uniform(100, 100 + 100 * width)),
  scenarios.map((values) => discrete(Float64Array.from(values))),
);

const payments = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1, maxLength: 100 }).map((parts) => {
  const amounts = Float64Array.from(parts);
  return yearlySchedule(
    amounts.map((part) => part / totalOf(amounts)),
    "middle",
  );
});

const terms = fc.record({
  distribution,
  payments,
  discount: percent(-2, 10).map(flatCurve),
  capital: fc.constant(sdCapital(3)),
  tax: percent(0, 40),
});

const proportionalMethod = fc.constantFrom(
  percentile(0.9),
  tailExpectation(0.7),
  exponentialWeight(0.3),
  wang(0.4),
  costOfCapital({ rate: 0.05, taper: 0.9, floor: 0.25 }),
  costOfHoldingCapital({ cost: 0.04, timing: "start", grossUp: true }),
  greatest([sdMultiple(0.5), costOfCapital({ rate: 0.06 })]),
);

const under = (given, margin) => valueLiability({ ...given, margin }, () => {}).booked;

test("each implied parameter gives the margin back, whatever its sign", () => {
  fc.assert(
    fc.property(terms, percent(-35, 35), (given, multiple) => {
      const booked = under(given, sdMultiple(multiple));
      const implied = booked.implied();
      const methods = [
        sdMultiple(implied.sdMultiple()),
        exponentialWeight(implied.k()),
        wang(implied.lambda()),
        exponentialUtility(implied.aversion()),
        costOfCapital({ rate: implied.costOfCapital() }),
        costOfCapital({ rate: implied.costOfCapitalInAdvance(), timing: "start" }),
        riskAdjustedRate(flatCurve(implied.discountRate())),
      ];
      for (const method of methods) expect(under(given, method).margin(), method.name).toBeCloseTo(booked.margin(), 7);
    }),
  );
});

test("the releases add up to the margin, and so do the yearly costs of capital", () => {
  fc.assert(
    fc.property(terms, proportionalMethod, (given, method) => {
      const { margin, marginRunoff, working } = under(given, method);
      expect(totalOf(marginRunoff().release)).toBeCloseTo(margin(), 8);
      expect(totalOf(working().byYear?.cost ?? Float64Array.of(margin()))).toBeCloseTo(margin(), 8);
    }),
  );
});

test("a margin scales with the amounts and ignores a sure addition", () => {
  const scale = fc.constantFrom(1e-6, 0.5, 3, 1e9);
  fc.assert(
    fc.property(terms, proportionalMethod, scale, (given, method, factor) => {
      const base = under(given, method);
      const moved = under({ ...given, distribution: affine(given.distribution, 40 * factor, factor) }, method);
      expect(moved.margin() / factor).toBeCloseTo(base.margin(), 7);
      expect(moved.confidence()).toBeCloseTo(base.confidence(), 8);
    }),
  );
});

test("a percentile that lands on a scenario covers it", () => {
  fc.assert(
    fc.property(terms, scenarios, fc.nat(), (given, values, pick) => {
      const level = (1 + (pick % (values.length - 1))) / values.length;
      const outcomes = affine(discrete(Float64Array.from(values)), -27.3, 0.1);
      expect(under({ ...given, distribution: outcomes }, percentile(level)).confidence()).toBeCloseTo(level, 12);
    }),
  );
});
