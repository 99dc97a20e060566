import { type Liability, valueLiability } from "../../valuation/liability.ts";
import { type Definition, defineBlock, optional, required } from "../definition.ts";
import { distribution } from "../distribution-shape.ts";
import { result } from "../results.ts";
import { block, number, numbers, text } from "../shapes.ts";
import { basisFields, warnOfPercentCapital } from "./basis.ts";
import { liabilityExample } from "./example.ts";
import { marginMethodKind, rateRange, schedule } from "./kinds.ts";
import { reviewLiability } from "./review.ts";
import { valuationResults } from "./valuation-results.ts";

export const liability: Definition = defineBlock({
  name: "liability",
  doc: "An obligation to pay uncertain amounts, valued as a best estimate plus a risk margin. Give either the `distribution` of the total with its `payments`, or the expected `cashflows` with their `uncertainty`. Losses are positive, and Y is the present value.",
  formula: "value = E[Y] + margin + service margin + own credit effect",
  example: liabilityExample(
    "capital: var_capital(99.5%)",
    "margin: cost_of_capital(6%)",
    "compare: { ifrs_17: percentile(75%) }",
  ),
  inheritsFrom: "basis",
  fields: {
    distribution: optional(distribution, "The undiscounted total still to be paid."),
    payments: optional(
      schedule,
      "The shares of that total, by time, adding up to 100%; a recovery is negative. Without them the total is already a present value.",
    ),
    cashflows: optional(
      schedule,
      "In place of those two: the expected amounts, or paths of them; outgo is positive and income negative.",
    ),
    uncertainty: optional(
      distribution,
      "With `cashflows`: a distribution whose deviations from its mean are those of the present value.",
    ),
    ...basisFields,
    margin: required(marginMethodKind, "The method of the booked margin."),
    risk_driver: optional(
      numbers,
      "A yearly measure of the risk that remains, such as the sum at risk. Capital and margin then follow it, and not the outgo.",
      { atLeast: 0 },
    ),
    basis: optional(
      block("basis"),
      "Supplies any of `discount`, `tax`, `capital`, `margin` and `compare` not written here.",
    ),
    premium: optional(number, "The premium received at issue, for `gain_at_issue`."),
    acquisition_costs: optional(number, "The costs paid at issue, for `gain_at_issue`."),
    service_margin: optional(number, "A present amount for services other than bearing risk, added to the value."),
    own_credit: optional(
      number,
      "The insurer's own credit spread, added to each spot rate.",
      rateRange("a credit spread"),
    ),
    name: optional(text, "A name for a liability that is made in a list."),
  },
  review: reviewLiability,
  build: (fields, context): Liability => {
    warnOfPercentCapital(context);
    return valueLiability(
      {
        ...fields,
        taxInherited: !context.wasWritten("tax"),
        riskDriver: fields.risk_driver,
        acquisitionCosts: fields.acquisition_costs,
        serviceMargin: fields.service_margin,
        ownCredit: fields.own_credit,
      },
      (caveat) => context.warn(caveat),
    );
  },
  results: {
    ...valuationResults,
    own_credit_effect: result(
      number,
      "What the `own_credit` spread adds to the best estimate. Neither IFRS 17 nor Solvency II allows it; an exit value does.",
      ({ ownCreditEffect }: Liability) => ownCreditEffect(),
    ),
    gain_at_issue: result(
      number,
      "The `premium` less `acquisition_costs` and the value. It belongs to an exit value: IFRS 17 defers it.",
      ({ gainAtIssue }: Liability) => gainAtIssue(),
    ),
  },
});
