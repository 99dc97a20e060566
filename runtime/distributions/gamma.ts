import {
  fromAbove,
  fromBelow,
  inverseGammaTails,
  logGammaKernel,
  logGammaTails,
} from "../numerics/incomplete-gamma.ts";
import { logNormalSurvival } from "../numerics/normal.ts";
import { logBelowTangent } from "../numerics/series.ts";
import { affine } from "./affine.ts";
import { constant } from "./constant.ts";
import type { Distribution } from "./distribution.ts";
import { requirePositive, requireSpread } from "./parameters.ts";

export function gamma(shape: number, scale: number): Distribution {
  requirePositive(shape, "shape", "gamma");
  requirePositive(scale, "scale", "gamma");
  return affine(unitGamma(shape), 0, scale);
}

export function gammaFromMoments(mean: number, sd: number): Distribution {
  requirePositive(mean, "mean", "gamma");
  requireSpread(sd);
  return sd === 0 ? constant(mean) : gamma((mean / sd) ** 2, sd * (sd / mean));
}

function unitGamma(shape: number): Distribution {
  const quantile = (p: number): number => inverseGammaTails(shape, fromBelow(Math.log(p)));
  const upperQuantile = (s: number): number => inverseGammaTails(shape, fromAbove(Math.log(s)));
  return {
    family: "gamma",
    mean: shape,
    sd: Math.sqrt(shape),
    skewness: 2 / Math.sqrt(shape),
    min: 0,
    max: Infinity,
    cdf: (x) => Math.exp(logGammaTails(shape, x).below),
    survival: (x) => Math.exp(logGammaTails(shape, x).above),
    quantile,
    upperQuantile,
    upperTail: { index: Infinity, aversion: 1 },
    closedForms: {
      atScore: (z) =>
        inverseGammaTails(shape, z < 0 ? fromBelow(logNormalSurvival(-z)) : fromAbove(logNormalSurvival(z))),
      tailDeviation: (below, above) => {
        const x = below < above ? quantile(below) : upperQuantile(above);
        // A small shape's quantile may underflow; every outcome below it then falls short by the whole mean.
        return x < 1e-100 ? shape * below : Math.exp(logGammaKernel(shape, x));
      },
      exponentialMargin: (aversion) => (shape * logBelowTangent(-aversion)) / aversion,
    },
  };
}
