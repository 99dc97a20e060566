import { quantileMargin } from "../../distributions/tvar.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { outcomesFor, type Subject } from "../subject.ts";

/** The quantile of the present value at `level`, less its mean. */
export function percentile(level: number): MarginMethod {
  return {
    name: "percentile",
    measure(subject: Subject): Working {
      const outcomes = outcomesFor("percentile", subject);
      const margin = quantileMargin(outcomes, level);
      const covered = outcomes.quantile(level);
      const { bestEstimate } = subject;
      return { margin, covered, details: { level, quantile: bestEstimate + margin, best_estimate: bestEstimate } };
    },
  };
}
