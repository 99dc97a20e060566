import { discrete } from "../../distributions/discrete.ts";
import type { Distribution } from "../../distributions/distribution.ts";
import { expected } from "../../distributions/expected.ts";
import { meanOf, sdOf, skewnessOf, varianceOf } from "../../distributions/moments.ts";
import { cdfOf, quantileOf, tvar } from "../../distributions/tvar.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { meansOf } from "../../valuation/paths.ts";
import { type Definition, defineFunction, type Form, form, required } from "../definition.ts";
import { distribution } from "../distribution-shape.ts";
import { pathsKind } from "../paths-shape.ts";
import { converted, either, number, numberFunction, numbers } from "../shapes.ts";

/** Lists never change, and a spec often asks one for many quantiles, each of which would sort it again. */
const samples = new WeakMap<Float64Array, Distribution>();

function sampleOf(values: Float64Array): Distribution {
  if (values.length === 0) throw new DomainError("does-not-exist", "an empty list has no distribution to measure", "d");
  const sample = samples.get(values) ?? discrete(values);
  samples.set(values, sample);
  return sample;
}

const d = required(
  either(distribution, converted(numbers, sampleOf)),
  "A distribution, or a list of numbers, which stands for `discrete` of it: each item equally likely.",
);
const p = required(number, "The level.", { atLeast: 0, atMost: 1, percent: { noun: "a level" } });

function moment(of: (outcomes: Distribution) => number): Form[] {
  return [form({ d }, number, (given) => of(given.d))];
}

export const measures: readonly Definition[] = [
  defineFunction({
    name: "mean",
    doc: "The expected value of a distribution, or the average of a list; of paths, a list with each year's mean. It is an error where the mean is infinite.",
    example: "let average_claim = mean(pareto(shape: 3, scale: 2_000))\nlet average_ratio = mean([62%, 71%, 68%])",
    forms: [...moment(meanOf), form({ d: required(pathsKind, "Paths.") }, numbers, (given) => meansOf(given.d))],
  }),
  defineFunction({
    name: "sd",
    doc: "The standard deviation. A list is taken as the whole distribution, so the divisor is n, as in a spreadsheet's STDEV.P. It is an error where the variance is infinite.",
    example: "let spread = sd(lognormal(mean: 100, cv: 12%))",
    forms: moment(sdOf),
  }),
  defineFunction({
    name: "variance",
    doc: "The square of the standard deviation. A list is taken as the whole distribution, so the divisor is n, as in a spreadsheet's VAR.P.",
    example: "let v = variance(gamma(shape: 4, scale: 25))",
    forms: moment(varianceOf),
  }),
  defineFunction({
    name: "skewness",
    doc: "How lopsided a distribution is: positive where the longer tail is that of large losses. A list is taken as the whole distribution, as in a spreadsheet's SKEW.P.",
    formula: "E[(X − mean)³] / sd³",
    example: "let skew = skewness(lognormal(mean: 100, cv: 30%))",
    forms: moment(skewnessOf),
  }),
  defineFunction({
    name: "cdf",
    doc: "The probability that the outcome is `x` or less.",
    formula: "F(x) = P(X ≤ x)",
    example: "let sufficiency = cdf(lognormal(mean: 100, cv: 12%), 110)",
    forms: [form({ d, x: required(number, "An amount.") }, number, (given) => cdfOf(given.d, given.x))],
  }),
  defineFunction({
    name: "quantile",
    doc: "The value at risk: the least amount that suffices with probability `p`. Of scenarios or a list it is always one of the values; unlike a spreadsheet's PERCENTILE, it does not interpolate.",
    formula: "the least x with F(x) ≥ p",
    example: "let one_in_200 = quantile(lognormal(mean: 100, cv: 12%), 99.5%)",
    forms: [form({ d, p }, number, (given) => quantileOf(given.d, given.p))],
  }),
  defineFunction({
    name: "tvar",
    doc: "The tail value at risk, or expected shortfall: the mean of the quantiles above `p`. A scenario that straddles the level counts with the part of its weight above it.",
    formula: "∫ quantile(u) du over p < u < 1, divided by 1 − p",
    example: "let worst_one_percent = tvar(lognormal(mean: 100, cv: 12%), 99%)",
    forms: [form({ d, p }, number, (given) => tvar(given.d, given.p))],
  }),
  defineFunction({
    name: "expected",
    doc: "The expected value of a function of the outcome. The function may have kinks and jumps, though a narrow spike that leaves no trace on either side can be missed: take the probability of a narrow band from `cdf`. It is an error where the expectation is infinite.",
    formula: "E[f(X)]",
    example: "let stop_loss = expected(lognormal(mean: 100, cv: 30%), x => max(x - 120, 0))",
    forms: [
      form({ d, f: required(numberFunction, "A function of the outcome.") }, number, (given) =>
        expected(given.d, given.f),
      ),
    ],
  }),
];
