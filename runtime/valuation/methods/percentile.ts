import type { MarginMethod, Working } from "../margin-method.ts";
import { outcomesFor, type Subject } from "../subject.ts";

/** The quantile of the present value at `level`, less its mean. */
export function percentile(level: number): MarginMethod {
  return {
    name: "percentile",
    measure(subject: Subject): Working {
      const quantile = outcomesFor("percentile", subject).quantile(level);
      const { bestEstimate } = subject;
      return { margin: quantile - bestEstimate, details: { level, quantile, best_estimate: bestEstimate } };
    },
  };
}
