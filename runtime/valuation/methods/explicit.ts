import { presentValueOf } from "../curve.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import type { Schedule } from "../schedule.ts";
import type { Subject } from "../subject.ts";

/** Provisions for adverse deviation: what padding the assumptions adds to the present value. */
export function explicit(paddedCashflows: Schedule): MarginMethod {
  return {
    name: "explicit",
    statesAmount: true,
    measure({ discount, bestEstimate }: Subject): Working {
      const value = presentValueOf(paddedCashflows, discount());
      return { margin: value - bestEstimate, details: { padded_value: value, best_estimate: bestEstimate } };
    },
  };
}
