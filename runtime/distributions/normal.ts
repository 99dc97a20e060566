import { normalCdf, normalDensity, normalQuantile, normalScore } from "../numerics/normal.ts";
import { affine } from "./affine.ts";
import type { Distribution } from "./distribution.ts";
import { requireSpread } from "./parameters.ts";

const standardNormal: Distribution = {
  family: "normal",
  mean: 0,
  sd: 1,
  skewness: 0,
  min: -Infinity,
  max: Infinity,
  cdf: normalCdf,
  survival: (z) => normalCdf(-z),
  quantile: normalQuantile,
  upperQuantile: (s) => 0 - normalQuantile(s),
  reflected: () => standardNormal,
  closedForms: {
    atScore: (z) => z,
    tailDeviation: (below, above) => normalDensity(normalScore(below, above)),
    wangMargin: (lambda) => lambda,
    exponentialMargin: (aversion) => aversion / 2,
  },
};

export function normal(mean: number, sd: number): Distribution {
  requireSpread(sd);
  return affine(standardNormal, mean, sd);
}
