import { LOG_ROOT_TWO_PI, logNormalSurvival } from "../numerics/normal.ts";
import { findPeak, logIntegralAround } from "../numerics/peak-integral.ts";
import { affine } from "./affine.ts";
import type { Distribution } from "./distribution.ts";
import { cumulativeHazard, requirePositive } from "./parameters.ts";

/** Survival (scale / (x + scale))^shape, for x ≥ 0. */
export function pareto(shape: number, scale: number): Distribution {
  requirePositive(shape, "shape", "Pareto");
  requirePositive(scale, "scale", "Pareto");
  return affine(unitPareto(shape), 0, scale);
}

function unitPareto(shape: number): Distribution {
  const hazard = (x: number): number => shape * Math.log1p(Math.max(x, 0));
  const atHazard = (h: number): number => Math.expm1(h / shape);
  const mean = shape > 1 ? 1 / (shape - 1) : Infinity;
  return {
    family: "Pareto",
    mean,
    sd: shape > 2 ? mean * Math.sqrt(shape / (shape - 2)) : Infinity,
    skewness: shape > 3 ? ((2 * (shape + 1)) / (shape - 3)) * Math.sqrt((shape - 2) / shape) : Infinity,
    min: 0,
    max: Infinity,
    cdf: (x) => -Math.expm1(-hazard(x)),
    survival: (x) => Math.exp(-hazard(x)),
    quantile: (p) => atHazard(-Math.log1p(-p)),
    upperQuantile: (s) => atHazard(0 - Math.log(s)),
    upperTail: { index: shape, aversion: 0 },
    closedForms: {
      atScore: (z) => atHazard(-logNormalSurvival(z)),
      tailDeviation: (below, above) => shape * mean * above * atHazard(cumulativeHazard(below, above)),
      wangMargin: (lambda) => (shape < 1.5 && Math.abs(lambda) > 1e-4 ? heavyWangMargin(shape, lambda) : undefined),
    },
  };
}

/** With a shape near 1 the outcomes that matter are beyond the range of a double, so this works in logarithms. */
function heavyWangMargin(shape: number, lambda: number): number {
  const logTerm = (z: number): number => -logNormalSurvival(z + lambda) / shape - (z * z) / 2 - LOG_ROOT_TWO_PI;
  return Math.exp(logIntegralAround(logTerm, findPeak(logTerm, 1))) - shape / (shape - 1);
}
