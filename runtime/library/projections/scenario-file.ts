import { nameOf, placeOf, quoteCell, rowNumberOf } from "../../data/operations.ts";
import type { Column, Table } from "../../data/table.ts";
import { spendBytes, spendSteps } from "../../numerics/budget.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { newPaths, type Paths, scaledWeights, scenarioName } from "../../valuation/paths.ts";

export interface ScenarioColumns {
  readonly scenario: Column;
  readonly year: Column;
  readonly value: Column;
  readonly weight?: Column;
}

function fault(message: string): DomainError {
  return new DomainError("bad-data", message);
}

function cellAt(table: Table, column: Column, row: number): number | string {
  const cell = column.cells[row];
  if (cell === null) throw fault(`the cell in ${placeOf(table, row, column)} is missing`);
  return cell;
}

function numberAt(table: Table, column: Column, row: number, which: () => string): number {
  const cell = column.cells[row];
  if (typeof cell === "number") return cell;
  const cause = cell === null ? "is missing" : `is ${quoteCell(cell)}, which is not a number`;
  throw fault(`the cell in ${placeOf(table, row, column)} ${cause} (${which()})`);
}

/** Sorted, so that two files with the same scenarios line up whatever the order of their rows. */
function scenarioLabels(table: Table, column: Column): (number | string)[] {
  const labels = new Set<number | string>();
  for (let row = 0; row < table.rowCount; row++) labels.add(cellAt(table, column, row));
  const rank = (label: number | string): number => (typeof label === "number" ? 0 : 1);
  return [...labels].sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1));
}

/** Years count from 1, or are calendar years, of which the first is year 1. */
function yearRange(table: Table, { scenario, year }: ScenarioColumns): [first: number, last: number] {
  let [first, last] = [Infinity, -Infinity];
  for (let row = 0; row < table.rowCount; row++) {
    const figure = numberAt(table, year, row, () => `scenario ${scenario.cells[row]}`);
    if (!Number.isInteger(figure) || figure < 1) {
      const advice = figure === 0 ? "; year 0 belongs in a projection's `start`, so leave those rows out" : "";
      throw fault(
        `the year in ${placeOf(table, row, year)} is ${figure}, but years are whole and count from 1${advice}`,
      );
    }
    first = Math.min(first, figure);
    last = Math.max(last, figure);
  }
  return [first >= 1900 ? first : 1, last];
}

/** One row for each scenario and year, in any order. */
export function pathsFromTable(table: Table, columns: ScenarioColumns): Paths {
  if (table.rowCount === 0) throw fault(`${nameOf(table)} has no scenarios`);
  spendSteps(8 * table.rowCount);
  const labels = scenarioLabels(table, columns.scenario);
  const indexes = new Map(labels.map((label, index) => [label, index]));
  const [firstYear, lastYear] = yearRange(table, columns);
  const paths = newPaths({ count: labels.length, labels }, lastYear - firstYear + 1);
  spendBytes(4 * paths.cells.length + 60 * labels.length);
  const rowsSeen = new Int32Array(paths.cells.length);
  const weights = columns.weight && new Float64Array(paths.count).fill(Number.NaN);
  for (let row = 0; row < table.rowCount; row++) {
    const scenario = indexes.get(columns.scenario.cells[row] as number | string) as number;
    const year = columns.year.cells[row] as number;
    const which = (): string => `scenario ${labels[scenario]}, year ${year}`;
    const cell = (year - firstYear) * paths.count + scenario;
    if (rowsSeen[cell] > 0) {
      const rows = `rows ${rowNumberOf(table, rowsSeen[cell] - 1)} and ${rowNumberOf(table, row)}`;
      throw fault(`${nameOf(table)} gives ${which()} twice, in ${rows}`);
    }
    rowsSeen[cell] = row + 1;
    paths.cells[cell] = numberAt(table, columns.value, row, which);
    if (!weights || !columns.weight) continue;
    const weight = numberAt(table, columns.weight, row, which);
    if (weight !== weights[scenario] && !Number.isNaN(weights[scenario])) {
      throw fault(
        `a scenario has one weight, but ${placeOf(table, row, columns.weight)} changes it from ${weights[scenario]} to ${weight} (${which()})`,
      );
    }
    weights[scenario] = weight;
  }
  const gap = rowsSeen.indexOf(0);
  if (gap >= 0) {
    const which = `scenario ${scenarioName(paths, gap % paths.count)}, year ${firstYear + Math.floor(gap / paths.count)}`;
    throw fault(`${nameOf(table)} has no row for ${which}; every scenario needs every year up to ${lastYear}`);
  }
  return { ...paths, weights: weights && scaledWeights(weights, paths) };
}
