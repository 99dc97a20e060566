import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { Sum } from "../numerics/sum.ts";
import type { Atoms } from "./distribution.ts";

function isRising(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (!(values[i] >= values[i - 1])) return false;
  return true;
}

function positionOf(value: number, sorted: Float64Array, count: number): number {
  return firstIndex(count, (index) => sorted[index] >= value);
}

/** Sorts the values, merges equal ones, drops those without weight, and scales the weights to sum to 1. */
export function collectAtoms(values: Float64Array, weights?: Float64Array): Atoms {
  spendBytes(32 * values.length);
  spendSteps(values.length * (2 + Math.log2(values.length) / (weights ? 2 : 4)));
  const wasSorted = isRising(values);
  const sorted = wasSorted ? values.slice() : values.slice().sort();
  let count = 0;
  const merged = new Float64Array(sorted.length);
  for (let i = 0; i < sorted.length; i++) {
    const value = sorted[i];
    // Adding 0 turns −0 into 0.
    if (count === 0 || value !== sorted[count - 1]) sorted[count++] = value + 0;
    if (!weights) merged[count - 1]++;
  }
  if (weights) {
    let largest = 0;
    for (let i = 0; i < weights.length; i++) largest = Math.max(largest, weights[i]);
    for (let i = 0, at = 0; i < values.length; i++) {
      if (!wasSorted) at = positionOf(values[i], sorted, count);
      else if (sorted[at] !== values[i]) at++;
      merged[at] += weights[i] / largest;
    }
  }
  let kept = 0;
  for (let i = 0; i < count; i++) {
    if (merged[i] === 0) continue;
    sorted[kept] = sorted[i];
    merged[kept++] = merged[i];
  }
  return accumulate(sorted.subarray(0, kept), merged.subarray(0, kept));
}

export function reflectAtoms({ values, probabilities }: Atoms): Atoms {
  spendBytes(32 * values.length);
  spendSteps(values.length);
  return accumulate(values.map((value) => 0 - value).reverse(), probabilities.toReversed());
}

/** Atoms from rising values. It scales the weights, in place, to sum to 1. */
export function accumulate(values: Float64Array, weights: Float64Array): Atoms {
  const below = new Float64Array(values.length);
  const above = new Float64Array(values.length);
  const rising = new Sum();
  const falling = new Sum();
  for (let i = 0, j = values.length - 1; j >= 0; i++, j--) {
    rising.add(weights[i]);
    below[i] = rising.total;
    above[j] = falling.total;
    falling.add(weights[j]);
  }
  const total = rising.total;
  for (let i = 0; i < values.length; i++) {
    weights[i] /= total;
    below[i] /= total;
    above[i] /= total;
  }
  return { values, probabilities: weights, below, above };
}

/** The first index below `count` at which `holds`, which then holds from there on; else `count`. */
export function firstIndex(count: number, holds: (index: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function averageOverAtoms({ values, probabilities }: Atoms, f: (x: number) => number): number {
  spendSteps(values.length);
  const sum = new Sum();
  for (let i = 0; i < values.length; i++) sum.add(probabilities[i] * f(values[i]));
  return sum.total;
}

/** Σ gap · height over the gaps between neighbours, where the height follows from the probability on either side. */
export function sumOverGaps({ values, below, above }: Atoms, height: (below: number, above: number) => number): number {
  spendSteps(3 * values.length);
  const sum = new Sum();
  for (let i = 0; i < values.length - 1; i++) sum.add((values[i + 1] - values[i]) * height(below[i], above[i]));
  return sum.total;
}
