import type { Dependence } from "../../valuation/portfolio/dependence.ts";
import { type Definition, defaulted, defineConstant, defineFunction, form, required } from "../definition.ts";
import { choice, libraryKind, number, type Shape } from "../shapes.ts";
import { correlation, correlationDoc, correlationRange } from "./correlation-shape.ts";
import { portfolioExample } from "./example.ts";

export const dependenceKind: Shape<Dependence> = libraryKind<Dependence>("dependence");

const between = { correlation: required(correlation, correlationDoc, correlationRange) };

export const dependences: readonly Definition[] = [
  defineConstant(
    {
      name: "independent",
      doc: "The members of a portfolio have nothing to do with one another. Their total is found by convolution.",
      example: portfolioExample("dependence: independent"),
    },
    dependenceKind,
    { name: "independent", correlation: { everyPair: 0 } },
  ),
  defineConstant(
    {
      name: "comonotonic",
      doc: "The members of a portfolio are all at the same percentile at once, so their quantiles add. Use it to see the total with no credit for diversification.",
      example: portfolioExample("dependence: comonotonic"),
    },
    dependenceKind,
    { name: "comonotonic", correlation: { everyPair: 1 } },
  ),
  defineFunction({
    name: "moments",
    doc: "A portfolio's total is given a shape, with the members' summed mean and the standard deviation that their linear correlation implies.",
    formula: "sd = √(σᵀCσ)",
    example: portfolioExample('dependence: moments(25%, shape: "lognormal")'),
    forms: [
      form(
        { ...between, shape: defaulted(choice("lognormal", "normal"), "lognormal", "The shape of the total.") },
        dependenceKind,
        (terms): Dependence => ({ name: "moments", ...terms }),
      ),
    ],
  }),
  defineFunction({
    name: "gaussian",
    doc: "A Gaussian copula: each member keeps its own distribution, and their normal scores have this correlation. That of the amounts themselves may differ. The total is exact if all the members are normal; where it is simulated, it has a `standard_error`.",
    example: portfolioExample("dependence: gaussian({ motor: { property: 25% } })"),
    forms: [form(between, dependenceKind, (terms): Dependence => ({ name: "gaussian", ...terms }))],
  }),
  defineFunction({
    name: "student",
    doc: "Student's t copula: like `gaussian`, but members tend to be extreme together, even at a correlation of 0. It is simulated, with a `standard_error`.",
    example: portfolioExample("dependence: student(25%, dof: 4)"),
    forms: [
      form(
        {
          ...between,
          dof: required(number, "The degrees of freedom. The fewer, the more often extremes coincide.", { atLeast: 1 }),
        },
        dependenceKind,
        (terms): Dependence => ({ name: "student", ...terms }),
      ),
    ],
  }),
];
