import { wangMargin } from "../../distributions/distortion.ts";
import { normalCdf, normalQuantile } from "../../numerics/normal.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { outcomesFor, type Subject } from "../subject.ts";

/** Wang (2000), with F*(y) = Φ(Φ⁻¹(F(y)) − λ). */
export function wang(lambda: number): MarginMethod {
  return {
    name: "wang",
    measure(subject: Subject): Working {
      const margin = wangMargin(outcomesFor("wang", subject), lambda);
      const { bestEstimate } = subject;
      const distortion = (survival: number): number => normalCdf(normalQuantile(survival) + lambda);
      return {
        margin,
        distortion,
        details: { lambda, distorted_mean: bestEstimate + margin, best_estimate: bestEstimate },
      };
    },
  };
}
