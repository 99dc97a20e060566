import { nameOf, quoteCell } from "../../data/operations.ts";
import { type Cell, type Column, isUnheaded, type Table } from "../../data/table.ts";
import { isSumOf, mentionsTotal } from "../../data/totals.ts";
import { type Caveat, DomainError } from "../../numerics/domain-error.ts";
import { listFew } from "../../valuation/reserving/entries.ts";
import { readLag } from "../../valuation/reserving/lags.ts";

function holdsAmount({ cells }: Column, row: number): boolean {
  return typeof cells[row] === "number";
}

/** Whether a column next to the ages carries on their staircase, as premiums and ultimates, which fill every row, do not. */
function continuesAges({ columns, rowCount }: Table, column: Column, ages: readonly Column[]): boolean {
  const rows = Array.from({ length: rowCount }, (_, row) => row);
  const [first, last] = [ages[0], ages[ages.length - 1]];
  const filled = rows.filter((row) => holdsAmount(column, row));
  if (columns.indexOf(column) === columns.indexOf(last) + 1) {
    return filled.length > 0 && filled.length < rowCount && filled.every((row) => holdsAmount(last, row));
  }
  if (columns.indexOf(column) !== columns.indexOf(first) - 1 || filled.length === 0) return false;
  const [one, two] = ages.map(({ header }) => readLag(header)?.count ?? Number.NaN);
  return two === 1.5 * one || filled.some((row) => !ages.some((age) => holdsAmount(age, row)));
}

/** The columns of a wide triangle that are ages. */
export function ageColumns(table: Table, caveats: Caveat[]): Column[] {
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
  const misheaded = others.find((column) => continuesAges(table, column, ages));
  if (misheaded) {
    const cause = `column ${quoteCell(misheaded.header)} lies where an age would, but its header is not an age`;
    throw new DomainError("bad-data", `${nameOf(table)}: ${cause}; write the age there, or remove the column`);
  }
  if (others.length > 0) {
    const names = listFew(others.length, (index) => quoteCell(others[index].header));
    const message = `${names} in ${nameOf(table)} ${others.length > 1 ? "are not ages, and are" : "is not an age, and is"} left out of the triangle`;
    caveats.push({ code: "column-left-out", message });
  }
  return ages;
}
