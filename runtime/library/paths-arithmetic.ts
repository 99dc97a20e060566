import { spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { newPaths, type Paths, scenarioName, sharedScenarios, yearOf } from "../valuation/paths.ts";

/** Paths, a figure for each year, or one figure for all. */
export type PathsOperand = Paths | Float64Array | number;

function isPaths(operand: PathsOperand): operand is Paths {
  return typeof operand === "object" && "cells" in operand;
}

function inYear(operand: PathsOperand, year: number): Float64Array | number {
  if (typeof operand === "number") return operand;
  return isPaths(operand) ? yearOf(operand, year) : operand[year - 1];
}

/** Scenario by scenario and year by year. At least one side is paths. */
export function combinePaths(left: PathsOperand, right: PathsOperand, apply: (a: number, b: number) => number): Paths {
  const [first, second = first] = [left, right].filter(isPaths);
  const lengths = [left, right].map((side) =>
    typeof side === "number" ? first.years : isPaths(side) ? side.years : side.length,
  );
  if (lengths[0] !== lengths[1]) {
    throw new DomainError("invalid-value", `the two sides differ in length: ${lengths[0]} and ${lengths[1]} years`);
  }
  const paths = newPaths(sharedScenarios(first, second, "these paths"), first.years);
  spendSteps(paths.cells.length / 3);
  for (let year = 1; year <= paths.years; year++) {
    const [a, b, figures] = [inYear(left, year), inYear(right, year), yearOf(paths, year)];
    let scenario = 0;
    try {
      for (; scenario < paths.count; scenario++) {
        figures[scenario] = apply(typeof a === "number" ? a : a[scenario], typeof b === "number" ? b : b[scenario]);
      }
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      throw new DomainError(
        error.code,
        `${error.message}, in year ${year} of scenario ${scenarioName(paths, scenario)}`,
      );
    }
  }
  return paths;
}
