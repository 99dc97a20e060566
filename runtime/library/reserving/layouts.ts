import { nameOf, placeOf, quoteCell, rowNumberOf, selectRows } from "../../data/operations.ts";
import type { Cell, Column, Table } from "../../data/table.ts";
import { isTotal, mentionsTotal, sumsInRow } from "../../data/totals.ts";
import { spendSteps } from "../../numerics/budget.ts";
import { type Caveat, DomainError } from "../../numerics/domain-error.ts";
import type { Entries } from "../../valuation/reserving/entries.ts";
import { ageColumns } from "./age-columns.ts";
import { axisOf, tally } from "./axis.ts";

// The two ways in which a table holds a triangle, each turned into the same entries.

/** One row for each cell or payment. */
export function longEntries(
  table: Table,
  [origin, development, value]: readonly Column[],
  incremental: boolean,
  caveats: Caveat[],
): Entries {
  if (new Set([origin, development, value]).size < 3) {
    throw new DomainError("invalid-value", "`origin`, `development` and `value` must be three different columns");
  }
  spendSteps(5 * table.rowCount);
  const [down, across] = [tally(origin.cells), tally(development.cells)];
  const isOdd = (label: Cell): boolean => label === null || mentionsTotal(label);
  if (down.labels.some(isOdd) || across.labels.some(isOdd)) {
    const [downTotals, acrossTotals] = [down.labels.map(mentionsTotal), across.labels.map(mentionsTotal)];
    const rows = rowsWhere(table, (row) => {
      if (downTotals[down.ofEntry[row]] || acrossTotals[across.ofEntry[row]]) return false;
      return value.cells[row] !== null || (origin.cells[row] !== null && development.cells[row] !== null);
    });
    if (rows.length < table.rowCount) {
      const kept = selectRows(table, rows);
      const columns = [origin, development, value].map((column) => kept.columns[table.columns.indexOf(column)]);
      return longEntries(kept, columns, incremental, caveats);
    }
  }
  if (incremental) caveats.push(...totalsAmongRows(table, [origin, development]));
  const { cells } = value;
  return {
    source: nameOf(table),
    origins: axisOf(down, (row) => placeOf(table, row, origin), caveats),
    developments: axisOf(across, (row) => placeOf(table, row, development), caveats),
    amounts:
      cells instanceof Float64Array
        ? cells
        : new Float64Array(cells.length).map((_, row) => amountAt(table, row, value)),
    isWide: false,
    place: (row) => `${nameOf(table)}, row ${rowNumberOf(table, row)}`,
  };
}

/** Origins down the first column and ages across. */
export function wideEntries(whole: Table, caveats: Caveat[]): Entries {
  spendSteps(5 * whole.rowCount * whole.columns.length);
  const table = withoutTotalRows(whole);
  const [origin] = table.columns;
  const ages = ageColumns(table, caveats);
  const length = table.rowCount * ages.length;
  const rowOf = (entry: number): number => Math.floor(entry / ages.length);
  const columnOf = (entry: number): Column => ages[entry % ages.length];
  return {
    source: nameOf(table),
    origins: axisOf(
      tally(Array.from({ length }, (_, entry) => origin.cells[rowOf(entry)])),
      (entry) => placeOf(table, rowOf(entry), origin),
      caveats,
    ),
    developments: axisOf(
      tally(Array.from({ length }, (_, entry) => columnOf(entry).header)),
      () => `${nameOf(table)}, header`,
      caveats,
    ),
    amounts: new Float64Array(length).map((_, entry) => amountAt(table, rowOf(entry), columnOf(entry))),
    isWide: true,
    place: (entry) => placeOf(table, rowOf(entry), columnOf(entry)),
  };
}

function rowsWhere(table: Table, isKept: (row: number) => boolean): number[] {
  const rows: number[] = [];
  for (let row = 0; row < table.rowCount; row++) if (isKept(row)) rows.push(row);
  return rows;
}

/** NaN for a missing cell. */
function amountAt(table: Table, row: number, column: Column): number {
  const cell = column.cells[row];
  if (typeof cell !== "string") return cell ?? Number.NaN;
  // Amounts padded with zeros are read as codes.
  if (/^-?\d{1,30}$/.test(cell)) return Number(cell);
  throw new DomainError(
    "bad-data",
    `the cell in ${placeOf(table, row, column)} is ${quoteCell(cell)}, which is not a number`,
  );
}

/** A line of business called Total, beside the real ones, would count every payment twice. */
function totalsAmongRows(table: Table, axes: readonly Column[]): Caveat[] {
  for (const column of table.columns) {
    const { cells } = column;
    if (cells instanceof Float64Array || axes.includes(column)) continue;
    const row = cells.findIndex((cell, index) => (index === 0 || cell !== cells[index - 1]) && isTotal(cell));
    if (row < 0 || cells.every((cell) => cell === cells[row])) continue;
    const message = `${placeOf(table, row, column)} is "${cells[row]}", but the row is counted with the rest; remove it if it adds up other rows`;
    return [{ code: "total-counted", message }];
  }
  return [];
}

/** Leaves out rows that are labelled as totals, and a first or last that adds up the rest under any label but an origin's. */
function withoutTotalRows(whole: Table): Table {
  const [{ cells: labels }, ...rest] = whole.columns;
  // A heading or a footnote, where a label with no amounts has no digit or is a whole phrase.
  const isEmpty = (row: number): boolean =>
    /^\D*$| .* .* /.test(String(labels[row])) && rest.every(({ cells }) => cells[row] === null);
  const table = selectRows(
    whole,
    rowsWhere(whole, (row) => !mentionsTotal(labels[row]) && !isEmpty(row)),
  );
  if (table.rowCount < 3) return table;
  const total = [table.rowCount - 1, 0].find((row) => {
    const sums = sumsInRow(table, row);
    return !/\d/.test(String(table.columns[0].cells[row])) && sums.length > 0 && !sums.includes(false);
  });
  return total === undefined
    ? table
    : selectRows(
        table,
        rowsWhere(table, (row) => row !== total),
      );
}
