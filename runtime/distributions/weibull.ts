import { logGammaTails } from "../numerics/incomplete-gamma.ts";
import { logFactorial, logFactorialAboveTangent } from "../numerics/log-gamma.ts";
import { logNormalSurvival } from "../numerics/normal.ts";
import { affine } from "./affine.ts";
import type { Distribution } from "./distribution.ts";
import { gamma } from "./gamma.ts";
import { cumulativeHazard, requirePositive, requireRepresentable } from "./parameters.ts";

/** Survival exp(−(x / scale)^shape), for x ≥ 0. */
export function weibull(shape: number, scale: number): Distribution {
  requirePositive(shape, "shape", "Weibull");
  requirePositive(scale, "scale", "Weibull");
  return affine(shape === 1 ? { ...gamma(1, 1), family: "Weibull" } : unitWeibull(shape), 0, scale);
}

function unitWeibull(shape: number): Distribution {
  const power = 1 / shape;
  const logMean = logFactorial(power);
  const mean = Math.exp(logMean);
  requireRepresentable(mean, "Weibull");
  // E[(X / mean)ⁿ] − 1. The tangents cancel exactly, and would take the digits of a large shape with them.
  const excessMoment = (n: number): number =>
    Math.expm1(logFactorialAboveTangent(n * power) - n * logFactorialAboveTangent(power));
  const cv = Math.sqrt(excessMoment(2));
  const hazard = (x: number): number => Math.max(x, 0) ** shape;
  // Far below the median the hazard is the cdf, which underflows long before its root does.
  const logAtScore = (z: number): number => power * (z < -10 ? logNormalSurvival(-z) : Math.log(-logNormalSurvival(z)));
  return {
    family: "Weibull",
    mean,
    sd: mean * cv,
    skewness: (excessMoment(3) - 3 * excessMoment(2)) / cv ** 3,
    min: 0,
    max: Infinity,
    cdf: (x) => -Math.expm1(-hazard(x)),
    survival: (x) => Math.exp(-hazard(x)),
    quantile: (p) => (-Math.log1p(-p)) ** power,
    upperQuantile: (s) => (0 - Math.log(s)) ** power,
    upperTail: shape < 1 ? { index: Infinity, aversion: 0 } : undefined,
    closedForms: {
      atScore: (z) => Math.exp(logAtScore(z)),
      deviationAtScore: (z) => mean * Math.expm1(logAtScore(z) - logMean),
      tailDeviation: (below, above) => {
        const share = logGammaTails(1 + power, cumulativeHazard(below, above));
        return mean * (below < above ? below - Math.exp(share.below) : Math.exp(share.above) - above);
      },
    },
  };
}
