import type { ClosedForms, Distribution } from "./distribution.ts";

/** −X, for a distribution without a transform. */
export function reflect(d: Distribution): Distribution {
  if (d.reflected) return d.reflected();
  return {
    family: d.family,
    mean: -d.mean,
    sd: d.sd,
    skewness: 0 - d.skewness,
    min: -d.max,
    max: -d.min,
    cdf: (x) => d.survival(-x),
    survival: (x) => d.cdf(-x),
    quantile: (p) => -d.upperQuantile(p),
    upperQuantile: (s) => -d.quantile(s),
    upperTail: d.lowerTail,
    lowerTail: d.upperTail,
    reflected: () => d,
    approximation: d.approximation,
    closedForms: d.closedForms && reflectClosedForms(d.closedForms),
  };
}

function reflectClosedForms(forms: ClosedForms): ClosedForms {
  const { atScore, deviationAtScore, tailDeviation, wangMargin, exponentialMargin } = forms;
  return {
    atScore: atScore && ((z) => -atScore(-z)),
    deviationAtScore: deviationAtScore && ((z) => -deviationAtScore(-z)),
    tailDeviation: tailDeviation && ((below, above) => tailDeviation(above, below)),
    wangMargin: (lambda) => {
      const margin = wangMargin?.(-lambda);
      return margin === undefined ? undefined : -margin;
    },
    exponentialMargin: exponentialMargin && ((aversion) => -exponentialMargin(-aversion)),
  };
}
