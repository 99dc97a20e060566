import { compound } from "../../distributions/compound.ts";
import { independentSum } from "../../distributions/independent-sum.ts";
import { mixture } from "../../distributions/mixture.ts";
import { type Definition, defineFunction, form, required } from "../definition.ts";
import { distribution, distributionKind } from "../distribution-shape.ts";
import { each, numbers } from "../shapes.ts";

export const totals: readonly Definition[] = [
  defineFunction({
    name: "compound",
    doc: "The total of a random number of independent claims. Its moments and its chance of no claims are exact. Its other figures come from grids that size themselves, to 0.01% on quantiles and TVaR and 0.1% on margins; a warning says so where they fall short.",
    formula: "X₁ + … + X_N; mean = E[N] · E[X]; variance = E[N] · Var(X) + Var(N) · E[X]²",
    example:
      "let total = compound(count: poisson(120), size: lognormal(mean: 4_000, cv: 150%))\nlet one_in_200 = quantile(total, 99.5%)",
    forms: [
      form(
        {
          count: required(distribution, "The number of claims: a whole number, or any distribution of whole numbers."),
          size: required(distribution, "The amount of each claim."),
        },
        distributionKind,
        ({ count, size }) => compound(count, size),
      ),
    ],
  }),
  defineFunction({
    name: "independent_sum",
    doc: "The total of amounts that are independent of one another. A part that is listed twice counts as two independent copies. For amounts that move together, use a `portfolio`.",
    example:
      "let total = independent_sum([lognormal(mean: 80, cv: 20%), gamma(mean: 40, cv: 60%), 5])\nlet tail = tvar(total, 99%)",
    forms: [
      form({ parts: required(each(distribution), "Distributions or numbers.") }, distributionKind, ({ parts }) =>
        independentSum(parts),
      ),
    ],
  }),
  defineFunction({
    name: "mixture",
    doc: "One of several distributions, drawn by chance: an ordinary year or a catastrophic one, a small claim or a large one. Probabilities are averaged, not amounts.",
    formula: "F(x) = Σ weight · Fᵢ(x)",
    example:
      "let claim = mixture([gamma(mean: 2_000, cv: 80%), pareto(shape: 2.5, scale: 90_000)], weights: [98%, 2%])\nlet large = quantile(claim, 99.9%)",
    forms: [
      form(
        {
          parts: required(each(distribution), "Distributions or numbers."),
          weights: required(numbers, "The chance of each part, scaled to sum to 1.", { atLeast: 0 }),
        },
        distributionKind,
        ({ parts, weights }) => mixture(parts, weights),
      ),
    ],
  }),
];
