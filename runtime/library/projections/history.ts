import { spendSteps } from "../../numerics/budget.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { type Paths, yearOf } from "../../valuation/paths.ts";
import { form, required } from "../definition.ts";
import { type Across, Composite, Varying } from "../formulas.ts";
import { anything, number } from "../shapes.ts";
import { Deferred, LibraryFunction, RecordValue, type Value } from "../value.ts";
import { YEARS_AGO, yearsBack } from "./scope.ts";

export interface Column {
  readonly paths: Paths;
  /** Unknown until its first figure. */
  isBoolean?: boolean;
}

/** All that a column's formula can read. */
export interface History {
  readonly columns: ReadonlyMap<string, Column>;
  readonly start: ReadonlyMap<string, number | boolean>;
  readonly scenarios: ReadonlyMap<string, Paths>;
  /** The latest `previous`, which all of one year's columns share. */
  previous?: { readonly year: number; readonly scenario: number; readonly row: RecordValue };
}

class Lookup extends Deferred {
  readonly headline = false;
  readonly read: () => Value;

  constructor(read: () => Value) {
    super();
    this.read = read;
  }
}

function recordOf(entries: ReadonlyMap<string, unknown>, read: (name: string) => Value): RecordValue {
  spendSteps(10 * entries.size);
  return new RecordValue(new Map(Array.from(entries.keys(), (name) => [name, new Lookup(() => read(name))])));
}

/** What a name means in one year of one scenario, if the projection provides it. */
export function inOneScenario(history: History, name: string, year: number, scenario: number): Value | undefined {
  const { columns, start, scenarios } = history;
  const cell = (column: string, when: number): Value => {
    if (when < 0) {
      const message = `this reaches back before \`start\`; guard it with \`if year >= ${year - when}\``;
      throw new DomainError("does-not-exist", message);
    }
    const { paths, isBoolean } = columns.get(column) as Column;
    const value = when < 1 ? start.get(column) : paths.cells[(when - 1) * paths.count + scenario];
    if (value !== undefined) return when >= 1 && isBoolean ? value === 1 : value;
    throw new DomainError("missing-field", `\`${column}\` has no opening value in \`start\``);
  };
  const row = (when: number): RecordValue => recordOf(columns, (column) => cell(column, when));
  switch (name) {
    case "year":
      return year;
    case "previous":
      if (history.previous?.year !== year || history.previous.scenario !== scenario) {
        history.previous = { year, scenario, row: row(year - 1) };
      }
      return history.previous.row;
    case "scenario":
      return recordOf(scenarios, (entry) => yearOf(scenarios.get(entry) as Paths, year)[scenario]);
    case YEARS_AGO.name: {
      const years = required(number, "", yearsBack);
      return new LibraryFunction({
        ...YEARS_AGO,
        kind: "function",
        forms: [form({ years }, anything, (given) => row(year - given.years))],
      });
    }
    default:
      return columns.has(name) ? cell(name, year) : undefined;
  }
}

/** The same, across the scenarios from `first` up to `end`. */
export function acrossScenarios(
  { columns, start, scenarios }: History,
  name: string,
  year: number,
  first: number,
  end: number,
): Across | undefined {
  const run = (paths: Paths, when: number, isBoolean = false): Varying =>
    new Varying(paths.cells.subarray((when - 1) * paths.count + first, (when - 1) * paths.count + end), isBoolean);
  const cells = (column: string, when: number): Across | undefined => {
    const known = columns.get(column);
    if (!known || when < 0) return undefined;
    return when < 1 ? start.get(column) : run(known.paths, when, known.isBoolean);
  };
  const row = (when: number): Composite => new Composite({ member: (column) => cells(column, when) });
  switch (name) {
    case "year":
      return year;
    case "previous":
      return row(year - 1);
    case "scenario":
      return new Composite({
        member: (entry) => (scenarios.has(entry) ? run(scenarios.get(entry) as Paths, year) : undefined),
      });
    case YEARS_AGO.name:
      return new Composite({
        call: ([years, more]) =>
          typeof years === "number" && Number.isInteger(years) && years >= 1 && more === undefined
            ? row(year - years)
            : undefined,
      });
    default:
      return cells(name, year);
  }
}
