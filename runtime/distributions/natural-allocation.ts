import { spendSteps } from "../numerics/budget.ts";
import { withoutCaveats } from "../numerics/caveats.ts";
import { complexExp } from "../numerics/complex.ts";
import type { RealFunction } from "../numerics/quadrature.ts";
import { warnUnlessWithin } from "./accuracy.ts";
import { affine } from "./affine.ts";
import { aggregate } from "./aggregate.ts";
import { integrateBeyond } from "./beyond.ts";
import { constant } from "./constant.ts";
import { distortionMargin } from "./distortion.ts";
import type { Distribution } from "./distribution.ts";
import { undamped } from "./grid/convolve.ts";
import { claimSpectrum, dampedSpectrum, discretise } from "./grid/discretise.ts";
import { isUpsideDown, type Plan, planFor } from "./grid/plan.ts";
import { addLogarithms } from "./grid/spectra.ts";
import { independentSum } from "./independent-sum.ts";
import { meanOf } from "./moments.ts";

const LEAST_TAIL = 1e-9;
const MOST_RUNGS = 20;

/**
 * For independent parts, each one's mean under the total's distorted probabilities, whose survival function is g(S), less
 * its own mean. They add up to the total's margin.
 */
export function naturalShares(parts: readonly Distribution[], g: RealFunction): Float64Array {
  const margin = distortionMargin(independentSum(parts), g);
  const varying = parts.flatMap((part, index) => (part.min < part.max ? [index] : []));
  const centred = varying.map((index) => affine(parts[index], -meanOf(parts[index]), 1));
  const shares = new Float64Array(parts.length);
  if (varying.length === 0) return shares;
  const [found, rough] = withoutCaveats(() => onTwoGrids(centred, g));
  const size = found.reduce((sum, share) => sum + Math.abs(share), 0) || 1;
  // What the grids miss lies in the furthest tail, or is the grids' own error.
  const missed = margin - found.reduce((sum, share) => sum + share, 0);
  const disagreement = found.reduce((most, share, i) => Math.max(most, Math.abs(share - rough[i])), 0);
  const error = varying.length > 1 ? Math.max(Math.abs(missed), disagreement) / size : 0;
  warnUnlessWithin(error, { name: "the allocation", within: 1e-3 });
  varying.forEach((index, i) => {
    shares[index] = found[i] + (missed * Math.abs(found[i])) / size;
  });
  return shares;
}

function onTwoGrids(parts: readonly Distribution[], g: RealFunction): Float64Array[] {
  const terms = parts.map((size) => ({ count: constant(1), size }));
  const total = aggregate("summed", terms);
  if (isUpsideDown(total, terms)) {
    const opposite = parts.map((part) => affine(part, 0, -1));
    return onTwoGrids(opposite, (s) => 1 - g(1 - s)).map((shares) => shares.map((share) => -share));
  }
  const plan = planFor(total, terms);
  const level = plan.isOneSided ? (parts.length > 20 ? 1 : 4) : 1;
  return [level, level - 1].map((each) => sharesOnGrid(plan, g, each));
}

/** Up to an amount: the probability, and each part's deviation from its mean summed over that probability. */
interface Progress {
  below: number;
  readonly deviations: Float64Array;
}

/** Between two amounts the distortion weighs all outcomes alike, by its slope there. */
function sharesOnGrid(plan: Plan, g: RealFunction, level: number): Float64Array {
  const shares = new Float64Array(plan.terms.length);
  const reached: Progress = { below: 0, deviations: new Float64Array(shares.length) };
  const slope = (from: number, to: number): number => {
    const [low, high] = [from, to].map((below) => Math.min(Math.max(1 - below, 0), 1)).sort((a, b) => a - b);
    const [left, right] = high - low > 1e-13 ? [low, high] : [Math.max(low - 1e-13, 0), Math.min(high + 1e-13, 1)];
    return ((right === 1 ? 1 : g(right)) - (left === 0 ? 0 : g(left))) / (right - left);
  };
  for (let rung = plan.isOneSided ? Math.max(plan.lowestRung, -1) : -5; rung < MOST_RUNGS; rung++) {
    addRung(plan, rung, level, slope, reached, shares);
    if (1 - reached.below < LEAST_TAIL) break;
  }
  const lastSlope = slope(reached.below, 1);
  return shares.map((share, i) => share - lastSlope * reached.deviations[i]);
}

function addRung(
  plan: Plan,
  rung: number,
  level: number,
  slope: (from: number, to: number) => number,
  reached: Progress,
  shares: Float64Array,
): void {
  const window = plan.window(rung, level);
  const { step, points, damping } = window;
  const indexOf = (x: number): number => Math.round((x - plan.origin) / step) - window.first;
  const [from, to] = [indexOf(plan.top(rung - 1)), indexOf(plan.top(rung))];
  const claims = plan.terms.map(({ size, anchor }) => discretise(size, anchor, window));
  const logsOf = (index: number, logs: Float64Array): Float64Array => {
    addLogarithms(logs, claimSpectrum(claims[index], window), plan.terms[index].generating);
    return logs;
  };
  const total = claims.reduce((logs: Float64Array, _, index) => logsOf(index, logs), new Float64Array(points + 2));
  /** Running sums of the total's masses, with one part's transform replaced by `factor`. */
  const cumulate = (without?: Float64Array, factor?: Float64Array): Float64Array => {
    spendSteps(3 * points);
    const product = new Float64Array(points + 2);
    const z = { re: 0.5, im: 0.5 };
    for (let k = 0; k < product.length; k += 2) {
      z.re = total[k] - (without?.[k] ?? 0) + damping * window.first;
      z.im = total[k + 1] - (without?.[k + 1] ?? 0);
      complexExp(z);
      product[k] = factor ? z.re * factor[k] - z.im * factor[k + 1] : z.re;
      product[k + 1] = factor ? z.re * factor[k + 1] + z.im * factor[k] : z.im;
    }
    const sums = undamped(product, window, to + 1);
    for (let j = 1; j <= to; j++) sums[j] += sums[j - 1];
    return sums;
  };

  const below = cumulate();
  const slopes: number[] = [];
  for (let j = from; j <= to && 1 - reached.below >= LEAST_TAIL; j++) {
    spendSteps(10);
    slopes.push(slope(reached.below, below[j]));
    reached.below = below[j];
  }
  claims.forEach(({ first, tails }, index) => {
    const { size, anchor } = plan.terms[index];
    const weighted = new Float64Array(tails.length + 1).map((_, k) => {
      const mass = (tails[k - 1] ?? 0) - (tails[k] ?? 0) + (first + k === 0 ? 1 : 0);
      return mass * (anchor + (first + k) * step);
    });
    // Outcomes that were moved up to the cut still count at their own size.
    if (!plan.isOneSided)
      weighted[0] -= integrateBeyond(size, anchor + window.lowerCut, -1, (_, tail) => tail, "the allocation");
    const deviations = cumulate(logsOf(index, new Float64Array(points + 2)), dampedSpectrum(first, weighted, window));
    slopes.forEach((weight, j) => {
      shares[index] += weight * (deviations[from + j] - reached.deviations[index]);
      reached.deviations[index] = deviations[from + j];
    });
  });
}
