import type { MarginMethod, Working } from "../margin-method.ts";
import type { Subject } from "../subject.ts";

/** The margin inside a given value, such as a held reserve or a net premium. */
export function calibrated(to: number): MarginMethod {
  return {
    name: "calibrated",
    statesAmount: true,
    measure: ({ bestEstimate }: Subject): Working => ({
      margin: to - bestEstimate,
      details: { to, best_estimate: bestEstimate },
    }),
  };
}
