import { spendSteps } from "../../numerics/budget.ts";
import { fourier, type Spectrum } from "../../numerics/fourier.ts";
import { firstIndex } from "../atoms.ts";
import type { Distribution, Jumps } from "../distribution.ts";
import { isAtomic } from "../jumps.ts";
import type { Window } from "./plan.ts";
import { GAUSS_OFFSET, sketchOf } from "./sketch.ts";
import { tailsToSpectrum, wrapped } from "./spectra.ts";

// Each outcome is shared among the four nearest points by cubic interpolation. That keeps the mean, the variance and the
// skewness however small a claim is beside the step, and no frequency of it exceeds 1, so compounding is stable.

const TWO_POINT_OFFSET = Math.sqrt(1 / 12);

/** A claim on the lattice: P(X > k) for k ≥ 0 and −P(X ≤ k) below, from k = `first`. */
export interface LatticeTails {
  readonly first: number;
  readonly tails: Float64Array;
}

/** The claim, less `anchor`, in steps. Outcomes beyond the window's cuts are moved to them. */
export function discretise(size: Distribution, anchor: number, window: Window): LatticeTails {
  const { knots, lumps, mean, precision } = sketchOf(size);
  if (isAtomic(size)) return discretiseAtoms(lumps, anchor, window);
  const { step } = window;
  const [low, high] = rangeOf(knots, anchor, window);
  const first = Math.floor(low) - 1;
  const tails = new Float64Array(Math.floor(high) - first + 2);
  let next = firstIndex(knots.length, (i) => (knots[i] - anchor) / step > low);
  for (let from = low, pieces = 0; from < high; pieces++) {
    if (pieces % 256 === 0) spendSteps(256 * 12);
    const cell = Math.floor(from);
    const knot = next < knots.length ? (knots[next] - anchor) / step : Infinity;
    const to = Math.min(cell + 1, knot, high);
    if (to === knot) next++;
    // Two of Gauss's points will do for a small part of a stretch that three would integrate.
    const isNarrow = knots[next] - knots[next - 1] > 6 * step && to < knot;
    for (let point = -1; point <= 1; point += isNarrow ? 2 : 1) {
      const position = (from + to) / 2 + point * (isNarrow ? TWO_POINT_OFFSET : GAUSS_OFFSET) * (to - from);
      const x = anchor + position * step;
      const area =
        ((cell < 0 ? -size.cdf(x) : size.survival(x)) * (to - from) * (isNarrow ? 9 : point === 0 ? 8 : 5)) / 18;
      const s = position - cell;
      const after = area * (0.5 * s * s - 1 / 6);
      const before = after + area * (0.5 - s);
      tails[cell - first - 1] += before;
      tails[cell - first] += area - before - after;
      tails[cell - first + 1] += after;
    }
    from = to;
  }
  // A claim that is itself on a grid has an exact mean, which its probabilities only come close to.
  const correction = (size.mean - anchor) / (mean - anchor);
  if (precision > 1e-9 && low >= 0 && Math.abs(correction - 1) < 1e-4 && (size.upperTail?.index ?? 2) > 1.5) {
    for (let k = 0; k < tails.length; k++) tails[k] *= correction;
  }
  return { first, tails };
}

function rangeOf(values: Float64Array, anchor: number, { step, lowerCut, upperCut }: Window): [number, number] {
  const low = Math.max((values[0] ?? anchor) - anchor, lowerCut);
  const high = Math.min((values.at(-1) ?? anchor) - anchor, upperCut);
  return [Math.min(low / step, 0), Math.max(high / step, 0)];
}

export function discretiseAtoms({ values, probabilities }: Jumps, anchor: number, window: Window): LatticeTails {
  const [low, high] = rangeOf(values, anchor, window);
  const first = Math.floor(low) - 1;
  const tails = new Float64Array(Math.floor(high) - first + 2);
  // What each atom adds to every point between it and 0, noted once at its own end.
  const starts = new Float64Array(tails.length + 1);
  spendSteps(values.length + tails.length);
  for (let i = 0; i < values.length; i++) {
    const position = Math.min(Math.max((values[i] - anchor) / window.step, low), high);
    const cell = Math.floor(position);
    const s = position - cell;
    const mass = probabilities[i];
    const after = (mass * s * (s * s - 1)) / 6;
    const before = (mass * s * (s - 1) * (s - 2)) / 6;
    tails[cell - first - 1] += before;
    tails[cell - first] += mass * s - before - after;
    tails[cell - first + 1] += after;
    starts[cell - first] += mass;
  }
  for (let k = tails.length - 1, above = 0; k >= -first; k--) {
    above += starts[k + 1];
    tails[k] += above;
  }
  for (let k = 0, below = 0; k < -first; k++) {
    below += starts[k];
    tails[k] -= below;
  }
  return { first, tails };
}

/** The values from lattice point `first` on, damped and wrapped round the window. */
export function dampedSpectrum(first: number, values: Float64Array, { points, damping }: Window): Spectrum {
  spendSteps(values.length);
  const folded = new Float64Array(points);
  for (let k = 0; k < values.length; k++) {
    folded[wrapped(first + k, points)] += values[k] * Math.exp(-damping * (first + k));
  }
  return fourier(folded);
}

/** The claim's transform, less 1. */
export function claimSpectrum({ first, tails }: LatticeTails, window: Window, missing = 0): Spectrum {
  return tailsToSpectrum(dampedSpectrum(first, tails, window), window.damping, missing);
}
