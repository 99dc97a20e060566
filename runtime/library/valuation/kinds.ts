import type { Range } from "../../../language/signature.ts";
import { type CapitalRule, listedCapital, openingCapital } from "../../valuation/capital-rule.ts";
import { type Curve, flatCurve } from "../../valuation/curve.ts";
import type { MarginMethod } from "../../valuation/margin-method.ts";
import { type Schedule, scheduleOf, yearlySchedule } from "../../valuation/schedule.ts";
import type { Need } from "../../valuation/subject.ts";
import { pathsKind } from "../paths-shape.ts";
import { converted, either, type Input, libraryKind, number, numbers, type Shape, typed } from "../shapes.ts";

export const scheduleKind: Shape<Schedule> = libraryKind<Schedule>("schedule", ({ amounts, times }) => ({
  amounts,
  times,
}));
export const curveKind: Shape<Curve> = libraryKind<Curve>("curve");
export const capitalRuleKind: Shape<CapitalRule> = libraryKind<CapitalRule>("capital rule");
export const marginMethodKind: Shape<MarginMethod> = libraryKind<MarginMethod>("margin method");

/** A bare list is paid in the middle of each year. */
export const schedule: Input<Schedule> = either(
  scheduleKind,
  converted(either(numbers, pathsKind), (amounts) => scheduleOf(amounts, (each) => yearlySchedule(each, "middle"))),
);

export const discount: Input<Curve> = either(converted(number, flatCurve), curveKind);

export const capitalRule: Input<CapitalRule> = either(
  capitalRuleKind,
  converted(number, openingCapital),
  converted(numbers, listedCapital),
);

/** A method or a rule whose type tells the checker what a block must give it. */
export function needing<T>(kind: Shape<T>, ...needs: Need[]): Shape<T> {
  return kind.type.kind === "library" ? typed(kind, { ...kind.type, needs }) : kind;
}

/** A yearly rate, of either sign. */
export function rateRange(noun: string): Range {
  return { above: -1, percent: { noun, implausibleFrom: 0.5 } };
}

/** A part of a whole. */
export function shareRange(noun: string): Range {
  return { atLeast: 0, atMost: 1, percent: { noun } };
}

export const discountRange: Range = rateRange("a discount rate");
export const levelRange: Range = { above: 0, below: 1, percent: { noun: "a level" } };
