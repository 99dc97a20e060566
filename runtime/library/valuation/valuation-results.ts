import type { Assessment } from "../../valuation/assessment.ts";
import type { Implied } from "../../valuation/implied.ts";
import type { Details } from "../../valuation/margin-method.ts";
import type { Valuation } from "../../valuation/valuation.ts";
import type { Context } from "../context.ts";
import { distributionKind } from "../distribution-shape.ts";
import { headline, type ResultSet, result, resultRecord, resultTable } from "../results.ts";
import { namedOutput, number, numbers, type Output } from "../shapes.ts";
import { RecordValue } from "../value.ts";

const implied = resultRecord<Implied>({
  sd_multiple: result(number, "The margin in standard deviations.", (each) => each.sdMultiple()),
  k: result(number, "The `k` of `exponential_weight`.", (each) => each.k()),
  lambda: result(number, "The `lambda` of `wang`.", (each) => each.lambda()),
  aversion: result(number, "The `aversion` of `exponential_utility`.", (each) => each.aversion()),
  cost_of_capital: result(number, "The rate of `cost_of_capital`, untapered, at each year's end.", (each) =>
    each.costOfCapital(),
  ),
  cost_of_capital_in_advance: result(number, "The same rate, charged at each year's start.", (each) =>
    each.costOfCapitalInAdvance(),
  ),
  discount_rate: result(number, "The flat rate of `risk_adjusted_rate`.", (each) => each.discountRate()),
});

const details: Output<Details> = {
  type: { kind: "record" },
  wrap(figures: Details, context: Context): RecordValue {
    const values = Object.entries(figures).map(([name, figure]) => {
      const value = typeof figure === "number" ? number.wrap(figure, context) : numbers.wrap(figure, context);
      return [name, value] as const;
    });
    return new RecordValue(new Map(values));
  },
};

const runoff = resultTable<Valuation>({
  year: {
    doc: "Year n runs from time n − 1 to n.",
    cells: ({ subject }) => subject.runoff().unpaid.map((_, index) => index + 1),
  },
  unpaid: { doc: "The expected sum still to be paid.", cells: ({ subject }) => subject.runoff().unpaid },
  best_estimate: { doc: "Its value at the year's start.", cells: ({ subject }) => subject.runoff().bestEstimate },
  capital: { doc: "The capital held through the year.", cells: ({ capital }) => capital() },
  margin: { doc: "The margin held at the year's start.", cells: ({ booked }) => booked.marginRunoff().held },
  release: { doc: "That margin less the next year's.", cells: ({ booked }) => booked.marginRunoff().release },
});

/** The results that each method gives, booked or compared. */
export function underMethod<Model>(of: (model: Model) => Assessment): ResultSet<Model> {
  return {
    margin: headline(number, "The risk margin.", (model) => of(model).margin()),
    margin_ratio: result(number, "The margin over the best estimate.", (model) => of(model).marginRatio()),
    value: headline(
      number,
      "The best estimate plus the margin, with any service margin and own credit effect.",
      (model) => of(model).value(),
    ),
    confidence: result(
      number,
      "The probability that the best estimate plus the margin suffices: the level that IFRS 17 has an insurer disclose.",
      (model) => of(model).confidence(),
    ),
    implied: result(implied, "The parameter at which each other method gives this margin.", (model) =>
      of(model).implied(),
    ),
    details: result(details, "The method's own working.", (model) => of(model).working().details),
  };
}

const compared = namedOutput(resultRecord(underMethod((assessment: Assessment) => assessment)));

/** The results of anything that is valued as a liability is. */
export const valuationResults: ResultSet<Valuation> = {
  nominal: result(number, "The expected sum of the payments, undiscounted.", ({ nominal }) => nominal()),
  best_estimate: headline(number, "The expected present value.", ({ subject }) => subject.bestEstimate),
  sd: result(number, "The standard deviation of the present value.", ({ sd }) => sd()),
  present_value: result(distributionKind, "The distribution of the present value.", ({ subject }) =>
    subject.presentValue(),
  ),
  ...underMethod(({ booked }: Valuation) => booked),
  capital: result(number, "The capital held through the first year.", ({ capital }) => capital()[0]),
  runoff: result(runoff, "The best estimate, capital and margin, year by year.", (valuation) => valuation),
  compare: headline(compared, "The results under each compared method.", (valuation) => valuation.compared),
};
