import { comonotonicParts } from "../../distributions/comonotonic-sum.ts";
import { distortionMargin } from "../../distributions/distortion.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { outcomesFor, type Subject } from "../subject.ts";

/** What the mean gains when each probability of exceedance s is replaced by g(s). */
export function distortion(g: (survival: number) => number): MarginMethod {
  return {
    name: "distortion",
    measure(subject: Subject): Working {
      const parts = comonotonicParts(outcomesFor("distortion", subject));
      const margin = parts.reduce((sum, part) => sum + distortionMargin(part, g), 0);
      const { bestEstimate } = subject;
      return { margin, distortion: g, details: { distorted_mean: bestEstimate + margin, best_estimate: bestEstimate } };
    },
  };
}
