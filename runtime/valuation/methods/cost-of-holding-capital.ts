import { type CostTiming, costDiscountFactors, valueCapitalCosts } from "../capital-cost.ts";
import { forwardRates } from "../curve.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { capitalFor, type Subject, taxFor } from "../subject.ts";

export interface HoldingCostTerms {
  /** A year's cost per unit of capital. Absent: the tax on the capital's investment income. */
  readonly cost?: number;
  readonly timing: CostTiming;
  readonly grossUp: boolean;
}

const name = "cost_of_holding_capital";

/** What shareholders lose by investing through an insurer rather than directly, discounted after tax. */
export function costOfHoldingCapital({ cost, timing, grossUp }: HoldingCostTerms): MarginMethod {
  return {
    name,
    usesTax: true,
    measure(subject: Subject): Working {
      const capital = capitalFor(name, subject);
      const tax = taxFor(name, subject);
      const beforeTax = forwardRates(subject.discount(), capital.length);
      const afterTax = beforeTax.map((rate) => rate * (1 - tax));
      const costRates = beforeTax.map((rate) => cost ?? tax * rate);
      const costs = capital.map((held, index) => (costRates[index] * held) / (grossUp ? 1 - tax : 1));
      const { margin, byYear } = valueCapitalCosts({ costs, forwardRates: afterTax, timing });
      const details = {
        tax,
        capital,
        cost_rate: costRates,
        discount_factor: costDiscountFactors(afterTax, timing),
        present_cost: byYear.cost,
        after_tax: grossUp ? margin * (1 - tax) : margin,
        pre_tax: grossUp ? margin : margin / (1 - tax),
      };
      return { margin, byYear, details };
    },
  };
}
