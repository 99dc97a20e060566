import { nearest } from "../../../language/spelling.ts";
import { spendSteps } from "../../numerics/budget.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { newPaths, type Paths, type Scenarios, scenarioName, sharedScenarios, yearOf } from "../../valuation/paths.ts";
import type { Formula, Formulas } from "../formulas.ts";
import { acrossScenarios, type Column, type History, inOneScenario } from "./history.ts";

/** Scenarios are evaluated in runs short enough for a formula's workings to stay in the processor's cache. */
const LONGEST_RUN = 2500;

function commonScenarios(scenarios: History["scenarios"], years: number): Scenarios {
  const entries = [...scenarios];
  let common: Scenarios = entries[0]?.[1] ?? { count: 1 };
  for (const [name, paths] of entries) {
    if (paths.years < years) {
      const message = `the paths \`${name}\` cover ${paths.years} years, but the projection runs for ${years}`;
      throw new DomainError("invalid-value", message, `scenarios.${name}`);
    }
    common = sharedScenarios(common, paths, `\`${entries[0][0]}\` and \`${name}\``);
  }
  return common;
}

function checkStart(start: History["start"], columns: readonly string[]): void {
  const stranger = [...start.keys()].find((name) => !columns.includes(name));
  if (stranger === undefined) return;
  const near = nearest(stranger, columns);
  const message = `\`start\` opens \`${stranger}\`, but there is no such column${near ? `; did you mean \`${near}\`?` : ""}`;
  throw new DomainError("invalid-value", message, `start.${stranger}`);
}

function namesFor<T>({ uses }: Formula, meaning: (name: string) => T | undefined): Map<string, T> {
  const names = new Map<string, T>();
  for (const name of uses) {
    const value = meaning(name);
    if (value !== undefined) names.set(name, value);
  }
  return names;
}

function noteType(column: Column, { name }: Formula, isBoolean: boolean, where: () => string): void {
  column.isBoolean ??= isBoolean;
  if (column.isBoolean === isBoolean) return;
  throw new DomainError("invalid-value", `\`${name}\` mixes numbers with true or false, ${where()}`, `columns.${name}`);
}

function fillYear(history: History, formula: Formula, year: number): void {
  const column = history.columns.get(formula.name) as Column;
  const { paths } = column;
  const figures = yearOf(paths, year);
  const place = (scenario: number) => (): string =>
    history.scenarios.size > 0 ? `in year ${year} of scenario ${scenarioName(paths, scenario)}` : `in year ${year}`;
  const fillOne = (scenario: number): void => {
    spendSteps(20 + 3 * formula.uses.length);
    const value = formula.once(
      namesFor(formula, (name) => inOneScenario(history, name, year, scenario)),
      place(scenario),
    );
    noteType(column, formula, typeof value === "boolean", place(scenario));
    figures[scenario] = Number(value);
  };
  if (paths.count === 1) {
    fillOne(0);
    return;
  }
  // Runs of one length, the last overlapping, so that the same scratch arrays serve them all.
  const length = Math.ceil(paths.count / Math.ceil(paths.count / LONGEST_RUN));
  for (let next = 0; next < paths.count; next += length) {
    const first = Math.min(next, paths.count - length);
    const names = namesFor(formula, (name) => acrossScenarios(history, name, year, first, first + length));
    const run = formula.across(names, length);
    figures.set(run.figures, first);
    const failures = countFailures(run.figures);
    if (failures < length) noteType(column, formula, run.isBoolean, place(first));
    if (failures === 0) continue;
    for (let scenario = first; scenario < first + length; scenario++)
      if (Number.isNaN(figures[scenario])) fillOne(scenario);
  }
}

function countFailures(run: Float64Array): number {
  let failures = 0;
  for (let index = 0; index < run.length; index++) if (Number.isNaN(run[index])) failures++;
  return failures;
}

/** Every column, year by year. Without scenarios, each is one path. */
export function project(
  years: number,
  formulas: Formulas,
  start: History["start"],
  scenarios: ReadonlyMap<string, Paths>,
): ReadonlyMap<string, Column> {
  checkStart(start, formulas.names);
  const common = commonScenarios(scenarios, years);
  const columns = new Map(formulas.names.map((name): [string, Column] => [name, { paths: newPaths(common, years) }]));
  const history: History = { columns, start, scenarios };
  for (let year = 1; year <= years; year++) for (const formula of formulas.ordered) fillYear(history, formula, year);
  return columns;
}
