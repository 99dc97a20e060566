import { spendBytes } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { isMissing, readingsOf } from "./numbers.ts";

const MOST_CELLS = 50e6;
/** Beyond this many different texts a column holds identifiers, which are not worth sharing. */
const MOST_SHARED = 100_000;

const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

/** The header is among the first so many rows that hold anything. */
export const HEADER_WITHIN = 1000;

export const EMPTY = 0;
export const NUMBER = -1;

/** One column of a sheet as it was written, before its decimal mark is known. */
export class GridColumn {
  /**
   * By row: `EMPTY`, `NUMBER`, a positive index into `texts`, or `NUMBER - n` for a number that was written with a
   * point and n decimals. Keeping plain numbers out of `texts` is what makes a large file cheap.
   */
  kinds = new Int32Array(0);
  numbers = new Float64Array(0);
  readonly texts: string[] = [""];
  private readonly shared = new Map<string, number>();

  /** From 0, in the sheet. */
  readonly position: number;

  private readonly mostRows: number;

  constructor(position: number, mostRows: number) {
    this.position = position;
    this.mostRows = mostRows;
  }

  kindAt(row: number): number {
    return row < this.kinds.length ? this.kinds[row] : EMPTY;
  }

  textAt(row: number): string {
    const kind = this.kindAt(row);
    if (kind >= EMPTY) return this.texts[kind];
    return kind === NUMBER ? String(this.numbers[row]) : this.numbers[row].toFixed(NUMBER - kind);
  }

  isNumberAt(row: number): boolean {
    const kind = this.kindAt(row);
    return kind < EMPTY || (kind > EMPTY && readingsOf(this.texts[kind]) !== undefined);
  }

  isWordsAt(row: number): boolean {
    return !this.isNumberAt(row) && !isMissing(this.textAt(row));
  }

  setNumber(row: number, value: number, decimals = 0): void {
    if (row >= this.numbers.length) this.numbers = copied(this.numbers, new Float64Array(roomFor(row, this.mostRows)));
    this.numbers[row] = value;
    this.setKind(row, NUMBER - decimals);
  }

  /** `text` is trimmed and not empty. */
  setText(row: number, text: string): void {
    const above = row > 0 ? this.kindAt(row - 1) : EMPTY;
    if (above > EMPTY && this.texts[above] === text) this.setKind(row, above);
    else if (this.setPlainNumber(row, text)) return;
    else if (this.texts.length > MOST_SHARED) {
      spendBytes(32);
      this.setKind(row, this.texts.push(text) - 1);
    } else {
      const index = this.shared.get(text) ?? this.texts.push(text) - 1;
      if (index === this.texts.length - 1) this.shared.set(text, index);
      this.setKind(row, index);
    }
  }

  /** Takes `-12` and `1234.5`; leaves `007` and `1.234`, whose meaning depends on the other cells. */
  private setPlainNumber(row: number, text: string): boolean {
    const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
    let point = -1;
    let digits = 0;
    for (let at = start; at < text.length; at++) {
      const digit = text.charCodeAt(at) - 0x30;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === -2 && point < 0) point = at;
      else return false;
    }
    const whole = (point < 0 ? text.length : point) - start;
    const decimals = point < 0 ? 0 : text.length - point - 1;
    const leadingZero = text.charCodeAt(start) === 0x30;
    if (whole === 0 || whole > 15 || decimals > 30 || (leadingZero && whole > 1)) return false;
    if (point >= 0 && (decimals === 0 || (decimals === 3 && whole <= 3 && !leadingZero))) return false;
    // Up to 15 digits and their power of ten are exact, so the division rounds as parsing would.
    const size = whole + decimals <= 15 ? digits / POWERS_OF_TEN[decimals] : Math.abs(Number(text));
    const value = start === 1 ? -size : size;
    this.setNumber(row, value + 0, decimals);
    return true;
  }

  private setKind(row: number, kind: number): void {
    if (row >= this.kinds.length) this.kinds = copied(this.kinds, new Int32Array(roomFor(row, this.mostRows)));
    this.kinds[row] = kind;
  }
}

/** Where the count of rows is known, a few large steps end exactly on it. */
function roomFor(row: number, mostRows: number): number {
  const factor = Number.isFinite(mostRows) && row < 300_000 ? 16 : 2;
  return Math.min(mostRows, factor * row + 16);
}

function copied<T extends Int32Array | Uint32Array | Float64Array>(from: T, to: T): T {
  to.set(from);
  return to;
}

/** The rows and columns of a sheet that hold anything. Cells are added row by row. */
export class Grid {
  rowCount = 0;
  /** Each row's number as a spreadsheet shows it, with room to spare. */
  rowNumbers = new Uint32Array(16);
  /** For a text file: how many cells the separators make, empty ones too, in each row that may be the header. */
  readonly fieldCounts: number[] = [];
  readonly file: string;
  private readonly byPosition: (GridColumn | undefined)[] = [];
  private width = 0;
  private lastRowNumber = -1;

  private readonly mostRows: number;

  constructor(file: string, mostRows = Number.POSITIVE_INFINITY) {
    this.file = file;
    this.mostRows = mostRows;
  }

  columns(): GridColumn[] {
    return this.byPosition.filter((column) => column !== undefined);
  }

  add(rowNumber: number, position: number, content: string | number): void {
    const cell = typeof content === "string" ? content.trim() : content;
    if (cell === "") return;
    if (rowNumber !== this.lastRowNumber) this.addRow(rowNumber);
    const column = this.byPosition[position] ?? this.addColumn(position);
    if (typeof cell === "string") column.setText(this.rowCount - 1, cell);
    else column.setNumber(this.rowCount - 1, cell);
  }

  endRow(fieldCount: number): void {
    if (this.fieldCounts.length < Math.min(this.rowCount, HEADER_WITHIN)) this.fieldCounts.push(fieldCount);
  }

  private addRow(rowNumber: number): void {
    const { rowNumbers, rowCount } = this;
    if (rowCount === rowNumbers.length) {
      this.rowNumbers = copied(rowNumbers, new Uint32Array(roomFor(rowCount, this.mostRows)));
    }
    this.rowNumbers[this.rowCount++] = rowNumber;
    this.lastRowNumber = rowNumber;
    this.checkSize();
  }

  private checkSize(): void {
    if (this.rowCount * this.width <= MOST_CELLS) return;
    throw new DomainError("limit", `${this.file} has more than the 50 million cells that a table may have`);
  }

  private addColumn(position: number): GridColumn {
    if (position >= 16_384) {
      throw new DomainError("limit", `${this.file} has more than the 16,384 columns that a table may have`);
    }
    const column = new GridColumn(position, this.mostRows);
    this.byPosition[position] = column;
    this.width++;
    this.checkSize();
    return column;
  }
}

/** As a spreadsheet heads it: A, B, … AA. */
export function columnLetters(position: number): string {
  const last = String.fromCharCode(65 + (position % 26));
  return position < 26 ? last : columnLetters(Math.floor(position / 26) - 1) + last;
}
