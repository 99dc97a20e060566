import { affine, transformOf } from "../../distributions/affine.ts";
import { attempt } from "../../numerics/attempt.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { sureProfit } from "../pricing/sure-profit.ts";
import { outcomesFor, type Subject } from "../subject.ts";

/** The sure loss that is as bad as the uncertain profit E[Y] − Y. */
export function expectedUtility(utility: (profit: number) => number): MarginMethod {
  return {
    name: "expected_utility",
    measure(subject: Subject): Working {
      const { bestEstimate } = subject;
      const outcomes = outcomesFor("expected_utility", subject);
      // From the base, so that the rounding of a large shift is not taken for a margin.
      const { base, scale } = transformOf(outcomes);
      const profit = affine(base, scale * base.mean, -scale);
      const equivalent = sureProfit(profit, utility);
      const margin = 0 - equivalent;
      // The utility of an exact margin may still overflow.
      const score = attempt(utility, equivalent);
      const details = {
        ...(!Number.isNaN(score) && { expected_utility: score }),
        certainty_equivalent: bestEstimate + margin,
        best_estimate: bestEstimate,
      };
      return { margin, details };
    },
  };
}
