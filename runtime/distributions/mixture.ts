import { spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { worstApproximation } from "./accuracy.ts";
import { accumulate } from "./atoms.ts";
import { type Body, deferred } from "./deferred.ts";
import { checkWeights, fromAtoms } from "./discrete.ts";
import type { Distribution, Part } from "./distribution.ts";
import { quantilesOf } from "./inverse.ts";
import { isAtomic, JumpCollector, jumpsOf } from "./jumps.ts";
import { nestingOf } from "./nesting.ts";
import { heaviest } from "./tails.ts";

/** One of the distributions, drawn with the given weights, which are scaled to sum to 1. */
export function mixture(distributions: readonly Distribution[], weights: Float64Array): Distribution {
  if (distributions.length === 0) throw new DomainError("invalid-value", "a mixture needs at least one part", "parts");
  checkWeights(weights, distributions.length, "part");
  const largest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  const total = weights.reduce((sum, weight) => sum + weight / largest, 0);
  const parts = distributions
    .map((distribution, i) => ({ distribution, probability: weights[i] / largest / total }))
    .filter(({ probability }) => probability > 0);
  if (parts.length === 1) return parts[0].distribution;

  const present = parts.map(({ distribution }) => distribution);
  const min = present.reduce((least, d) => Math.min(least, d.min), Infinity);
  const max = present.reduce((most, d) => Math.max(most, d.max), -Infinity);
  if (min === max) return present[0];
  const mean = average(parts, (d) => d.mean);
  const variance = average(parts, (d) => d.sd ** 2 + (d.mean - mean) ** 2);
  const third = average(parts, ({ sd, skewness, mean: own }) => {
    return (sd === 0 ? 0 : skewness * sd ** 3) + 3 * sd * sd * (own - mean) + (own - mean) ** 3;
  });
  const outline = {
    family: "mixture",
    mean,
    sd: Math.sqrt(variance),
    skewness: third / variance ** 1.5,
    min,
    max,
    upperTail: heaviest(present.map((d) => d.upperTail)),
    lowerTail: heaviest(present.map((d) => d.lowerTail)),
    parts,
  };
  return nestingOf(
    present,
    deferred(outline, () => blend(parts, min, max)),
  );
}

function average(parts: readonly Part[], figure: (d: Distribution) => number): number {
  spendSteps(3 * parts.length);
  let sum = 0;
  for (const { probability, distribution } of parts) sum += probability * figure(distribution);
  return sum;
}

function blend(parts: readonly Part[], min: number, max: number): Body {
  const present = parts.map(({ distribution }) => distribution);
  const collector = new JumpCollector();
  for (const { probability, distribution } of parts) collector.addAll(jumpsOf(distribution), probability);
  const jumps = collector.collect();
  if (present.every(isAtomic)) return fromAtoms(accumulate(jumps.values, jumps.probabilities));

  const tails = {
    min,
    max,
    cdf: (x: number): number =>
      Math.min(
        1,
        average(parts, (d) => d.cdf(x)),
      ),
    survival: (x: number): number =>
      Math.min(
        1,
        average(parts, (d) => d.survival(x)),
      ),
  };
  // A mixture's quantile lies among those of its parts.
  const guess = (below: number, above: number): [number, number] => {
    const own = Float64Array.from(present, (d) => (below < above ? d.quantile(below) : d.upperQuantile(above))).sort();
    return [own[0], own[own.length - 1]];
  };
  return {
    ...tails,
    ...quantilesOf(tails, () => jumps, guess),
    jumps: () => jumps,
    approximation: () => worstApproximation(present),
    coarser: (): Body | undefined => {
      if (!present.some((d) => d.coarser?.())) return undefined;
      const coarser = parts.map(({ probability, distribution: d }) => ({
        probability,
        distribution: d.coarser?.() ?? d,
      }));
      return blend(coarser, min, max);
    },
  };
}
