import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { type Curve, discountFactor } from "./curve.ts";
import type { Schedule } from "./schedule.ts";

/** What is still to come at the start of each year; item 0 is year 1. All four have one length. */
export interface Runoff {
  readonly unpaid: Float64Array;
  readonly bestEstimate: Float64Array;
  /** The value of the positive amounts alone. */
  readonly outgo: Float64Array;
  /** What capital and margin run off with: the outgo, unless a risk driver takes its place. */
  readonly driver: Float64Array;
}

export const LONGEST_RUNOFF = 1000;

/** Year n ends at time n. A time such as 30 × 0.1, a rounding error past 3, is still in year 3. */
function yearOf(time: number): number {
  return Math.max(1, Math.ceil(time - 1e-9));
}

export function yearsOf({ times }: Schedule): number {
  return yearOf(times.reduce((latest, time) => Math.max(latest, time), 0));
}

/** `years`, once it is known to be a run-off's length rather than a calendar year or a count of days. */
export function boundedYears(years: number, field: string): number {
  if (years <= LONGEST_RUNOFF) return years;
  const message = `\`${field}\` runs for ${years} years, past the limit of ${LONGEST_RUNOFF}: time is counted in years from the valuation date`;
  throw new DomainError("limit", message, field);
}

/** `years` must reach the last payment. */
export function runoffOf({ amounts, times }: Schedule, curve: Curve, years: number): Runoff {
  spendSteps(4 * (amounts.length + years));
  spendBytes(24 * years);
  const [unpaid, bestEstimate, outgo] = [new Float64Array(years), new Float64Array(years), new Float64Array(years)];
  for (const [index, amount] of amounts.entries()) {
    const start = yearOf(times[index]) - 1;
    const value = amount * discountFactor(curve, times[index], start);
    unpaid[start] += amount;
    bestEstimate[start] += value;
    outgo[start] += Math.max(value, 0);
  }
  for (let start = years - 1; start > 0; start--) {
    const factor = discountFactor(curve, start, start - 1);
    unpaid[start - 1] += unpaid[start];
    bestEstimate[start - 1] += factor * bestEstimate[start];
    outgo[start - 1] += factor * outgo[start];
  }
  return { unpaid, bestEstimate, outgo, driver: outgo };
}

/** `opening` in year 1, then in proportion to the driver. With nothing to drive it, later years have none. */
export function runOffWith({ driver }: Runoff, opening: number): Float64Array {
  return driver.map((level, index) => {
    if (index === 0) return opening;
    return level === 0 || driver[0] === 0 ? 0 : opening * (level / driver[0]);
  });
}

/** The list as given, then 0. */
export function padded(list: Float64Array, years: number): Float64Array {
  const result = new Float64Array(years);
  result.set(list);
  return result;
}
