import { calibrated } from "../../valuation/methods/calibrated.ts";
import { explicit } from "../../valuation/methods/explicit.ts";
import { greatest } from "../../valuation/methods/greatest.ts";
import { riskAdjustedRate } from "../../valuation/methods/risk-adjusted-rate.ts";
import { type Definition, defineFunction, form, required } from "../definition.ts";
import { each, number } from "../shapes.ts";
import { liabilityExample } from "./example.ts";
import { discount, discountRange, marginMethodKind, schedule } from "./kinds.ts";

/** The methods that need neither a spread of outcomes nor capital of their own. */
export const otherMethods: readonly Definition[] = [
  defineFunction({
    name: "explicit",
    doc: "Provisions for adverse deviation: the present value of the cash flows under padded assumptions, less the best estimate.",
    formula: "M = Σ padded amount · v(time) − E[Y]",
    example:
      "let claims = [100, 110, 120]\nliability term {\n  cashflows: claims - 105\n  discount: 4%\n  margin: explicit(110% * claims - 105)\n}",
    forms: [
      form(
        { cashflows: required(schedule, "All the cash flows, under the padded assumptions.") },
        marginMethodKind,
        ({ cashflows }) => explicit(cashflows),
      ),
    ],
  }),
  defineFunction({
    name: "risk_adjusted_rate",
    doc: "The expected cash flows discounted at a lower rate, less the best estimate. The margin grows with the time to payment, whatever the risk.",
    formula: "M = Σ expected amount · v*(time) − E[Y], where v* discounts at the lower rate",
    example: liabilityExample("margin: risk_adjusted_rate(1%)"),
    forms: [
      form(
        { discount: required(discount, "The lower rate or curve itself, not the reduction.", discountRange) },
        marginMethodKind,
        (given) => riskAdjustedRate(given.discount),
      ),
    ],
  }),
  defineFunction({
    name: "calibrated",
    doc: "Works back from a value that you already have, such as the booked reserve or a premium net of costs, to the margin in it. `confidence` and `implied` then say how prudent that value is.",
    formula: "M = to − E[Y]",
    example: `${liabilityExample("margin: calibrated(to: 1_050)")}\nlet level = claims.confidence`,
    forms: [
      form({ to: required(number, "The best estimate plus the margin.") }, marginMethodKind, ({ to }) =>
        calibrated(to),
      ),
    ],
  }),
  defineFunction({
    name: "greatest",
    doc: "The largest of several margins. The method that gives it also gives the run-off and the `details`, which add all the `margins` and the position of the one `chosen`.",
    formula: "M = max(M₁, M₂, …)",
    example: liabilityExample("margin: greatest([percentile(75%), sd_multiple(0.5)])"),
    forms: [
      form(
        { methods: required(each(marginMethodKind), "The methods to choose among.") },
        marginMethodKind,
        ({ methods }) => greatest(methods),
      ),
    ],
  }),
];
