import { discrete } from "../../distributions/discrete.ts";
import type { Distribution } from "../../distributions/distribution.ts";
import { normal } from "../../distributions/normal.ts";
import { twoPoint } from "../../distributions/two-point.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { type Definition, defaulted, defineFunction, form, optional, required } from "../definition.ts";
import { distributionKind } from "../distribution-shape.ts";
import { anyFunction, converted, either, type Input, number, numbers } from "../shapes.ts";
import { LibraryFunction } from "../value.ts";
import { normalDefinition } from "./families.ts";

/** The normal alone needs no parameters to fix its shape. */
const bareNormal: Input<Distribution> = converted(anyFunction, (family) => {
  if (family instanceof LibraryFunction && family.definition === normalDefinition) return normal(0, 1);
  throw new DomainError(
    "invalid-value",
    "`shape` must be `normal` or a whole distribution, such as `lognormal(mean: 1, cv: 30%)`",
    "shape",
  );
});

export const scenarios: readonly Definition[] = [
  defineFunction({
    name: "discrete",
    doc: "A distribution over the given values: scenarios, or a sample. Its standard deviation is that of the distribution itself, with divisor n rather than n − 1.",
    example: "let lawsuit = discrete([0, 2_000, 15_000], weights: [60%, 30%, 10%])\nlet average = mean(lawsuit)",
    forms: [
      form(
        {
          values: required(numbers, "The outcomes, in any order."),
          weights: optional(numbers, "One for each value, scaled to sum to 1. Equal if left out.", { atLeast: 0 }),
        },
        distributionKind,
        ({ values, weights }) => discrete(values, weights),
      ),
    ],
  }),
  defineFunction({
    name: "two_point",
    doc: "A distribution from two runs of a model: a baseline, taken as the mean, and a shock, taken as the quantile at `level`. The `shape` is moved and stretched to pass through both.",
    formula: "A + B·X, with mean `baseline` and the quantile at `level` equal to `shock`",
    reference: "Zinkovsky (2007)",
    example:
      "let guarantee = two_point(baseline: -26, shock: 25)\nlet skewed = two_point(-26, 25, shape: lognormal(mean: 1, cv: 30%))",
    forms: [
      form(
        {
          baseline: required(number, "The expected amount."),
          shock: required(number, "The amount in the shocked run."),
          level: defaulted(number, 0.995, "The probability that the outcome is no more than `shock`.", {
            above: 0,
            below: 1,
            percent: { noun: "a level" },
          }),
          shape: {
            ...optional(either(distributionKind, bareNormal), "`normal`, or any distribution; only its shape counts."),
            defaultText: "normal",
          },
        },
        distributionKind,
        ({ baseline, shock, level, shape }) => twoPoint(baseline, shock, level, shape ?? normal(0, 1)),
      ),
    ],
  }),
];
