import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  discountFactor,
  flatCurve,
  forwardRates,
  presentValueOf,
  spotCurve,
} from "../../../runtime/valuation/curve.ts";
import { impliedRate } from "../../../runtime/valuation/implied-rate.ts";
import { datedSchedule, decay, lumpSum, totalOf, yearlySchedule } from "../../../runtime/valuation/schedule.ts";

// Every expected value here is a closed form.

const list = (...items) => Float64Array.from(items);
const atEnds = (...amounts) => yearlySchedule(list(...amounts), "end");

describe("schedules", () => {
  test.each([
    ["start", [0, 1]],
    ["middle", [0.5, 1.5]],
    ["end", [1, 2]],
  ])("timing %s", (timing, times) => {
    expect([...yearlySchedule(list(5, 5), timing).times]).toEqual(times);
  });

  test("decay pays the rest in the last year", () => {
    expect([...decay(0.5, 3, "end").amounts]).toEqual([0.5, 0.25, 0.25]);
    expect([...decay(1, 2, "end").amounts]).toEqual([1, 0]);
    expect([...decay(0, 2, "end").amounts]).toEqual([0, 1]);
    expect(totalOf(decay(0.03, 100, "middle").amounts)).toBeCloseTo(1, 14);
  });

  test("amounts and times of different lengths are refused", () => {
    expect(() => datedSchedule(list(1, 2), list(1))).toThrow(/2 items.* 1/);
  });
});

describe("curves", () => {
  const curve = spotCurve(list(1, 3), list(-0.01, 0.02));
  const forward = Math.sqrt(1.02 ** 3 / 0.99) - 1;

  test("the forward rate is level between terms and continues after the last", () => {
    expect([...forwardRates(curve, 5)]).toEqual(
      [-0.01, forward, forward, forward, forward].map((f) => expect.closeTo(f, 14)),
    );
    expect(discountFactor(curve, 0)).toBe(1);
    expect(discountFactor(curve, 0.5)).toBeCloseTo(0.99 ** -0.5, 14);
    expect(discountFactor(curve, 100)).toBeCloseTo(1.02 ** -3 * (1 + forward) ** -97, 14);
  });

  test("terms must rise and match the rates", () => {
    expect(() => spotCurve(list(2, 2), list(0, 0))).toThrow(/must rise/);
    expect(() => spotCurve(list(1, 2), list(0))).toThrow(/one rate for each term/);
    expect(() => spotCurve(list(), list())).toThrow(/at least one/);
  });

  test("an overflow is an error", () => {
    expect(() => presentValueOf(lumpSum(900), flatCurve(-0.9))).toThrow(/too large/);
  });
});

describe("implied rate", () => {
  /** Amounts at times 0, 1, … whose present value is Π (1 − (1 + r) · v). */
  function withRoots(...rates) {
    let amounts = [1];
    for (const rate of rates) amounts = [...amounts, 0].map((a, n, all) => a - (1 + rate) * (all[n - 1] ?? 0));
    return yearlySchedule(list(...amounts), "start");
  }

  test.each([
    [[0.1, 0.2], 0.1],
    [[-0.05, 0.07], -0.05],
    [[-0.07, 0.05], 0.05],
    [[-0.5, 0.6], -0.5],
    [[0.1, 0.1001, 0.5], 0.1],
    [[-0.99, 50], -0.99],
    [[1000], 1000],
  ])("of the roots %j it is %f", (roots, nearest) => {
    expect(impliedRate(withRoots(...roots), 0)).toBeCloseTo(nearest, 9);
  });

  test("finds a root that only touches", () => {
    expect(impliedRate(withRoots(0.25, 0.25), 0)).toBeCloseTo(0.25, 6);
  });

  test("is absent where no rate will do", () => {
    expect(impliedRate(atEnds(10, 10), -1)).toBeUndefined();
    expect(impliedRate(atEnds(10, 10), 0)).toBeUndefined();
    expect(impliedRate(lumpSum(0), 2)).toBeUndefined();
    expect(impliedRate(atEnds(2, -1.01), 1)).toBeUndefined();
  });

  test("is 0 where every rate will do", () => {
    expect(impliedRate(lumpSum(0), 1)).toBe(0);
  });

  test("reproduces the value, and is no farther from 0 than a known root", () => {
    const amounts = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 1, maxLength: 100 });
    fc.assert(
      fc.property(amounts, fc.integer({ min: -100, max: 400 }), (items, perMille) => {
        const schedule = yearlySchedule(list(...items), "middle");
        const value = presentValueOf(schedule, flatCurve(perMille / 1000));
        const rate = impliedRate(schedule, value);
        const size = presentValueOf({ ...schedule, amounts: schedule.amounts.map(Math.abs) }, flatCurve(rate));
        expect(Math.abs(rate)).toBeLessThanOrEqual(Math.abs(perMille / 1000) + 1e-7);
        expect(Math.abs(presentValueOf(schedule, flatCurve(rate)) - value)).toBeLessThanOrEqual(1e-12 * size);
      }),
    );
  });
});
