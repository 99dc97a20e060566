import { distortionMargin } from "../../distributions/distortion.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { outcomesFor, type Subject } from "../subject.ts";

/** The mean under the survival function g(S(y)), less the plain mean. */
export function distortion(g: (survival: number) => number): MarginMethod {
  return {
    name: "distortion",
    measure(subject: Subject): Working {
      const margin = distortionMargin(outcomesFor("distortion", subject), g);
      const { bestEstimate } = subject;
      return { margin, details: { distorted_mean: bestEstimate + margin, best_estimate: bestEstimate } };
    },
  };
}
