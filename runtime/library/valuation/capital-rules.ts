import { factorCapital, sdCapital, statutoryCapital, tvarCapital, varCapital } from "../../valuation/capital-rule.ts";
import { type Definition, defineFunction, form, required } from "../definition.ts";
import { number } from "../shapes.ts";
import { liabilityExample } from "./example.ts";
import { capitalRuleKind, levelRange, needing } from "./kinds.ts";
import { FAIR_VALUE } from "./sources.ts";

const measuringSpread = needing(capitalRuleKind, "uncertainty");
const level = required(number, "The probability that the capital suffices.", levelRange);

const RUNS_OFF = "It runs off with the outgo still to come, or with the `risk_driver`.";
const PROXY = `${RUNS_OFF} It looks to the end of the run-off, so it is only a proxy for Solvency II's one-year view.`;

function example(rule: string): string {
  return liabilityExample(`capital: ${rule}`, "margin: cost_of_capital(6%)");
}

export const capitalRules: readonly Definition[] = [
  defineFunction({
    name: "sd_capital",
    doc: `Capital of so many standard deviations of the present value. ${PROXY}`,
    formula: "K₁ = multiple · sd(Y)",
    example: example("sd_capital(3)"),
    forms: [
      form(
        { multiple: required(number, "How many standard deviations.", { atLeast: 0 }) },
        measuringSpread,
        ({ multiple }) => sdCapital(multiple),
      ),
    ],
  }),
  defineFunction({
    name: "var_capital",
    doc: `Capital that tops the best estimate up to a quantile of the present value: its value at risk. ${PROXY}`,
    formula: "K₁ = quantile(Y, level) − E[Y]",
    example: example("var_capital(99.5%)"),
    forms: [form({ level }, measuringSpread, (given) => varCapital(given.level))],
  }),
  defineFunction({
    name: "tvar_capital",
    doc: `Capital that tops the best estimate up to the mean of the worst outcomes. ${PROXY}`,
    formula: "K₁ = TVaR(Y, level) − E[Y]",
    example: example("tvar_capital(99%)"),
    forms: [
      form({ level: required(number, "Where the tail starts.", levelRange) }, measuringSpread, (given) =>
        tvarCapital(given.level),
      ),
    ],
  }),
  defineFunction({
    name: "factor_capital",
    doc: `Capital as a share of the present value of the outgo, income left out. ${RUNS_OFF}`,
    formula: "K₁ = factor · outgo₁",
    example: example("factor_capital(15%)"),
    forms: [
      form(
        {
          factor: required(number, "Capital per unit of outgo.", {
            atLeast: 0,
            percent: { noun: "a capital factor", implausibleFrom: 3 },
          }),
        },
        capitalRuleKind,
        ({ factor }) => factorCapital(factor),
      ),
    ],
  }),
  defineFunction({
    name: "statutory_capital",
    doc: "The capital that statutory accounts tie up. They hold reserves undiscounted, which is more than the best estimate, and require `charge` times those reserves on top. Each year's is worked out afresh.",
    formula: "Kₙ = (unpaidₙ − best_estimateₙ) + charge · unpaidₙ",
    reference: FAIR_VALUE,
    example: example("statutory_capital(charge: 11%)"),
    forms: [
      form(
        {
          charge: required(number, "Required capital per unit of undiscounted reserves.", {
            atLeast: 0,
            percent: { noun: "a capital charge", implausibleFrom: 2 },
          }),
        },
        capitalRuleKind,
        ({ charge }) => statutoryCapital(charge),
      ),
    ],
  }),
];
