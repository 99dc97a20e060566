import { binomial, negativeBinomial, poisson } from "../../distributions/counts.ts";
import { type Definition, defineFunction, form, required } from "../definition.ts";
import { distributionKind } from "../distribution-shape.ts";
import { number } from "../shapes.ts";

const mean = required(number, "The expected number of claims.", { atLeast: 0 });

export const counts: readonly Definition[] = [
  defineFunction({
    name: "poisson",
    doc: "The number of claims when they arise independently at a known rate. Its variance equals its mean.",
    formula: "P(N = n) = e^(−mean) · meanⁿ / n!",
    example: "let storms = poisson(2.4)\nlet quiet_year = cdf(storms, 0)",
    forms: [form({ mean }, distributionKind, (given) => poisson(given.mean))],
  }),
  defineFunction({
    name: "negative_binomial",
    doc: "The number of claims when the rate is itself uncertain: a Poisson count whose mean is gamma distributed. That uncertainty does not diversify away, however large the book.",
    formula: "variance = mean + (mixing_cv · mean)²",
    example: "let claims = negative_binomial(mean: 1_200, mixing_cv: 15%)\nlet busy_year = quantile(claims, 99.5%)",
    forms: [
      form(
        {
          mean,
          mixing_cv: required(number, "The coefficient of variation of the rate. At 0 the count is Poisson.", {
            atLeast: 0,
            percent: { noun: "a coefficient of variation", implausibleFrom: 5 },
          }),
        },
        distributionKind,
        (given) => negativeBinomial(given.mean, given.mixing_cv),
      ),
    ],
  }),
  defineFunction({
    name: "binomial",
    doc: "The number of claims from a fixed number of independent risks, each of which claims at most once, such as deaths among lives.",
    formula: "mean = trials · probability; variance = mean · (1 − probability)",
    example: "let deaths = binomial(trials: 5_000, probability: 0.3%)\nlet bad_year = quantile(deaths, 99.5%)",
    forms: [
      form(
        {
          trials: required(number, "The number of risks: a whole number.", { atLeast: 0 }),
          probability: required(number, "The chance that each one claims.", {
            atLeast: 0,
            atMost: 1,
            percent: { noun: "a probability" },
          }),
        },
        distributionKind,
        ({ trials, probability }) => binomial(trials, probability),
      ),
    ],
  }),
];
