import { affine } from "../../distributions/affine.ts";
import type { Distribution } from "../../distributions/distribution.ts";
import { exponentialMargin } from "../../distributions/exponential-margin.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { outcomesFor, type Subject } from "../subject.ts";

/** ln E[e^(aY)] / a − E[Y], for an aversion of either sign, and its limit at 0. */
function marginAt(outcomes: Distribution, aversion: number): number {
  if (aversion === 0) return 0;
  return aversion > 0 ? exponentialMargin(outcomes, aversion) : -exponentialMargin(affine(outcomes, 0, -1), -aversion);
}

/** The price at which an insurer with constant absolute risk aversion is indifferent to the liability. */
export function exponentialUtility(aversion: number): MarginMethod {
  return {
    name: "exponential_utility",
    measure(subject: Subject): Working {
      const margin = marginAt(outcomesFor("exponential_utility", subject), aversion);
      const { bestEstimate } = subject;
      return {
        margin,
        details: { aversion, certainty_equivalent: bestEstimate + margin, best_estimate: bestEstimate },
      };
    },
  };
}
