import { affine } from "../../distributions/affine.ts";
import { certaintyEquivalent } from "../../distributions/certainty-equivalent.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { outcomesFor, type Subject } from "../subject.ts";

/** The sure loss that is as bad as the uncertain profit E[Y] − Y. */
export function expectedUtility(utility: (profit: number) => number): MarginMethod {
  return {
    name: "expected_utility",
    measure(subject: Subject): Working {
      const { bestEstimate } = subject;
      const profit = affine(outcomesFor("expected_utility", subject), bestEstimate, -1);
      const sureProfit = certaintyEquivalent(profit, utility);
      const margin = 0 - sureProfit;
      const details = {
        expected_utility: utility(sureProfit),
        certainty_equivalent: bestEstimate + margin,
        best_estimate: bestEstimate,
      };
      return { margin, details };
    },
  };
}
