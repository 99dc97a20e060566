import { tvar } from "../../distributions/tvar.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { outcomesFor, type Subject } from "../subject.ts";

/** The mean of the quantiles above `level`, less the mean of them all. */
export function tailExpectation(level: number): MarginMethod {
  return {
    name: "tail_expectation",
    measure(subject: Subject): Working {
      const outcomes = outcomesFor("tail_expectation", subject);
      const tailMean = tvar(outcomes, level);
      const { bestEstimate } = subject;
      return { margin: tailMean - bestEstimate, details: { level, tvar: tailMean, best_estimate: bestEstimate } };
    },
  };
}
