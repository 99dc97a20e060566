import { spendBytes, spendSteps } from "../../numerics/budget.ts";
import { complexExp } from "../../numerics/complex.ts";
import { fourier, inverseFourier } from "../../numerics/fourier.ts";
import type { Jumps, Term } from "../distribution.ts";
import { isAtomic, jumpsOf, massOf } from "../jumps.ts";
import { chernoffBound, cumulant, type LumpedTerm } from "./bounds.ts";
import { addLogarithms, generatingOfCount, tailsToSpectrum, wrapped } from "./spectra.ts";

const MOST_POINTS = 2 ** 20;

/** The atoms of a total whose claims' atoms are all multiples of one span, by FFT on that very lattice. */
export function latticeTotal(terms: readonly Term[]): Jumps | undefined {
  const jumps = terms.map(({ size }) => jumpsOf(size));
  // A fixed number of claims may be measured from any origin.
  const anchors = terms.map(({ count }, i) => (count.min === count.max ? (jumps[i].values[0] ?? 0) : 0));
  const span = commonSpan(jumps, anchors);
  if (span === undefined) return undefined;
  const steps = terms.map(({ count, size }, i): LumpedTerm => {
    const { values, probabilities } = jumps[i];
    const lumps = { values: values.map((value) => Math.round((value - anchors[i]) / span)), probabilities };
    return { generating: generatingOfCount(count), lumps, anchor: 0, missing: isAtomic(size) ? 0 : 1 - massOf(lumps) };
  });
  const extreme = (direction: number): number =>
    steps.reduce((sum, { lumps }, i) => {
      const outermost = lumps.values.at(direction > 0 ? -1 : 0) ?? 0;
      return outermost === 0
        ? sum
        : sum + outermost * (direction * outermost > 0 ? terms[i].count.max : terms[i].count.min);
    }, 0);
  const scale = steps.reduce((most, { lumps }) => Math.max(most, -(lumps.values[0] ?? 0), lumps.values.at(-1) ?? 0), 1);
  for (const negligible of [1e-40, 1e-20]) {
    const [lower, upper] = [-1, 1].map((direction) => chernoffBound(steps, direction, negligible, 30 * scale));
    const first = Math.max(Math.floor(lower.amount), extreme(-1));
    const length = Math.min(Math.ceil(upper.amount), extreme(1)) - first + 1;
    if (!(length > 0 && length <= (negligible < 1e-30 ? MOST_POINTS / 8 : MOST_POINTS))) continue;
    const tilts = [0, Math.max(lower.tilt / 2, -30 / scale), Math.min(upper.tilt / 2, 30 / scale)];
    const masses = bestOfTilts(steps, first, length, tilts);
    const origin = terms.reduce((sum, { count }, i) => sum + count.min * anchors[i], 0);
    return withoutZeros(masses, (index) => origin + inSpans(first + index, span));
  }
  return undefined;
}

/** Three tenths rather than three times 0.1. */
function inSpans(count: number, span: number): number {
  const perUnit = Math.round(1 / span);
  return perUnit > 1 && Math.abs(perUnit * span - 1) < 1e-13 ? count / perUnit : count * span;
}

/** Euclid's algorithm, forgiving rounding. */
function commonSpan(jumps: readonly Jumps[], anchors: readonly number[]): number | undefined {
  let [span, largest] = [0, 0];
  for (const [i, { values }] of jumps.entries()) {
    spendSteps(3 * values.length);
    for (const value of values) {
      const distance = Math.abs(value - anchors[i]);
      const rounding = 1e-13 * Math.max(Math.abs(value), Math.abs(anchors[i]));
      if (distance <= rounding) continue;
      largest = Math.max(largest, distance);
      let rest = distance;
      while (rest > largest / MOST_POINTS / 4) [span, rest] = [rest, Math.abs(span - rest * Math.round(span / rest))];
      span = largest / Math.round(largest / span);
    }
  }
  const fits = ({ values }: Jumps, i: number): boolean =>
    values.every((value) => {
      const distance = value - anchors[i];
      return (
        Math.abs(distance - span * Math.round(distance / span)) <= 1e-12 * (Math.abs(value) + Math.abs(anchors[i]))
      );
    });
  return span === 0 ? 1 : jumps.every(fits) ? span : undefined;
}

/**
 * An FFT loses whatever is below the rounding of its largest value. Tilting the total towards a tail lifts that tail above
 * it, and each probability is taken from the pass in which its rounding is least.
 */
function bestOfTilts(
  terms: readonly LumpedTerm[],
  first: number,
  length: number,
  tilts: readonly number[],
): Float64Array {
  const size = 2 ** Math.max(4, Math.ceil(Math.log2(length)));
  spendBytes(32 * length);
  const masses = new Float64Array(length);
  const leastNoise = new Float64Array(length).fill(Infinity);
  for (const tilt of tilts) {
    const logs = new Float64Array(size + 2);
    for (const { generating, lumps, missing } of terms) {
      addLogarithms(logs, tailsToSpectrum(fourier(latticeTails(lumps, size, tilt)), -tilt, missing), generating);
    }
    const logTotal = cumulant(terms, tilt);
    const z = { re: 0, im: 0 };
    let rounding = 0;
    spendSteps(5 * size);
    for (let k = 0; k < logs.length; k += 2) {
      z.re = logs[k] - logTotal;
      z.im = logs[k + 1];
      complexExp(z);
      rounding += (Math.abs(z.re) + Math.abs(z.im)) * (8 + Math.abs(logs[k]) + Math.abs(logs[k + 1]));
      logs[k] = z.re;
      logs[k + 1] = z.im;
    }
    const tilted = inverseFourier(logs);
    const floor = (32 * Number.EPSILON * rounding) / size;
    for (let i = 0; i < length; i++) {
      const factor = Math.exp(logTotal - tilt * (first + i));
      if (!(floor * factor < leastNoise[i])) continue;
      leastNoise[i] = floor * factor;
      const value = tilted[wrapped(first + i, size)];
      masses[i] = value > floor ? value * factor : 0;
    }
  }
  return masses;
}

/** P(X > k) for k ≥ 0 and −P(X ≤ k) below, tilted and wrapped. */
function latticeTails({ values, probabilities }: Jumps, size: number, tilt: number): Float64Array {
  const tails = new Float64Array(size);
  const last = values.length - 1;
  spendSteps(2 * (Math.abs(values[0] ?? 0) + Math.abs(values[last] ?? 0)));
  for (let i = last, above = 0, k = values[last] - 1; k >= 0; k--) {
    while (values[i] > k) above += probabilities[i--];
    tails[wrapped(k, size)] += above * Math.exp(tilt * k);
  }
  for (let i = 0, below = 0, k = values[0]; k < 0; k++) {
    while (values[i] <= k) below += probabilities[i++];
    tails[wrapped(k, size)] -= below * Math.exp(tilt * k);
  }
  return tails;
}

function withoutZeros(masses: Float64Array, valueAt: (index: number) => number): Jumps {
  const values = new Float64Array(masses.length);
  let count = 0;
  for (let i = 0; i < masses.length; i++) {
    if (masses[i] === 0) continue;
    values[count] = valueAt(i);
    masses[count++] = masses[i];
  }
  return { values: values.subarray(0, count), probabilities: masses.subarray(0, count) };
}
