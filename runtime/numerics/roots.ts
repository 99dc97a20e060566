import { spendSteps } from "./budget.ts";

/** Enough to halve the widest interval of doubles down to the narrowest, with interpolations in between. */
const MOST_STEPS = 6000;

/** A root of `f` between `low` and `high` to full relative precision (Brent, 1973), or none without a sign change. */
export function findRoot(f: (x: number) => number, low: number, high: number): number | undefined {
  let previous = low;
  let best = high;
  let atPrevious = f(previous);
  if (atPrevious === 0) return previous;
  let atBest = f(best);
  if (atBest === 0) return best;
  if (Math.sign(atPrevious) * Math.sign(atBest) !== -1) return undefined;

  let opposite = previous;
  let atOpposite = atPrevious;
  let step = best - previous;
  let stepBefore = step;
  let triedZero = false;
  for (let count = 0; count < MOST_STEPS; count++) {
    spendSteps(2);
    if (Math.abs(atOpposite) < Math.abs(atBest)) {
      [previous, best, opposite] = [best, opposite, best];
      [atPrevious, atBest, atOpposite] = [atBest, atOpposite, atBest];
    }
    const tolerance = Number.EPSILON * Math.abs(best) + Number.MIN_VALUE;
    const half = opposite / 2 - best / 2;
    if (atBest === 0 || Math.abs(half) <= tolerance) return best;

    const guess =
      Math.abs(stepBefore) >= tolerance && Math.abs(atPrevious) > Math.abs(atBest)
        ? interpolatedStep(previous - best, opposite - best, atPrevious, atBest, atOpposite)
        : Number.NaN;
    const isTrusted = guess / half >= 0 && guess / half < 1.5 && Math.abs(guess) < Math.abs(stepBefore) / 2;
    stepBefore = isTrusted ? step : half;
    step = isTrusted ? guess : half;

    previous = best;
    atPrevious = atBest;
    if (!triedZero && count >= 60 && best * opposite < 0) {
      // Relative precision is never reached by closing in on 0 from both sides.
      triedZero = true;
      best = 0;
    } else best += Math.abs(step) > tolerance ? step : Math.sign(half) * tolerance;
    atBest = f(best);
    if (Number.isNaN(atBest)) return undefined;
    if (atBest > 0 === atOpposite > 0) {
      opposite = previous;
      atOpposite = atPrevious;
      step = stepBefore = best - previous;
    }
  }
  return best;
}

/** The step from the best point by inverse quadratic interpolation, or by the secant where only two points differ. */
function interpolatedStep(
  toPrevious: number,
  toOpposite: number,
  atPrevious: number,
  atBest: number,
  atOpposite: number,
): number {
  const secant = toPrevious * (atBest / (atBest - atPrevious));
  if (toPrevious === toOpposite) return secant;
  const otherSecant = toOpposite * (atBest / (atBest - atOpposite));
  return secant + (otherSecant - secant) * (atPrevious / (atPrevious - atOpposite));
}
