import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { normalCdf, normalScore } from "../numerics/normal.ts";
import type { RealFunction } from "../numerics/quadrature.ts";
import { transformOf } from "./affine.ts";
import type { Distribution } from "./distribution.ts";

/** An amount as a function of its normal score Z: a constant, plus each rise whose score Z has passed. */
export interface Staircase {
  /** Rising. */
  readonly scores: Float64Array;
  readonly rises: Float64Array;
}

/** Scores beyond this have a probability under 1e-15. */
export const FURTHEST_SCORE = 8;

/** The quantile at Φ(z), with nothing remembered. */
export function quantileAtScore(d: Distribution): RealFunction {
  const { base, shift, scale } = transformOf(d);
  const atScore =
    base.closedForms?.atScore ??
    ((z: number): number => (z < 0 ? base.quantile(normalCdf(z)) : base.upperQuantile(normalCdf(-z))));
  return (z) => shift + scale * atScore(z);
}

/** Whether a rise differs from its neighbours' by more than a smooth curve's would: it holds a jump or a kink. */
export function isAbrupt(values: Float64Array, cell: number): boolean {
  const before = values[cell] - values[cell - 1];
  const rise = values[cell + 1] - values[cell];
  const after = values[cell + 2] - values[cell + 1];
  const middle = values.length >> 1;
  const negligible = 1e-6 * (values[middle + (middle >> 1)] - values[middle >> 1]);
  return Math.abs(before - 2 * rise + after) > 0.1 * rise + negligible;
}

/** Exact for few atoms. Else it has `perUnit` steps to each unit of score, and finer ones where the amount jumps. */
export function staircaseOf(d: Distribution, perUnit: number): Staircase {
  const cells = 2 * FURTHEST_SCORE * perUnit;
  const { base, scale } = transformOf(d);
  if (base.atoms && base.atoms.values.length <= 4 * cells) {
    const { values, below, above } = base.atoms;
    spendSteps(5 * values.length);
    const rises = values.subarray(1).map((value, index) => scale * (value - values[index]));
    return { rises, scores: rises.map((_, index) => normalScore(below[index], above[index])) };
  }
  spendSteps(10 * cells);
  const outcome = quantileAtScore(base);
  const scoreAt = (place: number): number => place / perUnit - FURTHEST_SCORE;
  const values = new Float64Array(cells + 1).map((_, place) => outcome(scoreAt(place)));
  const [scores, rises]: number[][] = [[], []];
  for (let cell = 0; cell < cells; cell++) {
    if (values[cell + 1] === values[cell]) continue;
    const pieces = isAbrupt(values, cell) ? 32 : 1;
    spendSteps(10 * (pieces - 1));
    for (let piece = 1, low = values[cell]; piece <= pieces; piece++) {
      const high = piece === pieces ? values[cell + 1] : outcome(scoreAt(cell + piece / pieces));
      if (high !== low) {
        scores.push(scoreAt(cell + (piece - 0.5) / pieces));
        rises.push(scale * (high - low));
      }
      low = high;
    }
  }
  spendBytes(16 * scores.length);
  return { scores: Float64Array.from(scores), rises: Float64Array.from(rises) };
}

export function reflectStaircase({ scores, rises }: Staircase): Staircase {
  return { scores: scores.map((score) => -score).reverse(), rises: rises.toReversed() };
}

/** The covariance of two amounts with one score: Σ Σ rise · rise · P(Z ≤ the lower score) · P(Z > the higher). */
export function comonotonicCovariance(a: Staircase, b: Staircase): number {
  spendSteps(4 * (a.scores.length + b.scores.length));
  let [belowA, belowB, covariance] = [0, 0, 0];
  for (let i = 0, j = 0; i < a.scores.length || j < b.scores.length; ) {
    const isA = j === b.scores.length || a.scores[i] <= b.scores[j];
    const score = isA ? a.scores[i] : b.scores[j];
    const rise = isA ? a.rises[i++] : b.rises[j++];
    covariance += rise * normalCdf(-score) * (isA ? belowB : belowA);
    if (isA) belowA += rise * normalCdf(score);
    else belowB += rise * normalCdf(score);
  }
  return covariance;
}

/** The sum of amounts with one score. Steps at the same score are joined. */
export function sumOfStaircases(staircases: readonly Staircase[]): Staircase {
  const steps = new Map<number, number>();
  for (const { scores, rises } of staircases) {
    spendSteps(4 * scores.length);
    for (const [index, score] of scores.entries()) steps.set(score, (steps.get(score) ?? 0) + rises[index]);
  }
  const scores = Float64Array.from(steps.keys()).sort();
  return { scores, rises: scores.map((score) => steps.get(score) ?? 0) };
}
