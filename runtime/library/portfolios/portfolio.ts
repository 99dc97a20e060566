import type { Assessment } from "../../valuation/assessment.ts";
import type { Liability } from "../../valuation/liability.ts";
import { type Portfolio, type PortfolioTerms, valuePortfolio } from "../../valuation/portfolio/portfolio.ts";
import { totalOf } from "../../valuation/schedule.ts";
import type { Context } from "../context.ts";
import { type Definition, defaulted, defineBlock, optional, required } from "../definition.ts";
import { headline, type Result, result, resultRecord, resultTable } from "../results.ts";
import { block, choice, each, either, namedOutput, number, text } from "../shapes.ts";
import { basisFields, warnOfPercentCapital } from "../valuation/basis.ts";
import { discount, discountRange, marginMethodKind } from "../valuation/kinds.ts";
import { underMethod, valuationResults } from "../valuation/valuation-results.ts";
import type { BlockValue } from "../value.ts";
import { dependenceKind } from "./dependences.ts";
import { portfolioExample } from "./example.ts";

function memberOf(value: BlockValue, index: number): PortfolioTerms["members"][number] {
  const written = value.allFields.get("name")?.value;
  const name = typeof written === "string" ? written : String(written ?? value.declaredName ?? `member ${index + 1}`);
  if (value.kind === "portfolio") return { ...(value.model as Portfolio), name };
  const { subject, ownCreditEffect } = value.model as Liability;
  const amount = (field: string): number => Number(value.allFields.get(field)?.value ?? 0);
  const netPremium = value.allFields.has("premium") ? amount("premium") - amount("acquisition_costs") : undefined;
  return { name, subject, ownCreditEffect, serviceMargin: amount("service_margin"), netPremium };
}

function warnOfRepeats(members: readonly BlockValue[], context: Context): void {
  const seen = new Set<BlockValue>();
  const repeat = members.findIndex((member) => seen.size === seen.add(member).size);
  if (repeat < 0) return;
  const message = `\`${memberOf(members[repeat], repeat).name}\` is listed more than once, and counts as a separate member each time`;
  context.warn({ code: "repeated-member", message, subject: "members" });
}

interface Assessed {
  readonly portfolio: Portfolio;
  readonly assessment: Assessment;
}

function standardError<Model>(of: (model: Model) => Assessed): Result<Model> {
  return result(number, "The standard error of the margin; 0 where it does not rest on a simulation.", (model) =>
    of(model).portfolio.standardError(of(model).assessment),
  );
}

const compared = namedOutput(
  resultRecord<Assessed>({
    ...underMethod(({ assessment }: Assessed) => assessment),
    standard_error: standardError((assessed: Assessed) => assessed),
  }),
);

const allocation = resultTable<Portfolio>({
  name: { doc: "The member.", labels: true, cells: ({ members }) => members.map(({ name }) => name) },
  best_estimate: {
    doc: "Its best estimate.",
    cells: ({ members }) => Float64Array.from(members, ({ subject }) => subject.bestEstimate),
  },
  standalone: { doc: "Its margin alone, under the portfolio's method.", cells: ({ standalone }) => standalone() },
  margin: { doc: "Its part of the portfolio's margin.", cells: ({ allocated }) => allocated() },
});

export const portfolio: Definition = defineBlock({
  name: "portfolio",
  doc: "Several liabilities or portfolios, valued as one liability whose present value and run-off are the sums of theirs. Diversification stops at its edge.",
  formula: "Y = Σ Yᵢ; without its own capital, Kₙ = √(KₙᵀCKₙ)",
  example: portfolioExample("dependence: gaussian(25%)", 'allocate: "natural"'),
  inheritsFrom: "basis",
  fields: {
    members: required(each(either(block("liability"), block("portfolio"))), "The liabilities and portfolios in it."),
    dependence: required(
      dependenceKind,
      "How their outcomes go together: `independent`, `comonotonic`, `moments(…)`, `gaussian(…)` or `student(…)`.",
    ),
    ...basisFields,
    discount: optional(
      discount,
      "A flat rate or a curve for the margin method; by default the members', where they agree. Each best estimate keeps its own.",
      discountRange,
    ),
    margin: required(marginMethodKind, "The method of the booked margin."),
    basis: optional(
      block("basis"),
      "Supplies any of `discount`, `tax`, `capital`, `margin` and `compare` not written here.",
    ),
    allocate: optional(
      choice("capital", "covariance", "standalone", "natural"),
      'How the margin is shared among the members. The default is `"capital"` for a cost of the members\' capital, else `"covariance"`.',
    ),
    samples: optional(
      number,
      "How many samples a copula draws, rounded up to a multiple of 4,096. By default, enough for a standard error under 0.25% of each margin.",
      { atLeast: 1, atMost: 16_777_216, whole: true },
    ),
    seed: defaulted(number, 1, "Another seed gives another sample.", { atLeast: 0, atMost: 2 ** 53 - 1, whole: true }),
    name: optional(text, "A name for a portfolio that is made in a list."),
  },
  build(fields, context): Portfolio {
    warnOfRepeats(fields.members, context);
    warnOfPercentCapital(context);
    return valuePortfolio({ ...fields, members: fields.members.map(memberOf) }, (caveat) => context.warn(caveat));
  },
  results: {
    ...valuationResults,
    compare: headline(
      compared,
      "The results under each compared method.",
      (model: Portfolio) =>
        new Map(Array.from(model.compared, ([name, assessment]) => [name, { portfolio: model, assessment }])),
    ),
    own_credit_effect: result(number, "The members' own credit effects, added up.", ({ ownCreditEffect }: Portfolio) =>
      ownCreditEffect(),
    ),
    gain_at_issue: result(
      number,
      "The members' premiums, less their acquisition costs and the portfolio's value.",
      ({ gainAtIssue }: Portfolio) => gainAtIssue(),
    ),
    standard_error: standardError((model: Portfolio) => ({ portfolio: model, assessment: model.booked })),
    standalone: result(
      number,
      "The sum of the members' margins, each alone under the portfolio's method and any capital rule of its own.",
      ({ standalone }: Portfolio) => totalOf(standalone()),
    ),
    diversification: result(
      number,
      "The margin less `standalone`: negative where pooling saves margin.",
      ({ booked, standalone }: Portfolio) => {
        const saved = booked.margin() - totalOf(standalone());
        return Math.abs(saved) <= 1e-13 * Math.abs(booked.margin()) ? 0 : saved;
      },
    ),
    allocation: result(allocation, "Each member's part of the margin.", (model: Portfolio) => model),
  },
});
