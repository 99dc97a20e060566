import { tvarMargin } from "../../distributions/tvar.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { outcomesFor, type Subject } from "../subject.ts";

/** The mean of the quantiles above `level`, less the mean of them all. */
export function tailExpectation(level: number): MarginMethod {
  return {
    name: "tail_expectation",
    measure(subject: Subject): Working {
      const margin = tvarMargin(outcomesFor("tail_expectation", subject), level);
      const { bestEstimate } = subject;
      const distortion = (survival: number): number => Math.min(survival / (1 - level), 1);
      return { margin, distortion, details: { level, tvar: bestEstimate + margin, best_estimate: bestEstimate } };
    },
  };
}
