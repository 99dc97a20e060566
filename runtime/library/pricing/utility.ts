import { discrete } from "../../distributions/discrete.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import type { RealFunction } from "../../numerics/quadrature.ts";
import { fitUtility, type UtilityFit } from "../../valuation/pricing/fit-utility.ts";
import { sureProfit } from "../../valuation/pricing/sure-profit.ts";
import type { Context } from "../context.ts";
import { type Definition, defineFunction, form, required } from "../definition.ts";
import { distribution } from "../distribution-shape.ts";
import { interval } from "../general/solve.ts";
import { headline, type ResultSet, result, resultRecord } from "../results.ts";
import { anyFunction, converted, either, number, numbers } from "../shapes.ts";
import { describeValue, FunctionValue, LibraryFunction } from "../value.ts";

/** A fitted utility, on the scale of the scores. */
class FittedUtility extends LibraryFunction {
  /** The family's own member, where it prefers the same: a shift would round away its smallest differences. */
  readonly unscaled?: FunctionValue;

  constructor({ utility, inverted }: UtilityFit, member: FunctionValue) {
    const forms = [form({ x: required(number, "A profit.") }, number, ({ x }) => utility(x))];
    super(defineFunction({ name: "utility", doc: "The fitted score of a profit.", example: "", forms }));
    this.unscaled = inverted ? undefined : member;
  }
}

function asRealFunction(callee: FunctionValue, context: Context): RealFunction {
  return (x) => {
    const value = context.call(callee, x);
    const score = number.read(value, context);
    if (score !== undefined) return score;
    const advice = value instanceof FunctionValue ? ": give the family its parameter, as in `exponential(0.01)`" : "";
    const message = `a utility must give a number, but this gives ${describeValue(value)}${advice}`;
    throw new DomainError("invalid-value", message, "utility");
  };
}

const preferences = converted(anyFunction, (callee, context) =>
  asRealFunction((callee instanceof FittedUtility && callee.unscaled) || callee, context),
);

export const certaintyEquivalent: Definition = defineFunction({
  name: "certainty_equivalent",
  doc: "The sure profit that is as welcome as an uncertain one. Here profits are positive and losses negative. The mean less this is what the risk costs; `solve` finds the charge that pays for it.",
  formula: "the c with u(c) = E[u(outcome)]",
  reference: "Easley and Sedlak, Risk Based Pricing of Life Insurance Products",
  example: `import { exponential } from "std/utility"\n\nlet worth = certainty_equivalent(normal(10, 20), exponential(0.01))`,
  forms: [
    form(
      {
        outcomes: required(
          either(
            distribution,
            converted(numbers, (values) => discrete(values)),
          ),
          "The profit: a distribution, or a list of equally likely amounts.",
        ),
        utility: required(preferences, "A rising function of profit, such as one from `std/utility`."),
      },
      number,
      ({ outcomes, utility }) => sureProfit(outcomes, utility),
    ),
  ],
});

interface Fitted {
  readonly fit: UtilityFit;
  readonly member: FunctionValue;
}

const results: ResultSet<Fitted> = {
  parameter: headline(number, "The parameter that fits best.", ({ fit }) => fit.parameter),
  utility: result(
    anyFunction,
    "That member of the family, scaled and shifted to the scores.",
    ({ fit, member }) => new FittedUtility(fit, member),
  ),
  error: headline(number, "The root mean square of its differences from the scores.", ({ fit }) => fit.error),
};

function memberOf(family: FunctionValue, parameter: number, context: Context): FunctionValue {
  const member = context.call(family, parameter);
  if (member instanceof FunctionValue) return member;
  const rule = "`family` must turn a parameter into a utility, as `exponential` does before it is given one";
  throw new DomainError("invalid-value", `${rule}, but this gives ${describeValue(member)}`, "family");
}

export const fitUtilityDefinition: Definition = defineFunction({
  name: "fit_utility",
  doc: "Fits a family of utilities with one parameter to the scores that a decision maker gives to some outcomes. It uses least squares, free in scale and shift, and warns where the best fit is at an end of `between`.",
  formula: "the p, a and b with the least Σ (a + b · family(p)(outcome) − score)²",
  example: `import { exponential } from "std/utility"

let fit = fit_utility([-100, 0, 60], scores: [-10, 2, 6], family: exponential, between: [0.0001, 0.1])
let worth = certainty_equivalent(normal(10, 20), fit.utility)`,
  forms: [
    form(
      {
        outcomes: required(numbers, "At least three different profits; a loss is negative."),
        scores: required(numbers, "How welcome each is, on any scale."),
        family: required(anyFunction, "A function from the parameter to a utility, such as `exponential`."),
        between: required(numbers, "Where to look for the parameter: `[low, high]`."),
      },
      resultRecord(results),
      ({ outcomes, scores, family, between }, context) => {
        const [low, high] = interval(between);
        const curveAt = (parameter: number): RealFunction =>
          asRealFunction(memberOf(family, parameter, context), context);
        const fit = context.quietly(() => fitUtility({ outcomes, scores }, curveAt, low, high));
        for (const caveat of fit.caveats) context.warn(caveat);
        return { fit, member: memberOf(family, fit.parameter, context) };
      },
    ),
  ],
});
