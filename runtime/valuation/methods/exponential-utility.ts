import { exponentialMargin } from "../../distributions/exponential-margin.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { outcomesFor, type Subject } from "../subject.ts";

/** The price at which an insurer with constant absolute risk aversion is indifferent to the liability. */
export function exponentialUtility(aversion: number): MarginMethod {
  return {
    name: "exponential_utility",
    measure(subject: Subject): Working {
      const margin = exponentialMargin(outcomesFor("exponential_utility", subject), aversion);
      const { bestEstimate } = subject;
      return {
        margin,
        details: { aversion, certainty_equivalent: bestEstimate + margin, best_estimate: bestEstimate },
      };
    },
  };
}
