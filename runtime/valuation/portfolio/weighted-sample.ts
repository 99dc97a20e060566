import { spendSteps } from "../../numerics/budget.ts";

export interface WeightedSample {
  readonly values: Float64Array;
  readonly weights: Float64Array;
}

/** A summary keeps about this many points, so that measuring it costs the same however large the sample. */
const MOST_POINTS = 32_768;

/**
 * The positions of the values, from the least. Each position is packed into the last bits of its value, so that the
 * engine's own sort does the work; values that agree to eight digits of their distance from `centre` may stay unsorted.
 */
export function ranking(values: Float64Array, centre: number): Uint32Array {
  spendSteps(5 * values.length);
  const keys = new Float64Array(values.length);
  const words = new Uint32Array(keys.buffer);
  const low = new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 0 : 1;
  const mask = 2 ** Math.ceil(Math.log2(values.length)) - 1;
  for (let i = 0; i < values.length; i++) {
    keys[i] = values[i] - centre;
    words[2 * i + low] = (words[2 * i + low] & ~mask) | i;
  }
  keys.sort();
  for (let i = 0; i < values.length; i++) words[i] = words[2 * i + low] & mask;
  return words.subarray(0, values.length);
}

/** Whether two totals are one outcome, reached perhaps by adding in another order. */
export function isTie(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-13 * Math.abs(a);
}

/** Rising, with near neighbours joined at their mean. The furthest points, and any value that repeats, stand alone. */
export function summarise({ values, weights }: WeightedSample, centre: number): WeightedSample {
  const order = ranking(values, centre);
  const count = order.length;
  spendSteps(2 * count);
  const tiesWithNext = (rank: number): boolean =>
    rank + 1 < count && isTie(values[order[rank]], values[order[rank + 1]]);
  const [points, masses] = [new Float64Array(count), new Float64Array(count)];
  let kept = 0;
  for (let start = 0, end = 0; start < count; start = end) {
    const most = Math.min(count / MOST_POINTS, Math.min(start, count - start) / 256);
    if (tiesWithNext(end++)) while (tiesWithNext(end - 1)) end++;
    else while (end - start < most && !tiesWithNext(end)) end++;
    const first = values[order[start]];
    let mass = 0;
    let moment = 0;
    for (let rank = start; rank < end; rank++) {
      mass += weights[order[rank]];
      moment += weights[order[rank]] * (values[order[rank]] - first);
    }
    points[kept] = first + moment / mass;
    masses[kept++] = mass;
  }
  return { values: points.subarray(0, kept), weights: masses.subarray(0, kept) };
}
