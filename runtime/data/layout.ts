import { DomainError } from "../numerics/domain-error.ts";
import { EMPTY, type Grid, type GridColumn, HEADER_WITHIN } from "./grid.ts";
import { isMissing, isUnit } from "./numbers.ts";

/** Where the table lies among a grid's rows. */
export interface Layout {
  readonly header: number;
  /** The first row of data. */
  readonly first: number;
  /** One past the last row of data. */
  readonly end: number;
  readonly columns: readonly GridColumn[];
}

const NOTE = /^(?:[*†‡#]|(?:notes?|sources?|nb|quelle|hinweis|anmerkung|remarque|fuente|fonte|nota|bron)\s*\d*\s*:)/i;
const MOST_TITLES = 50;

/** Tells the table from the titles above it and the notes below. */
export function findLayout(grid: Grid): Layout {
  const all = grid.columns();
  if (all.length === 0) throw new DomainError("bad-data", `${grid.file} is empty`);
  const header = findHeader(grid, all);
  const first = holdsUnits(all, header + 1) ? header + 2 : header + 1;
  const end = findEnd(grid, all, header, first);
  if (end === first) {
    throw new DomainError(
      "bad-data",
      `${grid.file} has a header, in row ${grid.rowNumbers[header]}, but no rows below it`,
    );
  }
  rejectLongRows(grid, header, end, all);
  const columns = all.filter((column) => column.kinds.subarray(header, end).some((kind) => kind !== EMPTY));
  return { header, first, end, columns };
}

function filledIn(columns: readonly GridColumn[], row: number): GridColumn[] {
  return columns.filter((column) => column.kindAt(row) !== EMPTY);
}

function findHeader(grid: Grid, columns: readonly GridColumn[]): number {
  const rowCount = Math.min(grid.rowCount, HEADER_WITHIN);
  const filled = Array.from({ length: rowCount }, (_, row) => filledIn(columns, row));
  const widest = filled.reduce((best, row) => (row.length >= best.length ? row : best));
  // A header's first cell may be blank.
  const widths = filled.map((row) => row.length + (row[0] === widest[1] ? 1 : 0));
  const candidates = widths.flatMap((width, row) => (width > widest.length / 2 ? [row] : []));

  // A title may have several cells too, as `Valued at, 31 December` has: then a better header follows it.
  for (const [index, row] of candidates.slice(0, MOST_TITLES).entries()) {
    if (!filled[row][0].isWordsAt(row) || (index > 0 && widths[row] === widest.length)) break;
    const next = candidates[index + 1];
    if (next === undefined || next + 1 >= rowCount) break;
    const isBetter = widths[next] > widths[row] || grid.rowNumbers[next] > grid.rowNumbers[row] + 1;
    const overNumbers = filled[next + 1].some((column) => column.isNumberAt(next + 1));
    if (!isBetter || !overNumbers) continue;
    const headsAges = widths[next] > widths[row] && widths[next] === widest.length && isAges(filled[next], next);
    if (headsAges || filled[next].every((column) => column.isWordsAt(next))) return next;
    break;
  }
  return candidates[0];
}

/** A label or a blank, then at least three whole numbers in even steps. */
function isAges(cells: readonly GridColumn[], row: number): boolean {
  const ages = cells.slice(1).map((column) => Number(column.textAt(row)));
  const step = ages[1] - ages[0];
  return ages.length >= 3 && step > 0 && ages.every((age, index) => age === ages[0] + index * step);
}

/** `EUR`, `£000`, `(months)`: a row of such cells alone, over figures. Any other word may be data, and stays. */
function holdsUnits(columns: readonly GridColumn[], row: number): boolean {
  const cells = filledIn(columns, row).filter((column) => !isMissing(column.textAt(row)));
  const isOverFigures = cells.some((column) => column.isNumberAt(row + 1));
  return isOverFigures && cells.every((column) => isUnit(column.textAt(row)));
}

function findEnd(grid: Grid, columns: readonly GridColumn[], header: number, firstRow: number): number {
  const headed = filledIn(columns, header);
  const rowCount = grid.rowCount;
  // Notes are the last rows, each of which is marked as one or is words alone, starting at the table's left edge.
  let start = rowCount;
  while (start > firstRow + 1 && mayBeNote(columns, headed, start - 1, firstRow)) start--;
  for (let row = start; row < rowCount; row++) {
    const [first] = filledIn(columns, row);
    const text = first.textAt(row);
    const isSetApart = grid.rowNumbers[row] > grid.rowNumbers[row - 1] + 1 && text.includes(" ");
    if (NOTE.test(text) || isSetApart || first.isNumberAt(start - 1) || first.kindAt(start - 1) === EMPTY) return row;
  }
  return rowCount;
}

function mayBeNote(
  columns: readonly GridColumn[],
  headed: readonly GridColumn[],
  row: number,
  firstRow: number,
): boolean {
  const cells = filledIn(columns, row);
  const text = cells[0].textAt(row);
  if (cells[0].position > headed[0].position || !cells[0].isWordsAt(row)) return false;
  const hasFigures = cells.some((column) => column.isNumberAt(row));
  // `#REF!` and `#12` are cells, not comments.
  if (NOTE.test(text) && !/^#\S/.test(text)) return !hasFigures || (text.includes(":") && cells.length < headed.length);
  if (hasFigures || headed.length === 1 || text.startsWith("#")) return false;
  // A sentence with commas in it spills into the columns of figures.
  const spills = cells.some((column) => column.isNumberAt(firstRow) && column.isWordsAt(row));
  return cells.length === 1 || (spills && text.split(" ").length >= 3);
}

/** A row with more cells than the header has had a cell cut in two, so those after the cut are in the wrong columns. */
function rejectLongRows(grid: Grid, header: number, end: number, columns: readonly GridColumn[]): void {
  if (grid.fieldCounts.length === 0) return;
  const expected = grid.fieldCounts[header];
  const beyond = columns.filter((column) => column.position >= expected);
  if (beyond.length === 0) return;
  for (let row = header + 1; row < end; row++) {
    const last = filledIn(beyond, row).at(-1);
    if (!last) continue;
    throw new DomainError(
      "bad-data",
      `${grid.file}, row ${grid.rowNumbers[row]} has ${last.position + 1} cells but the header, in row ` +
        `${grid.rowNumbers[header]}, has ${expected}; a number or text that holds the separator must be in quotes`,
    );
  }
}
