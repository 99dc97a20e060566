import type { Range } from "../../../language/signature.ts";
import type { Distribution } from "../../distributions/distribution.ts";
import { gamma, gammaFromMoments } from "../../distributions/gamma.ts";
import { lognormal, lognormalFromMoments } from "../../distributions/lognormal.ts";
import { normal } from "../../distributions/normal.ts";
import { pareto } from "../../distributions/pareto.ts";
import { uniform } from "../../distributions/uniform.ts";
import { weibull } from "../../distributions/weibull.ts";
import { type Definition, defineFunction, type Form, form, required } from "../definition.ts";
import { distributionKind } from "../distribution-shape.ts";
import { warnOfPercentage } from "../percent-slip.ts";
import { number } from "../shapes.ts";

type Family = (first: number, second: number) => Distribution;

const positive: Range = { above: 0 };

function byMoments(family: Family, meanRange?: Range): Form[] {
  const mean = required(number, "The expected amount.", meanRange);
  const sd = required(number, "The standard deviation.", { atLeast: 0 });
  const cv = required(number, "The coefficient of variation: the standard deviation as a share of the mean's size.", {
    atLeast: 0,
    percent: { noun: "a coefficient of variation", implausibleFrom: 5 },
  });
  return [
    form({ mean, sd }, distributionKind, (given, context) => {
      // Beside a small mean, such as a rate or a loss ratio, a percentage is as it should be.
      if (Math.abs(given.mean) >= 10) warnOfPercentage(context, "sd", (written) => `\`cv: ${written}\``);
      return family(given.mean, given.sd);
    }),
    form({ mean, cv }, distributionKind, (given) => family(given.mean, given.cv * Math.abs(given.mean))),
  ];
}

function byShapeAndScale(family: Family, shapeDoc: string): Form {
  const shape = required(number, shapeDoc, positive);
  const scale = required(number, "An amount, to which every outcome is proportional.", positive);
  return form({ shape, scale }, distributionKind, (given) => family(given.shape, given.scale));
}

export const normalDefinition: Definition = defineFunction({
  name: "normal",
  doc: "The normal distribution, from its mean and either `sd` or `cv`. It is symmetric and allows negative outcomes, so it suits a large, diversified total better than a single line of claims.",
  example: "let claims = normal(mean: 100, sd: 12)\nlet bad_year = quantile(claims, 99.5%)",
  forms: byMoments(normal),
});

export const families: readonly Definition[] = [
  normalDefinition,
  defineFunction({
    name: "lognormal",
    doc: "The lognormal distribution: positive and skewed, the usual choice for a claims reserve. By position it takes the mean and the standard deviation of the amount. Name `mu` and `sigma` to give those of its logarithm instead.",
    formula: "X = e^(μ + σZ), with σ² = ln(1 + cv²) and μ = ln(mean) − σ²/2",
    example: "let reserve = lognormal(mean: 100, cv: 12%)\nlet claim = lognormal(mu: 8.5, sigma: 1.2)",
    forms: [
      ...byMoments(lognormalFromMoments, positive),
      form(
        {
          mu: required(number, "The mean of the logarithm of the amount."),
          sigma: required(number, "The standard deviation of the logarithm of the amount.", { atLeast: 0 }),
        },
        distributionKind,
        ({ mu, sigma }) => lognormal(mu, sigma),
      ),
    ],
  }),
  defineFunction({
    name: "gamma",
    doc: "The gamma distribution: positive and skewed, with a lighter tail than the lognormal. By position it takes the mean and the standard deviation. Name `shape` and `scale` to give those instead.",
    formula: "mean = shape · scale; cv = 1 / √shape",
    example: "let reserve = gamma(mean: 100, cv: 20%)\nlet same = gamma(shape: 25, scale: 4)",
    forms: [
      ...byMoments(gammaFromMoments, positive),
      byShapeAndScale(gamma, "The larger it is, the nearer to normal; 1 gives the exponential distribution."),
    ],
  }),
  defineFunction({
    name: "pareto",
    doc: "The Pareto distribution that starts at 0 (type II, or Lomax), for large claims. Its mean exists for a shape above 1, its standard deviation above 2 and its skewness above 3. For the single-parameter Pareto above a threshold t, write `t + pareto(shape, scale: t)`.",
    formula: "P(X > x) = (scale / (x + scale))^shape, for x ≥ 0",
    example:
      "let large_claim = pareto(shape: 2.5, scale: 150_000)\nlet over_a_million = 1 - cdf(large_claim, 1_000_000)",
    forms: [byShapeAndScale(pareto, "The tail index: the smaller it is, the heavier the tail.")],
  }),
  defineFunction({
    name: "weibull",
    doc: "The Weibull distribution, whose tail is heavier than the exponential's for a shape below 1 and lighter above it.",
    formula: "P(X > x) = exp(−(x / scale)^shape), for x ≥ 0",
    example: "let claim = weibull(shape: 0.8, scale: 5_000)\nlet average = mean(claim)",
    forms: [byShapeAndScale(weibull, "The smaller it is, the heavier the tail.")],
  }),
  defineFunction({
    name: "uniform",
    doc: "Every amount between `min` and `max` is equally likely.",
    example: "let settlement = uniform(min: 30, max: 100)\nlet upper_quartile = quantile(settlement, 75%)",
    forms: [
      form(
        { min: required(number, "The least outcome."), max: required(number, "The greatest outcome.") },
        distributionKind,
        ({ min, max }) => uniform(min, max),
      ),
    ],
  }),
];
