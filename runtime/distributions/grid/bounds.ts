import { spendSteps } from "../../numerics/budget.ts";
import type { Generating, Jumps } from "../distribution.ts";
import { logGenerated } from "../generating.ts";

/** So many claims, each of these outcomes less `anchor`. Their probabilities may fall short of 1 by `missing`. */
export interface LumpedTerm {
  readonly generating: Generating;
  readonly lumps: Jumps;
  readonly anchor: number;
  readonly missing: number;
}

export interface Bound {
  readonly amount: number;
  /** The exponential tilt that centres the total there. */
  readonly tilt: number;
}

/** ln E[e^(tilt · total)]. */
export function cumulant(terms: readonly LumpedTerm[], tilt: number): number {
  let sum = 0;
  for (const { generating, lumps, anchor, missing } of terms) {
    const { values, probabilities } = lumps;
    spendSteps(5 + values.length);
    let growth = -missing;
    for (let i = 0; i < values.length; i++) growth += probabilities[i] * Math.expm1(tilt * (values[i] - anchor));
    // Nearer to −1 it would be rounding; a larger value only loosens the bound.
    sum += logGenerated(generating, Math.max(growth, 1e-13 - 1));
  }
  return sum;
}

/** Chernoff's bound: an amount beyond which, in that direction, lies less than `probability`. `scale` is a rough spread. */
export function chernoffBound(
  terms: readonly LumpedTerm[],
  direction: number,
  probability: number,
  scale: number,
): Bound {
  const reach = (tilt: number): number => {
    const amount = (cumulant(terms, direction * tilt) - Math.log(probability)) / tilt;
    return Number.isNaN(amount) ? Infinity : amount;
  };
  let tilt = 8 / scale;
  let best = reach(tilt);
  for (let tries = 0; best === Infinity && tries < 200; tries++) {
    tilt /= 2;
    best = reach(tilt);
  }
  for (const factor of [2, 0.5, 1.25, 0.8]) {
    for (let tries = 0; tries < 30; tries++) {
      const next = reach(tilt * factor);
      if (!(next < best)) break;
      [best, tilt] = [next, tilt * factor];
    }
  }
  return { amount: direction * best, tilt: direction * tilt };
}
