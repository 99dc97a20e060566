import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import type { Cell, Column, Table } from "./table.ts";

const LONGEST_QUOTED = 60;

export function nameOf({ origin }: Table): string {
  if (!origin) return "the table";
  return origin.group?.length
    ? `${origin.file} (${origin.group.map((cell) => cell ?? "missing").join(", ")})`
    : origin.file;
}

export function rowNumberOf(table: Table, row: number): number {
  return table.origin?.rowNumbers[row] ?? row + 1;
}

/** As a message starts: `paid.csv, row 4, column "24"`. */
export function placeOf(table: Table, row: number, { header }: Column): string {
  return `${nameOf(table)}, row ${rowNumberOf(table, row)}, ${header === "" ? "first column" : `column ${quoteCell(header)}`}`;
}

export function quoteCell(cell: number | string): string {
  if (typeof cell === "number") return String(cell);
  const line = cell.replace(/\s+/g, " ");
  return `"${line.length > LONGEST_QUOTED ? `${line.slice(0, LONGEST_QUOTED)}…` : line}"`;
}

/** Those rows, which rise, still knowing where in the file they were. */
export function selectRows(table: Table, rows: ArrayLike<number>): Table {
  spendSteps((rows.length / 4 + 10) * table.columns.length);
  spendBytes((8 * rows.length + 200) * table.columns.length);
  const columns = table.columns.map((column) => new SelectedColumn(column, rows));
  if (!table.origin) return { columns, rowCount: rows.length };
  const all = table.origin.rowNumbers;
  const rowNumbers = isRun(rows)
    ? all.subarray(rows[0], rows[0] + rows.length)
    : new Uint32Array(rows).map((row) => all[row]);
  return { columns, rowCount: rows.length, origin: { ...table.origin, rowNumbers } };
}

/** Rows that lie together, as a sorted file's groups do, need no copy. */
function isRun(rows: ArrayLike<number>): boolean {
  return rows[rows.length - 1] - rows[0] === rows.length - 1;
}

/** Copies its cells when they are first read: most columns of most groups never are. */
class SelectedColumn implements Column {
  readonly header: string;
  private readonly rows: ArrayLike<number>;
  private readonly whole: Column["cells"];
  private selected?: Column["cells"];

  constructor({ header, cells }: Column, rows: ArrayLike<number>) {
    this.header = header;
    this.whole = cells;
    this.rows = rows;
  }

  get cells(): Column["cells"] {
    this.selected ??= selectCells(this.whole, this.rows);
    return this.selected;
  }
}

function selectCells(cells: Column["cells"], rows: ArrayLike<number>): Column["cells"] {
  if (cells instanceof Float64Array) {
    if (isRun(rows)) return cells.subarray(rows[0], rows[0] + rows.length);
    const numbers = new Float64Array(rows.length);
    for (let index = 0; index < rows.length; index++) numbers[index] = cells[rows[index]];
    return numbers;
  }
  const selected: Cell[] = [];
  for (let index = 0; index < rows.length; index++) selected.push(cells[rows[index]]);
  return selected.every((cell) => typeof cell === "number") ? new Float64Array(selected) : selected;
}

interface Branch {
  branches?: Map<Cell, Branch>;
  rows?: number[];
}

function differsFromAbove(columns: readonly Column["cells"][], row: number): boolean {
  for (let key = 0; key < columns.length; key++) if (columns[key][row] !== columns[key][row - 1]) return true;
  return false;
}

function branchOf(root: Branch, columns: readonly Column["cells"][], row: number): Branch {
  let branch = root;
  for (const cells of columns) {
    branch.branches ??= new Map();
    let next = branch.branches.get(cells[row]);
    if (!next) {
      spendSteps(80);
      spendBytes(800);
      next = {};
      branch.branches.set(cells[row], next);
    }
    branch = next;
  }
  return branch;
}

/** A table for each combination of those columns' cells, in order of first appearance. Missing cells group together. */
export function groupBy(table: Table, keys: readonly Column[]): Table[] {
  spendSteps(2 * table.rowCount * (keys.length + 1));
  const root: Branch = {};
  const groups: number[][] = [];
  const columns = keys.map(({ cells }) => cells);
  let rows: number[] = [];
  for (let row = 0; row < table.rowCount; row++) {
    if (row === 0 || differsFromAbove(columns, row)) {
      const branch = branchOf(root, columns, row);
      branch.rows ??= [];
      rows = branch.rows;
      if (rows.length === 0) groups.push(rows);
    }
    rows.push(row);
  }
  return groups.map((members) => {
    const part = selectRows(table, members);
    const group = [...(table.origin?.group ?? []), ...keys.map(({ cells }) => cells[members[0]])];
    return { ...part, origin: part.origin && { ...part.origin, group } };
  });
}

/** The one row in which `keys` holds `at`. */
export function findRow(table: Table, keys: Column, at: number | string): number {
  const [row, other] = rowsHolding(keys, at);
  const wanted = `${quoteCell(keys.header)} is ${quoteCell(at)}`;
  if (row === undefined) throw new DomainError("bad-data", `${nameOf(table)} has no row whose ${wanted}`, "at");
  if (other !== undefined) {
    const rows = `rows ${rowNumberOf(table, row)} and ${rowNumberOf(table, other)}`;
    throw new DomainError("bad-data", `${nameOf(table)} has more than one row whose ${wanted}: ${rows}`, "at");
  }
  return row;
}

/** A projection looks up one table thousands of times, so each key column is indexed once. */
const indexes = new WeakMap<Column, Map<Cell, number[]>>();

/** The first two rows that hold `at`. Failing any, 7 finds the code `007`, and "7" the number 7. */
function rowsHolding(column: Column, at: number | string): readonly number[] {
  const index = indexes.get(column) ?? indexOf(column);
  if (typeof at === "string") return index.get(at.trim().normalize("NFC")) ?? index.get(wholeNumberIn(at)) ?? [];
  return index.get(at) ?? [];
}

function wholeNumberIn(text: string): number {
  return /^(?:0|[1-9]\d{0,14})$/.test(text) ? Number(text) : Number.NaN;
}

function indexOf(column: Column): Map<Cell, number[]> {
  spendSteps(10 * column.cells.length);
  spendBytes(80 * column.cells.length);
  const index = new Map<Cell, number[]>();
  const add = (key: Cell, row: number): void => {
    const rows = index.get(key);
    if (!rows) index.set(key, [row]);
    else if (rows.length < 2) rows.push(row);
  };
  for (let row = 0; row < column.cells.length; row++) {
    const cell = column.cells[row];
    add(cell, row);
    if (typeof cell === "string" && /^\d{1,15}$/.test(cell)) add(Number(cell), row);
  }
  indexes.set(column, index);
  return index;
}
