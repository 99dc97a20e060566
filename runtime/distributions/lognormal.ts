import { DomainError } from "../numerics/domain-error.ts";
import { normalCdf, normalProbabilityBelow, normalQuantile, normalScore } from "../numerics/normal.ts";
import { affine } from "./affine.ts";
import { constant } from "./constant.ts";
import type { Distribution } from "./distribution.ts";
import { requirePositive, requireRepresentable, requireSpread } from "./parameters.ts";

/** e^(mu + sigma · Z). */
export function lognormal(mu: number, sigma: number): Distribution {
  if (!(sigma >= 0)) throw new DomainError("invalid-value", "the `sigma` of a lognormal cannot be negative", "sigma");
  const mean = Math.exp(mu + (sigma * sigma) / 2);
  if (mean === Infinity) {
    const message = "the mean of this lognormal is too large to compute: `mu` and `sigma` describe the logarithm";
    throw new DomainError("not-finite", `${message} of the amount, so you may want \`mean\` and \`sd\``);
  }
  return withMean(mean, sigma, Math.sqrt(Math.expm1(sigma * sigma)));
}

export function lognormalFromMoments(mean: number, sd: number): Distribution {
  requirePositive(mean, "mean", "lognormal");
  requireSpread(sd);
  const cv = sd / mean;
  requireRepresentable(cv * cv, "lognormal");
  return withMean(mean, Math.sqrt(Math.log1p(cv * cv)), cv);
}

function withMean(mean: number, sigma: number, cv: number): Distribution {
  return sigma === 0 ? constant(mean) : affine(unitLognormal(sigma, cv), 0, mean);
}

function unitLognormal(sigma: number, cv: number): Distribution {
  const logAtScore = (z: number): number => sigma * (z - sigma / 2);
  const atScore = (z: number): number => Math.exp(logAtScore(z));
  const score = (x: number): number => (x > 0 ? Math.log(x) / sigma + sigma / 2 : -Infinity);
  return {
    family: "lognormal",
    mean: 1,
    sd: cv,
    skewness: cv * (3 + cv * cv),
    min: 0,
    max: Infinity,
    cdf: (x) => normalCdf(score(x)),
    survival: (x) => normalCdf(-score(x)),
    quantile: (p) => atScore(normalQuantile(p)),
    upperQuantile: (s) => atScore(-normalQuantile(s)),
    upperTail: { index: Infinity, aversion: 0 },
    closedForms: {
      atScore,
      deviationAtScore: (z) => Math.expm1(logAtScore(z)),
      tailDeviation: (below, above) => normalProbabilityBelow(normalScore(below, above), sigma),
      wangMargin: (lambda) => Math.expm1(lambda * sigma),
    },
  };
}
