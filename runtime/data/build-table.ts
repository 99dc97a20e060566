import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { findDecimalMark } from "./decimal-mark.ts";
import { columnLetters, EMPTY, type Grid, type GridColumn, NUMBER } from "./grid.ts";
import { findLayout, type Layout } from "./layout.ts";
import { type DecimalMark, isCode, isMissing, readingsOf } from "./numbers.ts";
import { quoteCell } from "./operations.ts";
import type { Cell, Column, Table } from "./table.ts";
import { withoutTotalRow } from "./totals.ts";

/** Finds the table in a sheet's cells and reads its numbers. */
export function buildTable(grid: Grid, decimal: DecimalMark | undefined, commaSeparated: boolean): Table {
  const layout = findLayout(grid);
  const rowCount = layout.end - layout.first;
  const texts = layout.columns.reduce((count, column) => count + column.texts.length, 0);
  spendSteps(2 * rowCount * layout.columns.length + 5 * texts);
  spendBytes(8 * rowCount * layout.columns.length + 24 * texts);

  const headers = headersOf(grid, layout);
  const mark = decimal ?? findDecimalMark(grid, layout, commaSeparated);
  const columns = layout.columns.map((column, index) => ({
    header: headers[index],
    cells: cellsOf(column, layout, mark),
  }));
  const rowNumbers = grid.rowNumbers.subarray(layout.first, layout.end);
  return withoutTotalRow({ columns, rowCount, origin: { file: grid.file, rowNumbers } });
}

function headersOf(grid: Grid, { columns, header }: Layout): string[] {
  const seen = new Map<string, string>();
  return columns.map((column, index) => {
    const letters = columnLetters(column.position);
    const text =
      column.textAt(header).replace(/\s+/g, " ").normalize("NFC") || (index === 0 ? "" : `Column ${letters}`);
    const earlier = seen.get(text.toLowerCase());
    if (earlier) {
      throw new DomainError(
        "bad-data",
        `${grid.file}, row ${grid.rowNumbers[header]}: columns ${earlier} and ${letters} are both headed ${quoteCell(text)}; ` +
          "give each column a header of its own",
      );
    }
    seen.set(text.toLowerCase(), letters);
    return text;
  });
}

function cellsOf(column: GridColumn, { first, end }: Layout, mark: DecimalMark): Column["cells"] {
  const kinds = column.kinds.subarray(first, end);
  const codes = column.texts.map(isCode);
  // One `007` makes a column of codes, in which 120 is a code too.
  const holdsCodes = codes.includes(true) && kinds.some((kind) => kind > EMPTY && codes[kind]);
  const ofText = column.texts.map((text): Cell => {
    if (isMissing(text)) return null;
    return (holdsCodes && /^\d+$/.test(text) ? undefined : readingsOf(text)?.[mark]) ?? composed(text);
  });
  const cellAt = (row: number): Cell => {
    const kind = column.kindAt(row);
    if (kind >= EMPTY) return ofText[kind];
    const isText = kind === NUMBER ? holdsCodes : mark === ",";
    return isText ? column.textAt(row) : column.numbers[row];
  };

  const hasRoom = column.numbers.length >= end;
  const numbers = hasRoom ? column.numbers.subarray(first, end) : new Float64Array(end - first);
  if (hasRoom && !holdsCodes && kinds.length === numbers.length && isPlain(kinds, mark)) return numbers;
  for (let row = first; row < end; row++) {
    const cell = cellAt(row);
    if (typeof cell !== "number") return mixedCells(kinds, end - first, ofText, (index) => cellAt(first + index));
    numbers[row - first] = cell;
  }
  return numbers;
}

function mixedCells(kinds: Int32Array, count: number, ofText: readonly Cell[], cellAt: (row: number) => Cell): Cell[] {
  const cells = new Array<Cell>(count).fill(null);
  for (let row = 0; row < kinds.length; row++) cells[row] = kinds[row] >= EMPTY ? ofText[kinds[row]] : cellAt(row);
  return cells;
}

/** Asking first is much the quicker for a column of identifiers. */
function composed(text: string): string {
  return /[^ -~]/.test(text) ? text.normalize("NFC") : text;
}

/** Whether every cell is already the number that it is meant to be. */
function isPlain(kinds: Int32Array, mark: DecimalMark): boolean {
  for (let row = 0; row < kinds.length; row++) {
    if (kinds[row] >= EMPTY || (mark === "," && kinds[row] !== NUMBER)) return false;
  }
  return true;
}
