import { unionType } from "../../../language/types.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { presentValueOf, presentValuesOf, spotCurve } from "../../valuation/curve.ts";
import { impliedRate } from "../../valuation/implied-rate.ts";
import { LONGEST_RUNOFF } from "../../valuation/runoff.ts";
import { datedSchedule, decay, lumpSum, scheduleOf, yearlySchedule } from "../../valuation/schedule.ts";
import { type Definition, defaulted, defineFunction, form, required } from "../definition.ts";
import { distributionKind } from "../distribution-shape.ts";
import { pathsKind } from "../paths-shape.ts";
import { anything, choice, either, number, numbers, typed } from "../shapes.ts";
import { curveKind, discount, discountRange, rateRange, schedule, scheduleKind, shareRange } from "./kinds.ts";

const timing = defaulted(choice("start", "middle", "end"), "middle", "When in its year each amount is paid.");
const amounts = required(
  either(numbers, pathsKind),
  "Amounts, paths of them, or shares of a total. Outgo is positive and income negative.",
);
const payments = required(schedule, "A schedule, or a list paid in the middle of each year.");

export const time: readonly Definition[] = [
  defineFunction({
    name: "schedule",
    doc: "Amounts with the times at which they are paid, in years from the valuation date. Wherever a schedule is expected, a bare list means the middle of each year.",
    example: `let rents = schedule([12, 12, 12], timing: "start")\nlet claims = schedule([10, 20], times: [0.25, 3])`,
    forms: [
      form({ amounts, timing }, scheduleKind, (given) =>
        scheduleOf(given.amounts, (each) => yearlySchedule(each, given.timing)),
      ),
      form(
        { amounts, times: required(numbers, "The time of each amount, in years.", { atLeast: 0 }) },
        scheduleKind,
        (given) => scheduleOf(given.amounts, (each) => datedSchedule(each, given.times)),
      ),
    ],
  }),
  defineFunction({
    name: "lump_sum",
    doc: "A payment pattern that pays 100% at one time.",
    example: "let factor = present_value(lump_sum(7), 8%)",
    forms: [
      form({ year: required(number, "Years from the valuation date.", { atLeast: 0 }) }, scheduleKind, ({ year }) =>
        lumpSum(year),
      ),
    ],
  }),
  defineFunction({
    name: "decay",
    doc: "A payment pattern that pays a fixed share of what is left each year, and all the rest in the last.",
    formula: "shareₙ = rate · (1 − rate)^(n−1)",
    example: "let pattern = decay(30%, years: 10)",
    forms: [
      form(
        {
          rate: required(number, "The share of what is left that each year pays.", shareRange("a rate of decay")),
          years: required(number, "How many years pay.", { atLeast: 1, atMost: LONGEST_RUNOFF, whole: true }),
          timing,
        },
        scheduleKind,
        (given) => decay(given.rate, given.years, given.timing),
      ),
    ],
  }),
  defineFunction({
    name: "curve",
    doc: "A yield curve from annual effective spot rates. The forward rate is level between one term and the next, and the last one continues for ever. Rates may be negative.",
    formula: "v(term) = (1 + rate)^(−term), with ln v(t) linear in between",
    example:
      "let risk_free = curve(terms: [1, 2, 5, 10], rates: [3.1%, 2.9%, 3.3%, 3.6%])\nlet factor = present_value(lump_sum(7), risk_free)",
    forms: [
      form(
        {
          terms: required(numbers, "Rising terms, in years.", { above: 0 }),
          rates: required(numbers, "The spot rate at each term.", rateRange("a spot rate")),
        },
        curveKind,
        ({ terms, rates }) => spotCurve(terms, rates),
      ),
    ],
  }),
  defineFunction({
    name: "present_value",
    doc: "The value of a schedule at the valuation date. Of paths, its distribution over the scenarios.",
    formula: "Σ amount · v(time)",
    example: `let bond = present_value(schedule([5, 5, 105], timing: "end"), 4%)`,
    forms: [
      form(
        { schedule: payments, discount: required(discount, "A flat rate or a curve.", discountRange) },
        typed(anything, unionType(number.type, distributionKind.type)),
        ({ schedule: flows, discount: curve }) =>
          flows.paths
            ? distributionKind.wrap(presentValuesOf(flows.paths, flows.times, curve))
            : presentValueOf(flows, curve),
        (given) =>
          given.get("schedule")?.[0].kind === "list" ? number.type : unionType(number.type, distributionKind.type),
      ),
    ],
  }),
  defineFunction({
    name: "implied_rate",
    doc: "The flat rate at which a schedule's present value equals `value`: its internal rate of return. Amounts of both signs may have several such rates, and this is the one nearest 0. Of paths, it is the rate of their means.",
    example: `let yield = implied_rate(schedule([5, 5, 105], timing: "end"), value: 98)`,
    forms: [
      form({ schedule: payments, value: required(number, "The present value to reach.") }, number, (given) => {
        const rate = impliedRate(given.schedule, given.value);
        if (rate !== undefined) return rate;
        throw new DomainError("no-root", `no rate above -100% gives these amounts a present value of ${given.value}`);
      }),
    ],
  }),
];
