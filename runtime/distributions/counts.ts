import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { complexLog1p, scaleComplex } from "../numerics/complex.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { expAboveTangent, logBelowTangent } from "../numerics/series.ts";
import { accumulate } from "./atoms.ts";
import { constant } from "./constant.ts";
import { type Body, deferred, type Outline } from "./deferred.ts";
import { discrete, fromAtoms } from "./discrete.ts";
import type { Distribution } from "./distribution.ts";
import { exponentialMargin } from "./exponential-margin.ts";
import { gridBody } from "./grid/body.ts";
import { requireRepresentable } from "./parameters.ts";

const MOST_ATOMS = 1_000_000;
/** Past this many atoms on one side, those that no level can tell from nothing are left out. */
const MANY_ATOMS = 5_000;

export function poisson(mean: number): Distribution {
  requireMean(mean);
  if (mean === 0) return constant(0);
  const outline: Outline = {
    family: "Poisson",
    mean,
    sd: Math.sqrt(mean),
    skewness: 1 / Math.sqrt(mean),
    min: 0,
    max: Infinity,
    generating: (z) => scaleComplex(z, mean),
    exponentialMargin: (aversion) => (mean * expAboveTangent(aversion)) / aversion,
  };
  return count(outline, Math.floor(mean), (n) => mean / n);
}

/** A Poisson count whose mean is itself gamma, with that coefficient of variation. */
export function negativeBinomial(mean: number, mixingCv: number): Distribution {
  requireMean(mean);
  if (!(mixingCv >= 0)) throw new DomainError("invalid-value", "`mixing_cv` cannot be negative", "mixing_cv");
  const shape = 1 / (mixingCv * mixingCv);
  const odds = mean / shape;
  if (odds < 1e-100) return poisson(mean);
  const sd = Math.sqrt(mean * (1 + odds));
  requireRepresentable(sd, "negative binomial");
  const outline: Outline = {
    family: "negative binomial",
    mean,
    sd,
    skewness: (1 + 2 * odds) / sd,
    min: 0,
    max: Infinity,
    upperTail: { index: Infinity, aversion: Math.log1p(1 / odds) },
    generating: (z) => {
      scaleComplex(z, -odds);
      const diverges = z.re <= -1;
      complexLog1p(z);
      scaleComplex(z, -shape);
      if (diverges) z.re = Infinity;
    },
    exponentialMargin: (aversion) =>
      (mean * expAboveTangent(aversion) + shape * logBelowTangent(-odds * Math.expm1(aversion))) / aversion,
  };
  return count(outline, Math.max(0, Math.floor(mean - odds)), (n) => (mean + (n - 1) * odds) / (n * (1 + odds)));
}

export function binomial(trials: number, probability: number): Distribution {
  if (!(Number.isInteger(trials) && trials >= 0)) {
    throw new DomainError("invalid-value", `\`trials\` must be a whole number, 0 or more, but is ${trials}`, "trials");
  }
  if (!(probability >= 0 && probability <= 1)) {
    throw new DomainError("invalid-value", "a probability must be between 0 and 100%", "probability");
  }
  const mean = trials * probability;
  const sd = Math.sqrt(mean * (1 - probability));
  if (sd === 0) return constant(mean);
  const trial = discrete(Float64Array.of(0, 1), Float64Array.of(1 - probability, probability));
  const outline: Outline = {
    family: "binomial",
    mean,
    sd,
    skewness: (1 - 2 * probability) / sd,
    min: 0,
    max: trials,
    generating: (z) => {
      scaleComplex(z, probability);
      complexLog1p(z);
      scaleComplex(z, trials);
    },
    exponentialMargin: (aversion) => trials * exponentialMargin(trial, aversion),
  };
  const odds = probability / (1 - probability);
  return count(outline, Math.min(trials, Math.floor(mean + probability)), (n) => (odds * (trials - n + 1)) / n);
}

function requireMean(mean: number): void {
  if (!(mean >= 0)) throw new DomainError("invalid-value", "the `mean` of a count cannot be negative", "mean");
}

/** `ratio` is P(n) / P(n − 1). Starting from the mode, nothing overflows and no special function is needed. */
function count(outline: Outline, mode: number, ratio: (n: number) => number): Distribution {
  if (outline.mean > 1e12) throw new DomainError("limit", "a count may have a mean of at most a million million");
  const walk = (direction: number): number[] | undefined => {
    const weights: number[] = [];
    for (let n = mode, weight = 1; direction > 0 ? n < outline.max : n > 0; n += direction) {
      weight = direction > 0 ? weight * ratio(n + 1) : weight / ratio(n);
      if (weight < (weights.length > MANY_ATOMS ? 1e-40 : 1e-295)) break;
      spendSteps(1);
      if (weights.push(weight) > MOST_ATOMS) return undefined;
    }
    return weights;
  };
  const d: Distribution = deferred(outline, (): Body => {
    const upper = 12 * outline.sd < MOST_ATOMS ? walk(1) : undefined;
    const lower = upper && walk(-1);
    if (!upper || !lower) return gridBody(d, [{ count: d, size: constant(1) }]);
    const first = mode - lower.length;
    const weights = Float64Array.from(lower.reverse().concat(1, upper));
    spendBytes(32 * weights.length);
    const values = weights.map((_, i) => first + i);
    return fromAtoms(accumulate(values, weights));
  });
  return d;
}
