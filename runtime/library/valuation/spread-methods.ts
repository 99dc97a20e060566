import { distortion } from "../../valuation/methods/distortion.ts";
import { expectedUtility } from "../../valuation/methods/expected-utility.ts";
import { exponentialUtility } from "../../valuation/methods/exponential-utility.ts";
import { exponentialWeight } from "../../valuation/methods/exponential-weight.ts";
import { percentile } from "../../valuation/methods/percentile.ts";
import { sdMultiple } from "../../valuation/methods/sd-multiple.ts";
import { tailExpectation } from "../../valuation/methods/tail-expectation.ts";
import { wang } from "../../valuation/methods/wang.ts";
import { type Definition, defineFunction, form, required } from "../definition.ts";
import { number, numberFunction } from "../shapes.ts";
import { liabilityExample } from "./example.ts";
import { levelRange, marginMethodKind, needing } from "./kinds.ts";
import { STROMMEN } from "./sources.ts";

const method = needing(marginMethodKind, "uncertainty");

/** The methods that read a margin off the distribution of the present value. */
export const spreadMethods: readonly Definition[] = [
  defineFunction({
    name: "percentile",
    doc: "The margin that makes the value enough with a given probability: the confidence level, or value at risk, method. It ignores how bad the outcomes beyond that level are, and on a very skewed liability it can be negative.",
    formula: "M = quantile(Y, level) − E[Y]",
    reference: "IFRS 17, paragraph 119",
    example: liabilityExample("margin: percentile(75%)"),
    forms: [
      form({ level: required(number, "The probability that the value suffices.", levelRange) }, method, ({ level }) =>
        percentile(level),
      ),
    ],
  }),
  defineFunction({
    name: "tail_expectation",
    doc: "The mean of the outcomes beyond a level (TVaR, or the conditional tail expectation), less the best estimate. It sees the whole tail and is never negative.",
    formula: "M = TVaR(Y, level) − E[Y]",
    reference: "Artzner, Delbaen, Eber and Heath (1999), Coherent Measures of Risk",
    example: liabilityExample("margin: tail_expectation(70%)"),
    forms: [
      form(
        { level: required(number, "Where the tail starts.", { atLeast: 0, below: 1, percent: levelRange.percent }) },
        method,
        ({ level }) => tailExpectation(level),
      ),
    ],
  }),
  defineFunction({
    name: "sd_multiple",
    doc: "So many standard deviations of the present value. It takes no account of skewness.",
    formula: "M = multiple · sd(Y)",
    reference: "Bühlmann (1970), Mathematical Methods in Risk Theory: the standard deviation principle",
    example: liabilityExample("margin: sd_multiple(0.5)"),
    forms: [
      form({ multiple: required(number, "How many standard deviations.") }, method, ({ multiple }) =>
        sdMultiple(multiple),
      ),
    ],
  }),
  defineFunction({
    name: "exponential_weight",
    doc: "Weights a normal outcome z standard deviations from the mean by e^(k·z). Of any other distribution, only the sd counts. The weights do not sum to 1; scaled so that they do, they give `sd_multiple(k)`.",
    formula: "M = k · sd(Y) · e^(k²/2)",
    reference: STROMMEN,
    example: liabilityExample("margin: exponential_weight(k: 0.2)"),
    forms: [
      form({ k: required(number, "The aversion to risk, per standard deviation.") }, method, ({ k }) =>
        exponentialWeight(k),
      ),
    ],
  }),
  defineFunction({
    name: "wang",
    doc: "The Wang transform: the mean after every probability is moved `lambda` normal deviates towards the bad outcomes, less the best estimate. It gives λ · sd for a normal, and E[Y] · (e^(λσ) − 1) for a lognormal.",
    formula: "M = E*[Y] − E[Y], where F*(y) = Φ(Φ⁻¹(F(y)) − λ)",
    reference: "Wang (2000), A Class of Distortion Operators for Pricing Financial and Insurance Risks",
    example: liabilityExample("margin: wang(lambda: 0.3)"),
    forms: [
      form({ lambda: required(number, "The market price of risk, like a Sharpe ratio.") }, method, ({ lambda }) =>
        wang(lambda),
      ),
    ],
  }),
  defineFunction({
    name: "distortion",
    doc: "The mean after each probability s of a worse outcome is replaced by g(s), less the best estimate. A concave g gives a margin that is never negative. `std/distortions` has the usual ones.",
    formula: "M = E*[Y] − E[Y], where S*(y) = g(S(y))",
    reference: "Wang (1996), Premium Calculation by Transforming the Layer Premium Density",
    example: liabilityExample("margin: distortion(s => s ^ 0.8)"),
    forms: [
      form({ g: required(numberFunction, "A function that rises from g(0) = 0 to g(1) = 1.") }, method, ({ g }) =>
        distortion(g),
      ),
    ],
  }),
  defineFunction({
    name: "exponential_utility",
    doc: "What an insurer with constant absolute risk aversion would pay, above the best estimate, to be rid of the liability. It gives a · sd² / 2 for a normal. It does not exist for a lognormal or a Pareto, nor for a gamma with a · scale ≥ 1.",
    formula: "M = ln E[e^(a·Y)] / a − E[Y]",
    reference: "Pratt (1964), Risk Aversion in the Small and in the Large",
    example:
      "liability claims {\n  distribution: gamma(mean: 1_000, cv: 15%)\n  margin: exponential_utility(aversion: 0.002)\n}",
    forms: [
      form(
        {
          aversion: required(
            number,
            "The aversion a, per unit of money: amounts in thousands need one 1,000 times as large.",
          ),
        },
        method,
        ({ aversion }) => exponentialUtility(aversion),
      ),
    ],
  }),
  defineFunction({
    name: "expected_utility",
    doc: "The sure loss that is as bad, by your own utility function, as bearing the deviations from the best estimate.",
    formula: "u(−M) = E[u(E[Y] − Y)]",
    reference: "Pratt (1964), Risk Aversion in the Small and in the Large",
    example: liabilityExample("margin: expected_utility(profit => profit - min(profit, 0) ^ 2 / 500)"),
    forms: [
      form({ u: required(numberFunction, "A rising function of profit.") }, method, ({ u }) => expectedUtility(u)),
    ],
  }),
];
