import { spendSteps } from "../numerics/budget.ts";
import { normalCdf, normalDensity, normalProbabilityBelow } from "../numerics/normal.ts";
import type { RealFunction } from "../numerics/quadrature.ts";
import { findRoot } from "../numerics/roots.ts";
import { integrateOverTails } from "../numerics/tail-integral.ts";
import { affine, transformOf } from "./affine.ts";
import { discrete } from "./discrete.ts";
import { wangMargin } from "./distortion.ts";
import type { Distribution, Tail } from "./distribution.ts";
import { remember } from "./remember.ts";
import { breaksOf, LAST_SCORE, nodesBetween } from "./score-breaks.ts";
import { comonotonicCovariance, quantileAtScore, type Staircase, staircaseOf, sumOfStaircases } from "./staircase.ts";
import { tvarMargin } from "./tvar.ts";

export interface ComonotonicSum {
  readonly total: Distribution;
  /** Of each part with the total. */
  readonly covariances: Float64Array;
}

const STEPS_PER_SCORE = 512;
const MANY_BREAKS = 30;

const summands = new WeakMap<Distribution, readonly Distribution[]>();

/** What `d` is the comonotonic sum of, if only itself. A distortion margin is the sum of theirs. */
export function comonotonicParts(d: Distribution): readonly Distribution[] {
  return summands.get(d) ?? [d];
}

/** The sum of amounts that are all at the same level at once, so that their quantiles add. */
export function comonotonicSum(parts: readonly Distribution[]): ComonotonicSum {
  const { covariances, third } = centralMoments(parts);
  const variance = covariances.reduce((sum, covariance) => sum + covariance, 0);
  const total = addQuantiles(parts, Math.sqrt(variance), third / variance ** 1.5);
  if (parts.every((part) => transformOf(part).base.atoms)) {
    // A simulated part knows its moments and tails better than its atoms do.
    const { mean, sd, upperTail, lowerTail, approximation } = total;
    const atoms = sumOfAtoms(parts);
    const isSampled = parts.some(({ family }) => family === "simulated");
    const known = isSampled && { family: "simulated", mean, sd, skewness: total.skewness, upperTail, lowerTail };
    return { total: { ...atoms, ...known, approximation }, covariances };
  }
  summands.set(total, parts.flatMap(comonotonicParts));
  return { total, covariances };
}

export function tailIndexOf(parts: readonly Distribution[]): number {
  const index = ({ upperTail, lowerTail }: Distribution): number =>
    Math.min(upperTail?.index ?? Infinity, lowerTail?.index ?? Infinity);
  return parts.reduce((least, part) => Math.min(least, index(part)), Infinity);
}

/** The tail of a sum whose parts are extreme together. */
export function jointTail(tails: readonly (Tail | undefined)[]): Tail | undefined {
  const present = tails.filter((tail) => tail !== undefined);
  if (present.length === 0) return undefined;
  return {
    index: present.reduce((least, { index }) => Math.min(least, index), Infinity),
    aversion: 1 / present.reduce((sum, { aversion }) => sum + 1 / aversion, 0),
  };
}

function addQuantiles(parts: readonly Distribution[], sd: number, skewness: number): Distribution {
  const sum = (figure: (part: Distribution, index: number) => number): number => {
    spendSteps(4 * parts.length);
    return parts.reduce((total, part, index) => total + figure(part, index), 0);
  };
  const outcomes = parts.map(quantileAtScore);
  const atScore = (z: number): number => sum((_, index) => outcomes[index](z));
  // An outcome at x counts as under it, so that the search ends on the far side of an atom.
  const scoreOf = (x: number): number => {
    const excess = (z: number): number => {
      const gap = Math.asinh((atScore(z) - x) / (Math.abs(x) || 1));
      return gap === 0 ? -Number.MIN_VALUE : Math.max(-1e3, Math.min(gap, 1e3));
    };
    return findRoot(excess, -LAST_SCORE, LAST_SCORE) ?? (excess(0) > 0 ? -Infinity : Infinity);
  };
  const scoreBreaks = remember(() => breaksOf(parts));
  const rough = parts.filter((part) => part.approximation);
  return {
    family: "comonotonic sum",
    mean: sum(({ mean }) => mean),
    sd,
    skewness,
    min: sum(({ min }) => min),
    max: sum(({ max }) => max),
    cdf: (x) => normalCdf(scoreOf(x)),
    survival: (x) => normalCdf(-scoreOf(x)),
    quantile: (p) => sum((part) => part.quantile(p)),
    upperQuantile: (s) => sum((part) => part.upperQuantile(s)),
    upperTail: jointTail(parts.map(({ upperTail }) => upperTail)),
    lowerTail: jointTail(parts.map(({ lowerTail }) => lowerTail)),
    scoreBreaks,
    nodes: remember(() => {
      const isRagged = scoreBreaks().length > MANY_BREAKS || parts.some((part) => part.approximation?.());
      return isRagged ? nodesBetween(scoreBreaks(), atScore) : undefined;
    }),
    reflected: () =>
      addQuantiles(
        parts.map((part) => affine(part, 0, -1)),
        sd,
        -skewness,
      ),
    closedForms: {
      atScore: parts.every(isSmooth) ? atScore : undefined,
      tailDeviation: (below, above) => above * sum((part) => tvarMargin(part, below)),
      wangMargin: (lambda) => sum((part) => wangMargin(part, lambda)),
    },
    coarser: remember(() => {
      const coarser = parts.map((part) => part.coarser?.() ?? part);
      return coarser.some((part, index) => part !== parts[index]) ? addQuantiles(coarser, sd, skewness) : undefined;
    }),
    approximation: () =>
      rough
        .flatMap((part) => part.approximation?.() ?? [])
        .sort((a, b) => b.relativeError - a.relativeError)
        .at(0),
  };
}

/** Every level at which a part steps up starts an atom of the sum. */
function sumOfAtoms(parts: readonly Distribution[]): Distribution {
  const steps = parts
    .flatMap((part) => {
      const { base, shift, scale } = transformOf(part);
      if (!base.atoms) return [];
      const { values, below, above } = base.atoms;
      spendSteps(30 * values.length);
      const at = (index: number): number => shift + scale * values[index];
      return Array.from(values.subarray(1), (_, i) => ({ below: below[i], above: above[i], rise: at(i + 1) - at(i) }));
    })
    .sort((a, b) => (a.below + b.below < 1 ? a.below - b.below : b.above - a.above));
  const [values, weights] = [new Float64Array(steps.length + 1), new Float64Array(steps.length + 1)];
  values[0] = parts.reduce((sum, { min }) => sum + min, 0);
  let before = { below: 0, above: 1 };
  for (const [index, step] of [...steps, { below: 1, above: 0, rise: 0 }].entries()) {
    const gap = step.below < 0.5 ? step.below - before.below : before.above - step.above;
    // Two parts may reach one level by different rounding, which must not make an atom between them.
    weights[index] = gap > 1e-14 * Math.min(step.below, before.above) ? gap : 0;
    if (index < steps.length) values[index + 1] = values[index] + step.rise;
    before = step;
  }
  return discrete(values, weights);
}

function isSmooth(part: Distribution): boolean {
  const { base } = transformOf(part);
  return base.min === base.max || (base.closedForms?.atScore !== undefined && !base.atoms && !base.parts);
}

interface CentralMoments {
  readonly covariances: Float64Array;
  readonly third: number;
}

function centralMoments(parts: readonly Distribution[]): CentralMoments {
  if (!parts.every(({ sd }) => Number.isFinite(sd))) {
    return { covariances: new Float64Array(parts.length).fill(Infinity), third: Number.NaN };
  }
  const hasThird = parts.every(({ sd, skewness }) => sd === 0 || Number.isFinite(skewness));
  return parts.every(isSmooth) ? integratedMoments(parts, hasThird) : steppedMoments(parts, hasThird);
}

function integratedMoments(parts: readonly Distribution[], hasThird: boolean): CentralMoments {
  const deviations = parts.map((part): RealFunction => {
    const { base, scale } = transformOf(part);
    const outcome = quantileAtScore(base);
    const deviation = base.closedForms?.deviationAtScore ?? ((z: number): number => outcome(z) - base.mean);
    return (z) => scale * deviation(z);
  });
  const known = new Map<number, number>();
  const total = (z: number): number => {
    if (!known.has(z)) {
      spendSteps(4 * parts.length);
      known.set(
        z,
        deviations.reduce((sum, deviation) => sum + deviation(z), 0),
      );
    }
    return known.get(z) ?? 0;
  };
  const withTotal = (f: RealFunction): number =>
    integrateOverTails((z) => total(z) * normalDensity(z) * f(z), { name: "a moment of the total" });
  return {
    covariances: Float64Array.from(parts, ({ sd }, index) => (sd === 0 ? 0 : withTotal(deviations[index]))),
    third: hasThird ? withTotal((z) => total(z) ** 2) : Number.NaN,
  };
}

function steppedMoments(parts: readonly Distribution[], hasThird: boolean): CentralMoments {
  const staircases = parts.map((part) => staircaseOf(part, STEPS_PER_SCORE));
  const total = sumOfStaircases(staircases);
  const covariances = Float64Array.from(
    staircases,
    (own, index) => parts[index].sd ** 2 + comonotonicCovariance(own, total) - comonotonicCovariance(own, own),
  );
  return { covariances, third: hasThird ? thirdMoment(total) : Number.NaN };
}

function thirdMoment({ scores, rises }: Staircase): number {
  spendSteps(8 * scores.length);
  let deviation = -rises.reduce((mean, rise, index) => mean + rise * normalCdf(-scores[index]), 0);
  let moment = deviation ** 3 * normalCdf(scores[0] ?? 0);
  for (const [index, rise] of rises.entries()) {
    const next = scores[index + 1] ?? LAST_SCORE;
    deviation += rise;
    moment += deviation ** 3 * normalProbabilityBelow(next, next - scores[index]);
  }
  return moment;
}
