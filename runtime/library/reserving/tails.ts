import { exponentialDecay, inversePower, type TailCurve } from "../../valuation/reserving/tail.ts";
import { type Definition, defineFunction, form, required } from "../definition.ts";
import { libraryKind, number, type Shape } from "../shapes.ts";

export const tailCurveKind: Shape<TailCurve> = libraryKind<TailCurve>("tail curve");

function defineTail(name: string, doc: string, formula: string, curve: (periods: number) => TailCurve): Definition {
  const periods = required(number, "How many periods beyond the last age it runs, and is paid over.", {
    atLeast: 1,
    atMost: 2400,
    whole: true,
  });
  return defineFunction({
    name,
    doc: `A \`tail\` for \`chain_ladder\`, fitted by least squares to the factors above 1. ${doc}`,
    formula,
    example: `let reserves = chain_ladder(triangle(table("motor_paid.csv")), tail: ${name}(10))\nlet tail = reserves.tail`,
    forms: [form({ periods }, tailCurveKind, (given) => curve(given.periods))],
  });
}

export const tails: readonly Definition[] = [
  defineTail(
    "inverse_power",
    "It dies away slowly, as liability claims do.",
    "ln(fₖ − 1) = a + b · ln k",
    inversePower,
  ),
  defineTail("exponential_decay", "It dies away at a steady rate.", "ln(fₖ − 1) = a + b · k", exponentialDecay),
];
