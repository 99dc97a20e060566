import { lognormalFromMoments } from "../../distributions/lognormal.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { significant } from "../../numerics/significant.ts";
import {
  type ChainLadder,
  chainLadder,
  type OriginFigures,
  paymentPattern,
} from "../../valuation/reserving/chain-ladder.ts";
import { type Definition, defaulted, defineFunction, form, optional, required } from "../definition.ts";
import { distributionKind } from "../distribution-shape.ts";
import { headline, type ResultSet, result, resultRecord, resultTable } from "../results.ts";
import { either, number, numbers } from "../shapes.ts";
import { scheduleKind } from "../valuation/kinds.ts";
import { tailCurveKind } from "./tails.ts";
import { triangleKind } from "./triangle.ts";

/** Recoveries can make a tail a little less than 1. */
const LEAST_PLAUSIBLE_TAIL = 0.5;

function withPositiveReserve(model: ChainLadder, what: string): ChainLadder {
  if (model.reserve > 0) return model;
  const reserve = significant(model.reserve, 6);
  throw new DomainError("does-not-exist", `the reserve is ${reserve}, which is not positive, so it has no ${what}`);
}

const byOrigin = resultTable<OriginFigures & Pick<ChainLadder, "origins">>({
  origin: {
    doc: "The origin period.",
    labels: true,
    cells: ({ origins }) =>
      origins.every((label) => typeof label === "number") ? new Float64Array(origins) : origins.map(String),
  },
  latest: { doc: "Its latest cumulative amount.", cells: (figures) => figures.latest },
  ultimate: { doc: "Its projected final amount.", cells: (figures) => figures.ultimate },
  reserve: { doc: "Ultimate less latest.", cells: (figures) => figures.reserve },
  sd: { doc: "The standard error of that reserve.", cells: (figures) => figures.sd },
});

const results: ResultSet<ChainLadder> = {
  factors: result(numbers, "The factor from each age to the next.", (model) => model.factors),
  sigma: result(numbers, "Mack's σ for each factor.", (model) => model.sigma()),
  tail: result(number, "The whole factor beyond the last age.", (model) => model.tail),
  latest: result(number, "The sum of each origin's latest amount.", (model) => model.latest),
  ultimate: result(number, "The sum of the projected final amounts.", (model) => model.ultimate),
  reserve: headline(number, "Ultimate less latest, undiscounted.", (model) => model.reserve),
  sd: headline(number, "Mack's standard error of the reserve, over the whole run-off.", (model) => model.sd),
  by_origin: result(byOrigin, "The same figures for each origin.", (model) => ({
    ...model.byOrigin(),
    origins: model.origins,
  })),
  one_year_sd: result(
    numbers,
    "How far the estimated ultimate may move in each coming year, as the sd of the claims development result. Together these variances make up that of the reserve.",
    (model) => model.oneYearSd(),
  ),
  payments: result(scheduleKind, "Shares of the reserve by future period, each paid in its middle.", (model) =>
    paymentPattern(withPositiveReserve(model, "payment pattern")),
  ),
  distribution: result(distributionKind, "A lognormal with the reserve as its mean, and that `sd`.", (model) =>
    lognormalFromMoments(withPositiveReserve(model, "lognormal distribution").reserve, model.sd),
  ),
};

export const chainLadderDefinition: Definition = defineFunction({
  name: "chain_ladder",
  doc:
    "Projects a triangle to ultimate with volume-weighted or selected factors, and gives the reserve's standard error, " +
    "its one-year view, its payment pattern and a distribution for a `liability`. A ratio whose opening amount is zero, " +
    "negative or missing is left out, with a warning.",
  formula: "fₖ = Σ Cᵢ,ₖ₊₁ / Σ Cᵢ,ₖ",
  reference: "Mack (1993); Merz and Wüthrich (2014)",
  example: `let reserves = chain_ladder(triangle(table("motor_paid.csv")))

liability motor {
  distribution: reserves.distribution
  payments: reserves.payments
  discount: 3%
  margin: percentile(75%)
}`,
  forms: [
    form(
      {
        triangle: required(triangleKind, "The claims."),
        tail: defaulted(
          either(number, tailCurveKind),
          1,
          "A factor beyond the last age (1.05 adds 5%), or a curve fitted to the factors.",
          { above: 0 },
        ),
        factors: optional(numbers, "Selected factors, one from each age to the next.", { above: 0 }),
      },
      resultRecord(results, "chain_ladder"),
      ({ triangle, tail, factors }, context) => {
        if (typeof tail === "number" && tail < LEAST_PLAUSIBLE_TAIL) {
          const message = `a \`tail\` of ${tail} cuts every ultimate to that share of itself; did you mean ${significant(1 + tail, 12)}?`;
          context.warn({ code: "implausible-tail", message, subject: "tail" });
        }
        const model = chainLadder(triangle, tail, factors);
        for (const caveat of model.caveats) context.warn(caveat);
        return model;
      },
    ),
  ],
});
