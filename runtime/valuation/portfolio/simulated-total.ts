import { jointTail, tailIndexOf } from "../../distributions/comonotonic-sum.ts";
import { discrete } from "../../distributions/discrete.ts";
import type { Distribution, Tail } from "../../distributions/distribution.ts";
import { dot, squareMatrix, times } from "../../numerics/matrix.ts";
import type { Copula } from "./dependence.ts";
import { summarise, type WeightedSample } from "./weighted-sample.ts";

/** What is known of a total without simulating it. */
export type KnownFacts = Pick<Distribution, "mean" | "sd" | "min" | "max" | "upperTail" | "lowerTail"> & {
  /** Moments exist below this order. */
  readonly tailIndex: number;
};

export function knownFacts(parts: readonly Distribution[], copula: Copula, variance: number): KnownFacts {
  const sum = (figure: "mean" | "min" | "max"): number => parts.reduce((total, part) => total + part[figure], 0);
  const tail = (side: "upperTail" | "lowerTail"): Tail | undefined =>
    tailUnder(
      copula,
      parts.map((part) => part[side]),
    );
  return {
    mean: sum("mean"),
    sd: Math.sqrt(Math.max(variance, 0)),
    min: sum("min"),
    max: sum("max"),
    upperTail: tail("upperTail"),
    lowerTail: tail("lowerTail"),
    tailIndex: tailIndexOf(parts),
  };
}

/**
 * Far out, an exponential tail is Z² / 2a. Under a Gaussian copula their sum is a quadratic form, whose largest eigenvalue
 * bounds the aversion; under Student's they are extreme together.
 */
function tailUnder({ correlation, dof }: Copula, tails: readonly (Tail | undefined)[]): Tail | undefined {
  const joint = jointTail(tails);
  if (dof !== undefined || !joint || joint.aversion === 0 || joint.aversion === Infinity) return joint;
  const roots = Float64Array.from(tails, (tail) => Math.sqrt(1 / (tail?.aversion ?? Infinity)));
  const form = squareMatrix(tails.length, (i, j) => roots[i] * Math.max(correlation[i][j], 0) * roots[j]);
  let [vector, eigenvalue]: [Float64Array, number] = [roots, 0];
  for (let round = 0; round < 50; round++) {
    const next = times(form, vector);
    eigenvalue = Math.sqrt(dot(next, next));
    vector = next.map((part) => part / eigenvalue);
  }
  return { index: joint.index, aversion: 1 / eigenvalue };
}

/** The sample's outcomes, with the exact moments and tails in place of its own. */
export function simulatedTotal(sample: WeightedSample, facts: KnownFacts): Distribution {
  const summary = summarise(sample, facts.mean);
  if (!Number.isFinite(facts.sd)) restoreMean(summary, facts);
  return withFacts(discrete(summary.values, summary.weights), facts);
}

function withFacts(sampled: Distribution, facts: KnownFacts): Distribution {
  // Sums over atoms need `min` and `max` to be the sample's own, so only the quantiles at 0 and 100% give the true ends.
  const { tailIndex, min, max, ...known } = facts;
  const { mean, upperTail, lowerTail } = known;
  const reflection = { ...facts, mean: -mean, min: -max, max: -min, upperTail: lowerTail, lowerTail: upperTail };
  return {
    ...sampled,
    ...known,
    family: "simulated",
    skewness: tailIndex > 3 ? sampled.skewness : Number.NaN,
    quantile: (p) => (p === 0 ? min : p === 1 ? max : sampled.quantile(p)),
    reflected: () => withFacts(sampled.reflected?.() ?? sampled, reflection),
  };
}

/**
 * Without a finite variance, a sample's furthest outcomes say little, and usually too little. The exact mean says what
 * they must add up to, so those beyond the last 0.1% on the heavy side are stretched to it.
 */
function restoreMean({ values, weights }: WeightedSample, { mean, upperTail, lowerTail }: KnownFacts): void {
  const isUpper = (upperTail?.index ?? Infinity) <= (lowerTail?.index ?? Infinity);
  const mass = weights.reduce((sum, weight) => sum + weight, 0);
  const at = (rank: number): number => (isUpper ? values.length - 1 - rank : rank);
  let count = 0;
  for (let beyond = 0; beyond < 0.001 * mass && count < values.length - 1; count++) beyond += weights[at(count)];
  const edge = values[at(count)];
  let excess = 0;
  for (let rank = 0; rank < count; rank++) excess += weights[at(rank)] * (values[at(rank)] - edge);
  const stretch = 1 + (mean * mass - dot(values, weights)) / excess;
  if (!(stretch > 0 && stretch < Infinity)) return;
  for (let rank = 0; rank < count; rank++) values[at(rank)] = edge + stretch * (values[at(rank)] - edge);
}
