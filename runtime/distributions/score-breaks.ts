import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { normalDensity, normalProbabilityBelow, normalScore } from "../numerics/normal.ts";
import type { RealFunction } from "../numerics/quadrature.ts";
import { transformOf } from "./affine.ts";
import { accumulate } from "./atoms.ts";
import type { Atoms, Distribution } from "./distribution.ts";
import { GAUSS_OFFSET } from "./grid/sketch.ts";
import { jumpsOf } from "./jumps.ts";

// A sum of quantiles steps wherever one of its parts does. Halving finds one step quickly, but not the thousands of a
// sample, so integrals are told where they are.

/** Φ underflows beyond this. */
export const LAST_SCORE = 37;
const CELLS_PER_SCORE = 16;
/** Over a cell this narrow, one point is as good as three. */
const NARROW = 1e-4;

/** The normal scores at which an atom of any part starts or ends, rising. */
export function breaksOf(parts: readonly Distribution[]): Float64Array {
  const scores = new Set<number>();
  for (const part of parts) {
    const { base } = transformOf(part);
    const { values, probabilities } = jumpsOf(base);
    spendSteps(20 * values.length);
    for (const [index, value] of values.entries()) {
      const [below, above] = [base.cdf(value), base.survival(value)];
      scores.add(normalScore(below, above));
      if (!base.atoms) scores.add(normalScore(Math.max(below - probabilities[index], 0), above + probabilities[index]));
    }
    for (const score of base.scoreBreaks?.() ?? []) scores.add(score);
  }
  return Float64Array.from(scores)
    .filter((score) => Math.abs(score) < LAST_SCORE)
    .sort();
}

/** Outcomes and weights that average any smooth function of `outcome`: Gauss's points between the breaks. */
export function nodesBetween(breaks: Float64Array, outcome: RealFunction): Atoms {
  const cells = 2 * LAST_SCORE * CELLS_PER_SCORE;
  const edges = new Float64Array(cells + 1 + breaks.length).map(
    (_, index) => breaks[index - cells - 1] ?? index / CELLS_PER_SCORE - LAST_SCORE,
  );
  edges.sort();
  spendBytes(64 * edges.length);
  const [values, probabilities]: number[][] = [[], []];
  const add = (score: number, probability: number): void => {
    values.push(outcome(score));
    probabilities.push(probability);
  };
  for (let index = 1; index < edges.length; index++) {
    const width = edges[index] - edges[index - 1];
    const middle = edges[index] - width / 2;
    if (width === 0) continue;
    if (width < NARROW) add(middle, normalProbabilityBelow(edges[index], width));
    else {
      for (const side of [-1, 0, 1]) {
        const score = middle + side * GAUSS_OFFSET * width;
        add(score, (width * normalDensity(score) * (side === 0 ? 8 : 5)) / 18);
      }
    }
  }
  return accumulate(Float64Array.from(values), Float64Array.from(probabilities));
}
