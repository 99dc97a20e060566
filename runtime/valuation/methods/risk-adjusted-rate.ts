import { type Curve, presentValueOf } from "../curve.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import type { Subject } from "../subject.ts";

/** What discounting the expected cash flows at a lower rate adds to their value. */
export function riskAdjustedRate(discount: Curve): MarginMethod {
  return {
    name: "risk_adjusted_rate",
    measure({ cashflows, bestEstimate }: Subject): Working {
      const value = presentValueOf(cashflows, discount);
      return { margin: value - bestEstimate, details: { adjusted_value: value, best_estimate: bestEstimate } };
    },
  };
}
