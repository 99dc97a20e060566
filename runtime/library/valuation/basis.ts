import type { Context } from "../context.ts";
import { type Definition, defineBlock, optional } from "../definition.ts";
import { warnOfPercentage } from "../percent-slip.ts";
import { named, number } from "../shapes.ts";
import { capitalRule, discount, discountRange, marginMethodKind } from "./kinds.ts";

/** The fields that a basis can supply. */
export const basisFields = {
  discount: optional(
    discount,
    "A flat rate or a curve. It is needed with `payments` or `cashflows`, and is otherwise 0.",
    discountRange,
  ),
  tax: optional(number, "The rate of tax on income, for the methods that use it.", {
    atLeast: 0,
    below: 1,
    percent: { noun: "a tax rate" },
  }),
  capital: optional(
    capitalRule,
    "A capital rule, an opening amount that runs off, or a list with each year's capital.",
    { atLeast: 0 },
  ),
  margin: optional(marginMethodKind, "The method of the booked margin."),
  compare: optional(named(marginMethodKind), "Further methods, by name, to show beside the booked one."),
};

export function warnOfPercentCapital(context: Context): void {
  warnOfPercentage(context, "capital", (written) => `\`var_capital(${written})\` or \`factor_capital(${written})\``);
}

export const basis: Definition = defineBlock({
  name: "basis",
  doc: "Assumptions that several liabilities share. A liability that names it takes from it each field that it does not write itself.",
  example: `basis year_end {
  discount: 3.5%
  capital: var_capital(99.5%)
  margin: cost_of_capital(6%)
}
liability motor {
  basis: year_end
  distribution: lognormal(mean: 1_000, cv: 15%)
  payments: [50%, 30%, 20%]
}`,
  fields: basisFields,
  build: (_, context) => warnOfPercentCapital(context),
  results: {},
});
