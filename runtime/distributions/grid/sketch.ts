import { spendSteps } from "../../numerics/budget.ts";
import { normalCdf } from "../../numerics/normal.ts";
import type { Distribution, Jumps } from "../distribution.ts";
import { isAtomic, jumpsOf } from "../jumps.ts";

/** What every grid needs to know of a claim size. */
export interface Sketch {
  /** Rising, over all outcomes that count. Between neighbours, three of Gauss's points integrate the survival function. */
  readonly knots: Float64Array;
  /** The probability between each pair of knots, placed at its mean. */
  readonly lumps: Jumps;
  /** The mean that those integrals give, and its relative error. */
  readonly mean: number;
  readonly precision: number;
}

/** Gauss's three points lie at the middle of an interval and this far to either side; they weigh 8, 5 and 5 in 18. */
export const GAUSS_OFFSET = Math.sqrt(0.15);
const LOBATTO_OFFSET = Math.sqrt(0.05);
const LOWEST_SCORE = -9.5;
const HIGHEST_SCORE = 11.5;
const MOST_KNOTS = 4000;

const sketches = new WeakMap<Distribution, Sketch>();

export function sketchOf(d: Distribution): Sketch {
  let sketch = sketches.get(d);
  if (!sketch) {
    const jumps = jumpsOf(d);
    sketch = isAtomic(d) ? { knots: jumps.values, lumps: jumps, mean: d.mean, precision: 1e-15 } : trace(d, jumps);
    sketches.set(d, sketch);
  }
  return sketch;
}

function firstKnots(d: Distribution, jumps: Jumps): Float64Array {
  const knots = Array.from(jumps.values);
  // Where one atom holds nearly everything, the levels must reach that much further to see the rest.
  const rest = 2 * d.survival(d.quantile(0.5));
  for (let z = LOWEST_SCORE; z <= HIGHEST_SCORE; z += 0.5) {
    spendSteps(20);
    knots.push(z < 0 ? d.quantile(normalCdf(z)) : d.upperQuantile(normalCdf(-z)));
    if (z > -3 && rest > 0 && rest < 0.5) knots.push(d.upperQuantile(normalCdf(-z) * rest));
  }
  const sorted = Float64Array.from(new Set(knots.filter((knot) => Math.abs(knot) < 1e150))).sort();
  if (sorted[0] - d.min < sorted[sorted.length >> 1] - sorted[0]) return Float64Array.from(new Set([d.min, ...sorted]));
  return sorted;
}

function trace(d: Distribution, jumps: Jumps): Sketch {
  const precision = d.approximation?.() ? 1e-7 : 1e-10;
  const median = d.quantile(0.5);
  const first = firstKnots(d, jumps);
  const negligible = 0.01 * precision * (d.quantile(0.75) - d.quantile(0.25));
  const knots = [first[0]];
  const [values, probabilities] = [[first[0]], [d.cdf(first[0])]];
  const pending = Array.from(first.subarray(1)).reverse();
  let mean = median;
  while (pending.length > 0) {
    spendSteps(40);
    const [from, to] = [knots[knots.length - 1], pending[pending.length - 1]];
    const [middle, width] = [(from + to) / 2, to - from];
    // The survival function, less 1 below the median, where it is the cdf that has the digits.
    const tail = middle < median ? (x: number): number => -d.cdf(x) : d.survival;
    const pair = (offset: number): number => tail(middle - offset * width) + tail(middle + offset * width);
    const gauss = (8 * tail(middle) + 5 * pair(GAUSS_OFFSET)) / 18;
    // Lobatto's rule looks at the ends, where a steep fall could hide from Gauss's.
    const error = Math.abs((pair(0.5 - 1e-10) + 5 * pair(LOBATTO_OFFSET)) / 12 - gauss);
    const isRough =
      error > precision * Math.abs(gauss) && (error * width > negligible || error > 1e-4 * Math.abs(gauss));
    const isDivisible = width > 1e-6 * Math.abs(middle) && knots.length + pending.length < first.length + MOST_KNOTS;
    if (
      isRough &&
      isDivisible &&
      error * width > 1e-20 * negligible &&
      (middle > median || error * width > negligible)
    ) {
      pending.push(middle);
      continue;
    }
    const atEnd = tail(to);
    const mass = tail(from) - atEnd;
    if (mass > 0) {
      values.push(from + width * Math.min(Math.max((gauss - atEnd) / mass, 0), 1));
      probabilities.push(mass);
    }
    mean += width * gauss;
    knots.push(to);
    pending.pop();
  }
  const lumps = { values: Float64Array.from(values), probabilities: Float64Array.from(probabilities) };
  return { knots: Float64Array.from(knots), lumps, mean, precision };
}
