import { costOfCapital } from "../../valuation/methods/cost-of-capital.ts";
import { costOfHoldingCapital } from "../../valuation/methods/cost-of-holding-capital.ts";
import { targetReturn } from "../../valuation/methods/target-return.ts";
import { type Definition, defaulted, defineFunction, form, optional, required } from "../definition.ts";
import { boolean, choice, number } from "../shapes.ts";
import { liabilityExample } from "./example.ts";
import { discount, discountRange, marginMethodKind, needing, rateRange, shareRange } from "./kinds.ts";
import { FAIR_VALUE, STROMMEN } from "./sources.ts";

const timing = choice("start", "end");
const TIMING = "Whether each year's cost falls due at its start or its end.";
const grossUp = defaulted(
  boolean,
  false,
  "Divides by 1 − `tax`, so that the cost is still met after tax on the margin.",
);

/** The methods that charge for the capital held through the run-off. */
export const capitalMethods: readonly Definition[] = [
  defineFunction({
    name: "cost_of_capital",
    doc: "The present value of a yearly charge on the capital held until the last payment. It needs `capital`. `std/regimes` has the rates and tapers of Solvency II and Solvency UK.",
    formula: "M = rate · Σ Kₙ · max(taper^(n−1), floor) · v(n), or v(n − 1) in advance",
    reference: "Commission Delegated Regulation (EU) 2015/35, Article 37",
    example: liabilityExample("capital: var_capital(99.5%)", "margin: cost_of_capital(6%)"),
    forms: [
      form(
        {
          rate: required(
            number,
            "The yearly charge, above the return that the capital earns.",
            rateRange("a cost of capital"),
          ),
          taper: defaulted(number, 1, "Each year's weight, as a share of the year before's.", shareRange("a taper")),
          floor: defaulted(number, 0, "The least weight that the taper leaves.", shareRange("a floor")),
          timing: defaulted(timing, "end", TIMING),
          discount: optional(discount, "For the charges alone, in place of the liability's.", discountRange),
          gross_up: grossUp,
        },
        needing(marginMethodKind, "capital"),
        (given) => costOfCapital({ ...given, grossUp: given.gross_up }),
      ),
    ],
  }),
  defineFunction({
    name: "target_return",
    doc: "The margin that lifts the return on capital from what its assets earn to a target: a cost of capital at the difference, charged in advance. It needs `capital`.",
    formula: "M = (roe − earned) · Σ Kₙ · v(n − 1)",
    reference: STROMMEN,
    example: liabilityExample("capital: sd_capital(3)", "margin: target_return(roe: 14%, earned: 6%)"),
    forms: [
      form(
        {
          roe: required(number, "The target return on equity.", rateRange("a return on equity")),
          earned: required(number, "The return on the assets that back the capital.", rateRange("an earned rate")),
        },
        needing(marginMethodKind, "capital"),
        ({ roe, earned }) => targetReturn(roe, earned),
      ),
    ],
  }),
  defineFunction({
    name: "cost_of_holding_capital",
    doc: "What shareholders lose by holding capital in an insurer rather than investing it themselves, discounted at after-tax rates. It needs `capital` and `tax`. Its `details` give the margin both `after_tax` and `pre_tax`.",
    formula: "M = Σ cost · Kₙ · w(n − 1), or w(n) in arrears, where w discounts at fₙ · (1 − tax)",
    reference: FAIR_VALUE,
    example: liabilityExample(
      "tax: 21%",
      "capital: statutory_capital(11%)",
      "margin: cost_of_holding_capital(cost: 4.8%)",
    ),
    forms: [
      form(
        {
          cost: optional(
            number,
            "The yearly cost per unit of capital. By default double taxation alone: `tax` times that year's forward rate fₙ.",
            rateRange("a cost of holding capital"),
          ),
          timing: defaulted(timing, "start", TIMING),
          gross_up: grossUp,
        },
        needing(marginMethodKind, "capital", "tax"),
        (given) => costOfHoldingCapital({ ...given, grossUp: given.gross_up }),
      ),
    ],
  }),
];
