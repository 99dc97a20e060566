import { nameOf, placeOf, quoteCell, rowNumberOf, selectRows } from "../../data/operations.ts";
import { type Cell, type Column, isUnheaded, type Table } from "../../data/table.ts";
import { isSumOf, isTotal, mentionsTotal, sumsInRow } from "../../data/totals.ts";
import { spendSteps } from "../../numerics/budget.ts";
import { type Caveat, DomainError } from "../../numerics/domain-error.ts";
import type { Label } from "../../valuation/reserving/calendar.ts";
import { axisOf, type Entries, listFew } from "../../valuation/reserving/entries.ts";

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
  const isTotalLabel = remembering(mentionsTotal);
  const [downs, acrosses, amounts] = [origin.cells, development.cells, value.cells];
  const rows = rowsWhere(table, (row) => {
    const down = downs[row];
    const across = acrosses[row];
    if (down === null || across === null) return amounts[row] !== null && !isTotalLabel(down ?? across);
    return !isTotalLabel(down) && !isTotalLabel(across);
  });
  if (incremental) caveats.push(...totalsAmongRows(table, rows));
  const [origins, developments] = [origin, development].map((column) =>
    axisOf(
      rows.length,
      (entry) => labelAt(table, rows[entry], column),
      (entry) => placeOf(table, rows[entry], column),
    ),
  );
  return {
    source: nameOf(table),
    origins,
    developments,
    amounts: new Float64Array(rows.length).map((_, entry) => amountAt(table, rows[entry], value)),
    isWide: false,
    place: (entry) => `${nameOf(table)}, row ${rowNumberOf(table, rows[entry])}`,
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
      length,
      (entry) => labelAt(table, rowOf(entry), origin),
      (entry) => placeOf(table, rowOf(entry), origin),
    ),
    developments: axisOf(
      length,
      (entry) => columnOf(entry).header,
      () => `${nameOf(table)}, header`,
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

/** A column repeats its few texts many times over. */
function remembering(test: (label: Cell) => boolean): (label: Cell) => boolean {
  const known = new Map<string, boolean>();
  return (label) => {
    if (typeof label !== "string") return false;
    let answer = known.get(label);
    if (answer === undefined) {
      answer = test(label);
      if (known.size < 50_000) known.set(label, answer);
    }
    return answer;
  };
}

function labelAt(table: Table, row: number, column: Column): Label {
  const label = column.cells[row];
  if (label !== null) return label;
  throw new DomainError(
    "bad-data",
    `${placeOf(table, row, column)}: the cell is missing, so this row has no place in the triangle`,
  );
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
function totalsAmongRows(table: Table, rows: readonly number[]): Caveat[] {
  for (const column of table.columns) {
    const { cells } = column;
    if (cells instanceof Float64Array) continue;
    const row = rows.find(
      (each, index) => (index === 0 || cells[each] !== cells[rows[index - 1]]) && isTotal(cells[each]),
    );
    if (row === undefined || rows.every((each) => cells[each] === cells[row])) continue;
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

function ageColumns(table: Table, caveats: Caveat[]): Column[] {
  const columns = table.columns.slice(1).filter(({ header }) => !mentionsTotal(header));
  const ages = columns.filter(({ header }) => /\p{Nd}/u.test(header));
  if (ages.length === 0) {
    throw new DomainError(
      "bad-data",
      `${nameOf(table)} has no ages across its header (${listFew(table.columns.length, (index) => quoteCell(table.columns[index].header))}); ` +
        "if it has one row for each cell, name its columns with `origin`, `development` and `value`",
    );
  }
  const isRowTotal = ({ cells }: Column): boolean =>
    cells.every(
      (cell: Cell, row: number) =>
        typeof cell !== "number" ||
        isSumOf(
          cell,
          ages.map((age) => age.cells[row]),
        ),
    );
  const others = columns.filter((column) => !ages.includes(column) && !isRowTotal(column));
  const unheaded = others.find(({ header }) => isUnheaded(header));
  if (unheaded) {
    const message = `${nameOf(table)}: ${unheaded.header.replace("Column", "column")} has amounts but no age in the header`;
    throw new DomainError("bad-data", message);
  }
  if (others.length > 0) {
    const names = listFew(others.length, (index) => quoteCell(others[index].header));
    const message = `${names} in ${nameOf(table)} ${others.length > 1 ? "are not ages, and are" : "is not an age, and is"} left out of the triangle`;
    caveats.push({ code: "column-left-out", message });
  }
  return ages;
}
