import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { meansOf, type Paths } from "./paths.ts";

/** Amounts and the times at which they are paid, in years from the valuation date, in any order. */
export interface Schedule {
  readonly amounts: Float64Array;
  readonly times: Float64Array;
  /** Where the amounts differ by scenario. `amounts` are then their means. */
  readonly paths?: Paths;
}

/** When in its year an amount is paid. */
export type Timing = "start" | "middle" | "end";

const PART_OF_YEAR: Readonly<Record<Timing, number>> = { start: 0, middle: 0.5, end: 1 };

/** One amount a year, from year 1. */
export function yearlySchedule(amounts: Float64Array, timing: Timing): Schedule {
  spendSteps(amounts.length / 10);
  spendBytes(amounts.byteLength);
  const partOfYear = PART_OF_YEAR[timing];
  return { amounts, times: amounts.map((_, index) => index + partOfYear) };
}

export function datedSchedule(amounts: Float64Array, times: Float64Array): Schedule {
  if (amounts.length !== times.length) {
    const message = `\`amounts\` has ${amounts.length} items and \`times\` has ${times.length}: give one time for each amount`;
    throw new DomainError("invalid-value", message, "times");
  }
  return { amounts, times };
}

/** Amounts that are the same in every scenario, or not. */
export function scheduleOf(amounts: Float64Array | Paths, timed: (amounts: Float64Array) => Schedule): Schedule {
  return amounts instanceof Float64Array ? timed(amounts) : { ...timed(meansOf(amounts)), paths: amounts };
}

export function lumpSum(time: number): Schedule {
  return { amounts: Float64Array.of(1), times: Float64Array.of(time) };
}

/** Pays `rate` of what is left each year, and all that is left in the last. */
export function decay(rate: number, years: number, timing: Timing): Schedule {
  spendSteps(years);
  spendBytes(8 * years);
  const shares = new Float64Array(years).map((_, index) => (1 - rate) ** index * (index < years - 1 ? rate : 1));
  return yearlySchedule(shares, timing);
}

export function totalOf(amounts: Float64Array): number {
  spendSteps(amounts.length / 10);
  let total = 0;
  for (const amount of amounts) total += amount;
  return total;
}
