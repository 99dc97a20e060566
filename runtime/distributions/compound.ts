import { DomainError } from "../numerics/domain-error.ts";
import { affine } from "./affine.ts";
import { aggregate } from "./aggregate.ts";
import { constant } from "./constant.ts";
import type { Distribution } from "./distribution.ts";
import { generatingOf } from "./generating.ts";
import { closedSum } from "./independent-sum.ts";

/** The sum of `count` independent claims of `size`. */
export function compound(count: Distribution, size: Distribution): Distribution {
  if (!generatingOf(count)) {
    const fault =
      count.min === count.max
        ? `it is ${count.min}`
        : `this ${count.family} distribution has ${count.min < 0 ? "negative" : "other"} outcomes`;
    const advice = "use `poisson`, `negative_binomial`, `binomial` or a `discrete` of whole numbers";
    throw new DomainError(
      "invalid-value",
      `a \`count\` must be a whole number, 0 or more, but ${fault}; ${advice}`,
      "count",
    );
  }
  if (count.max === 0) return constant(0);
  if (size.min === size.max) return affine(count, 0, size.min);
  return count.min === count.max ? closedSum([size], Math.round(count.min)) : aggregate("compound", [{ count, size }]);
}
