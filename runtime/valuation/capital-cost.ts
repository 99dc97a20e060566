import { spendBytes, spendSteps } from "../numerics/budget.ts";
import type { Working } from "./margin-method.ts";
import { once } from "./once.ts";
import { totalOf } from "./schedule.ts";

/** Whether a year's cost of capital falls due in advance or in arrears. */
export type CostTiming = "start" | "end";

export interface CapitalCosts {
  /** The cost of each year's capital, before any taper. */
  readonly costs: Float64Array;
  /** Each year's rate of discount. */
  readonly forwardRates: Float64Array;
  readonly timing: CostTiming;
  /** The weight of a cost by the whole years from the date of valuation to its year; 1 where absent. */
  readonly taper?: Float64Array;
}

/** v(n) or v(n − 1) for each year n, seen from the start of the first. */
export function costDiscountFactors(forwardRates: Float64Array, timing: CostTiming): Float64Array {
  let factor = 1;
  return forwardRates.map((rate) => {
    const atStart = factor;
    factor /= 1 + rate;
    return timing === "start" ? atStart : factor;
  });
}

/** The present value of each cost still to come after `elapsed` years. */
function presentCosts({ costs, forwardRates, timing, taper }: CapitalCosts, elapsed: number): Float64Array {
  spendSteps(costs.length - elapsed);
  const factors = costDiscountFactors(forwardRates.subarray(elapsed), timing);
  return factors.map((factor, ahead) => costs[elapsed + ahead] * (taper?.[ahead] ?? 1) * factor);
}

/** The margin that pays these costs, now and at the start of each later year. */
export function valueCapitalCosts(terms: CapitalCosts): Required<Pick<Working, "margin" | "byYear">> {
  // With the yearly lists that a method shows beside it.
  spendBytes(6 * terms.costs.byteLength);
  const cost = presentCosts(terms, 0);
  const margin = once(() => cost.map((_, elapsed) => totalOf(presentCosts(terms, elapsed))));
  return { margin: totalOf(cost), byYear: { cost, margin } };
}
