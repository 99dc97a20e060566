import { type CostTiming, costDiscountFactors, valueCapitalCosts } from "../capital-cost.ts";
import { type Curve, forwardRates } from "../curve.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { capitalFor, type Subject, taxFor } from "../subject.ts";

export interface CostOfCapitalTerms {
  readonly rate: number;
  readonly taper?: number;
  readonly floor?: number;
  readonly timing?: CostTiming;
  /** In place of the subject's own. */
  readonly discount?: Curve;
  readonly grossUp?: boolean;
}

/** rate · Σ Kₙ · max(taper^(n−1), floor) · v(n): the form of Solvency II's risk margin. */
export function costOfCapital(terms: CostOfCapitalTerms, name = "cost_of_capital"): MarginMethod {
  const { rate, taper = 1, floor = 0, timing = "end", grossUp = false } = terms;
  return {
    name,
    usesTax: grossUp,
    measure(subject: Subject): Working {
      const capital = capitalFor(name, subject);
      const tax = grossUp ? taxFor("gross_up", subject) : 0;
      const rates = forwardRates(terms.discount ?? subject.discount(), capital.length);
      const weights = capital.map((_, elapsed) => Math.max(taper ** elapsed, floor));
      const costs = capital.map((held) => (rate * held) / (1 - tax));
      const { margin, byYear } = valueCapitalCosts({ costs, forwardRates: rates, timing, taper: weights });
      const details = {
        rate,
        ...(grossUp && { tax }),
        capital,
        ...(taper !== 1 && { taper: weights }),
        discount_factor: costDiscountFactors(rates, timing),
        present_cost: byYear.cost,
      };
      return { margin, byYear, details };
    },
  };
}
