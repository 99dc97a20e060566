import type { RealFunction } from "./quadrature.ts";

const GOLDEN = (3 - Math.sqrt(5)) / 2;
const MOST_STEPS = 100;

/**
 * Where `f` is least between `low` and `high`, by golden sections from `start`, which is no worse than they are and may be
 * one of them. A NaN counts as worse than any number.
 */
export function refineMinimum(f: RealFunction, low: number, start: number, high: number): number {
  let [left, best, right] = [low, start, high];
  let least = f(best);
  for (let count = 0; count < MOST_STEPS && right - left > 1e-14 * Math.abs(best); count++) {
    const goesRight = right - best > best - left;
    const trial = best + GOLDEN * ((goesRight ? right : left) - best);
    const value = f(trial);
    if (value < least) {
      if (goesRight) left = best;
      else right = best;
      [best, least] = [trial, value];
    } else if (goesRight) right = trial;
    else left = trial;
  }
  return best;
}
