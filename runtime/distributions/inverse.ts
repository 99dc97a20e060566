import { findRoot } from "../numerics/roots.ts";
import { firstIndex } from "./atoms.ts";
import { LEVEL_ROUNDING } from "./discrete.ts";
import type { Distribution, Jumps } from "./distribution.ts";

type Tails = Pick<Distribution, "min" | "max" | "cdf" | "survival">;
type Quantiles = Pick<Distribution, "quantile" | "upperQuantile">;

/** Quantiles by searching the tails. `guess` gives two amounts around the one sought; it is widened if they are not. */
export function quantilesOf(
  d: Tails,
  jumps: () => Jumps,
  guess: (below: number, above: number) => readonly [number, number],
): Quantiles {
  const invert = (below: number, above: number): number => {
    if (below <= 0) return d.min;
    if (above <= 0) return d.max;
    // Positive once x is enough, and never 0, so that a level stretch gives its least point.
    const surplus = (x: number, without = 0): number => {
      const ratio =
        below <= above
          ? (d.cdf(x) - without) / (below * (1 - LEVEL_ROUNDING))
          : (above * (1 + LEVEL_ROUNDING) + (below < 0.9999 ? Number.EPSILON / 2 : 0)) / (d.survival(x) + without);
      return Math.log(Math.min(Math.max(ratio, 1e-300), 1e300)) || 1e-17;
    };
    const [low, high] = widen(d, guess(below, above), surplus);
    if (!Number.isFinite(low)) return low;
    if (!Number.isFinite(high)) return high;
    const { values, probabilities } = jumps();
    const index = firstIndex(values.length, (i) => values[i] > high || (values[i] >= low && surplus(values[i]) > 0));
    if (values[index] <= high && surplus(values[index], probabilities[index]) < 1e-14) {
      const before = values[index] - 1e-9 * (high - low);
      if (surplus(before) < 0 || surplus(values[index], probabilities[index]) < 0) return values[index];
    }
    if (surplus(low) > 0) return low;
    return findRoot(surplus, low, high) ?? high;
  };
  return { quantile: (p) => invert(p, 1 - p), upperQuantile: (s) => invert(1 - s, s) };
}

function widen(
  { min, max }: Tails,
  start: readonly [number, number],
  surplus: (x: number) => number,
): [number, number] {
  let [low, high] = [Math.max(start[0], min), Math.min(start[1], max)];
  let width = Math.max(high - low, 1e-12 * Math.abs(high), 1e-300);
  for (let tries = 1; high < max && surplus(high) < 0; tries++) {
    low = high;
    width *= 2 * tries;
    high = Math.min(high + width, max);
  }
  for (let tries = 1; low > min && surplus(low) > 0; tries++) {
    high = low;
    width *= 2 * tries;
    low = Math.max(low - width, min);
  }
  return [low, high];
}
