import { DomainError } from "../numerics/domain-error.ts";
import { normalProbabilityBelow } from "../numerics/normal.ts";
import { polynomial } from "../numerics/series.ts";
import { affine } from "./affine.ts";
import type { Distribution } from "./distribution.ts";

const withinUnit = (x: number): number => Math.min(Math.max(x, 0), 1);

const unitUniform: Distribution = {
  family: "uniform",
  mean: 0.5,
  sd: Math.sqrt(1 / 12),
  skewness: 0,
  min: 0,
  max: 1,
  cdf: withinUnit,
  survival: (x) => withinUnit(1 - x),
  quantile: (p) => p,
  upperQuantile: (s) => 1 - s,
  closedForms: {
    tailDeviation: (below, above) => (below * above) / 2,
    wangMargin: (lambda) => normalProbabilityBelow(lambda * Math.SQRT1_2, lambda * Math.SQRT1_2),
    exponentialMargin,
  },
};

export function uniform(min: number, max: number): Distribution {
  if (!(min <= max)) throw new DomainError("invalid-value", "the `max` of a uniform cannot be below its `min`", "max");
  return affine(unitUniform, min, max - min);
}

/** ln(sinh(a/2) / (a/2)) / a. */
function exponentialMargin(aversion: number): number {
  const size = Math.abs(aversion);
  if (size < 0.1) return aversion * polynomial([1 / 24, -1 / 2880, 1 / 181440, -1 / 9676800], size * size);
  return (size / 2 + Math.log(-Math.expm1(-size) / size)) / aversion;
}
