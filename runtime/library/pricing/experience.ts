import { DomainError } from "../../numerics/domain-error.ts";
import {
  type Account,
  combinedRatio,
  type Experience,
  expenseRatio,
  experienceOf,
  lossRatio,
  profitMargin,
} from "../../valuation/pricing/experience.ts";
import { type Definition, defaulted, defineBlock, optional, required, type Slot } from "../definition.ts";
import { headline, type Result, type ResultColumn, result, resultTable } from "../results.ts";
import { choice, finite, number, numbers } from "../shapes.ts";
import { rateRange } from "../valuation/kinds.ts";

/** A figure that each year has, and the block as a whole. */
interface Line {
  readonly doc: string;
  readonly of: (account: Account) => number | null;
  readonly statement?: "unadjusted";
}

const lines: Readonly<Record<string, Line>> = {
  incurred_premium: {
    doc: "Premiums, plus the change in those due, less the change in those paid in advance.",
    of: (account) => account.incurredPremium,
  },
  earned_premium: {
    doc: "Incurred premium less the change in unearned premium.",
    of: (account) => account.earnedPremium,
  },
  incurred_claims: { doc: "Claims plus the change in the claim reserve.", of: (account) => account.incurredClaims },
  reserve_increase: { doc: "The change in the active life reserve.", of: (account) => account.reserveIncrease },
  loss_ratio: { doc: "Incurred claims and the reserve increase, over earned premium.", of: lossRatio },
  unadjusted_loss_ratio: { doc: "The loss ratio with no interest at all.", of: lossRatio, statement: "unadjusted" },
  expense_ratio: { doc: "Expenses less the change in deferred costs, over incurred premium.", of: expenseRatio },
  combined_ratio: { doc: "The loss ratio plus the expense ratio.", of: combinedRatio },
  profit_margin: { doc: "100% less the combined ratio.", of: profitMargin },
};

function overAllYears(name: string, { doc, of, statement }: Line): Result<Experience> {
  return (name === "loss_ratio" ? headline : result)(number, doc, (model: Experience) => {
    const figure = of(model[statement ?? "adjusted"].total);
    if (figure !== null) return figure;
    throw new DomainError("does-not-exist", `\`${name}\` does not exist: the premium below its line adds up to 0`);
  });
}

function yearByYear({ doc, of, statement }: Line): ResultColumn<Experience> {
  return {
    doc,
    cells(model: Experience): Float64Array | (number | null)[] {
      const figures = model[statement ?? "adjusted"].years.map(of);
      if (!figures.includes(null)) return new Float64Array(figures as number[]);
      return figures.map((figure) => figure && finite(figure));
    },
  };
}

function eachLine<T>(make: (name: string, line: Line) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(lines).map(([name, line]) => [name, make(name, line)]));
}

const byYear = resultTable<Experience>({
  year: {
    doc: "Counted from 1.",
    cells: ({ adjusted }) => Float64Array.from(adjusted.years, (_, index) => index + 1),
  },
  ...eachLine((_, line) => yearByYear(line)),
});

function balance(what: string): Slot<Float64Array | undefined> {
  return optional(numbers, `${what}: the opening balance, then that at each year's end.`);
}

export const experience: Definition = defineBlock({
  name: "experience",
  doc: "Loss and expense ratios adjusted for interest, so that the interest on reserves does not pass for claims. Each year is valued at its start: claims are discounted to then, and a balance's change is the closing amount, discounted for a year, less the opening one. The block's own results take present values above and below the line.",
  formula:
    "loss ratio = (claims + Δclaim reserve + Δactive life reserve) / earned premium, with Δbₙ = bₙ / (1 + i) − bₙ₋₁",
  reference: "Margus (2007)",
  example: `experience hospital {
  interest: 4%
  premiums: [1_000, 920, 850]
  claims: [420, 560, 720]
  timing: "middle"
  active_life_reserve: [0, 195, 200, 0]
}`,
  fields: {
    interest: required(number, "The yearly rate on which the reserves are built.", rateRange("an interest rate")),
    premiums: required(numbers, "The cash received at the start of each year."),
    claims: required(numbers, "The claims paid in each year; or their initial reserves, with no `claim_reserve`."),
    timing: defaulted(choice("start", "middle", "end"), "start", "When in its year each year's claims are paid."),
    expenses: optional(numbers, "The expenses paid at the start of each year; none by default."),
    due: balance("Premiums due and unpaid"),
    advance: balance("Premiums paid in advance"),
    unearned: balance("The unearned premium reserve"),
    claim_reserve: balance("The reserve for claims incurred and unpaid"),
    active_life_reserve: balance("The reserve for future claims that level premiums build up"),
    deferred_costs: balance("Deferred acquisition costs, as a positive asset"),
  },
  build(books, context): Experience {
    const model = experienceOf(books);
    for (const caveat of model.caveats) context.warn(caveat);
    return model;
  },
  results: {
    ...eachLine(overAllYears),
    by_year: result(
      byYear,
      "The same figures for each year, valued at its start. A ratio is missing in a year that has no premium below its line.",
      (model: Experience) => model,
    ),
  },
});
