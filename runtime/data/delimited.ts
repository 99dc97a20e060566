import Papa from "papaparse";
import { DomainError } from "../numerics/domain-error.ts";
import { Grid } from "./grid.ts";
import { isMissing, readingsOf } from "./numbers.ts";

/** In order of preference: a comma is the likeliest to be part of a cell. */
const SEPARATORS = ["\t", ";", ",", "|"];
/** A separator that no text file holds, for a file of one column. */
const NO_SEPARATOR = "\u001f";
const LINE_END = 0x0a;
const ZERO = 0x30;
const SAMPLE_ROWS = 60;
const SAMPLE_CHARACTERS = 200_000;

export interface DelimitedFile {
  readonly grid: Grid;
  /** Whether commas separate the cells or could have, in which case a bare comma is not the decimal mark. */
  readonly commaSeparated: boolean;
}

/** Splits the text of a CSV or TSV file into cells. */
export function readDelimited(content: string, file: string): DelimitedFile {
  let text = content.includes("\r") ? content.replace(/\r+\n|\r/g, "\n") : content;
  // Old Windows programs end a file with Ctrl-Z.
  if (text.endsWith("\u001a")) text = text.slice(0, -1);
  const declared = /^"?sep=(.)"?[,;\t ]*(?:\n|$)/i.exec(text);
  if (declared) text = text.slice(declared[0].length);
  const separator = declared?.[1] ?? findSeparator(text.slice(0, SAMPLE_CHARACTERS));

  const grid = new Grid(file, lineCount(text));
  if (text.includes('"')) addQuoted(grid, text, separator);
  else addUnquoted(grid, text, separator);
  return { grid, commaSeparated: separator === "," };
}

function addQuoted(grid: Grid, text: string, separator: string): void {
  let rowNumber = 0;
  Papa.parse<string[]>(withoutSpaceBeforeQuotes(text, separator), {
    delimiter: separator,
    newline: "\n",
    step: ({ data, errors }): void => {
      rowNumber++;
      if (errors.length > 0) {
        const message = `${grid.file}, row ${rowNumber}: a cell opens a quote that does not close at its end`;
        throw new DomainError("bad-data", message);
      }
      for (let position = 0; position < data.length; position++) grid.add(rowNumber, position, data[position]);
      grid.endRow(data.length);
    },
  });
}

/** Without quotes there is nothing to parse, and whole numbers need never be made into strings: that halves the time. */
function addUnquoted(grid: Grid, text: string, separator: string): void {
  const separatorCode = separator.charCodeAt(0);
  let rowNumber = 1;
  let position = 0;
  for (let at = 0; at <= text.length; at++) {
    const start = at;
    let whole = 0;
    let isDigits = true;
    let code = LINE_END;
    for (; at < text.length; at++) {
      code = text.charCodeAt(at);
      if (code === separatorCode || code === LINE_END) break;
      if (code < ZERO || code > ZERO + 9) isDigits = false;
      else if (isDigits) whole = 10 * whole + (code - ZERO);
    }
    const length = at - start;
    const isWhole = isDigits && (length === 1 || (length > 1 && length <= 15 && text.charCodeAt(start) !== ZERO));
    grid.add(rowNumber, position++, isWhole ? whole : text.slice(start, at));
    if (code === LINE_END || at === text.length) {
      grid.endRow(position);
      rowNumber++;
      position = 0;
    }
  }
}

function lineCount(text: string): number {
  let count = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** In `a, "1,200"` the quotes are meant as quotes, though strict CSV would split the cell. */
function withoutSpaceBeforeQuotes(text: string, separator: string): string {
  if (!SEPARATORS.includes(separator) || !text.includes(' "')) return text;
  return text.replace(new RegExp(`(^|[${separator}]) *("[^"]*(?:""[^"]*)*")`, "gm"), "$1$2");
}

/** The right separator leaves the most digits in whole numbers: `2020;1,5` has one number fewer when cut at the comma. */
function findSeparator(sample: string): string {
  const trials = SEPARATORS.filter((separator) => sample.includes(separator)).map((separator) => {
    const all = sampleRows(sample, separator).filter((row) => row.length > 0);
    const rows = all.filter((row) => row.length > 1);
    const numbers = rows.flat().filter((cell) => readingsOf(cell) !== undefined);
    return { separator, rows: rows.length, digits: numbers.join("").length, isOnEveryLine: rows.length === all.length };
  });
  const [everywhere, rival] = trials.filter((trial) => trial.isOnEveryLine);
  if (everywhere && !rival && everywhere.separator !== ",") return everywhere.separator;
  const mostDigits = Math.max(...trials.map((trial) => trial.digits));
  const leaders = trials.filter((trial) => trial.digits === mostDigits && trial.rows > 0);
  const mostRows = Math.max(...leaders.map((trial) => trial.rows));
  const separator = leaders.find((trial) => trial.rows > mostRows / 2)?.separator;
  if (separator === undefined) return trials.find((trial) => trial.separator !== "|")?.separator ?? ",";
  return separator === "," && isOneColumnWithCommas(sample) ? NO_SEPARATOR : separator;
}

/** The first rows' cells that hold anything. */
function sampleRows(sample: string, separator: string): string[][] {
  const options = { delimiter: separator, newline: "\n", fastMode: false, preview: SAMPLE_ROWS } as const;
  const { data } = Papa.parse<string[]>(withoutSpaceBeforeQuotes(sample.trimStart(), separator), options);
  return data.map((row) => row.map((cell) => cell.trim()).filter((cell) => cell !== ""));
}

/** `paid`, then `1,5` and `2,25`: a header with no comma, over lines that are each one number. */
function isOneColumnWithCommas(sample: string): boolean {
  const lines = sampleRows(sample, NO_SEPARATOR).flat();
  const first = lines.findIndex((line) => readingsOf(line) !== undefined);
  if (first < 1 || lines[first - 1].includes(",")) return false;
  return lines.slice(first).every((line) => !line.includes(",") || isMissing(line) || readingsOf(line) !== undefined);
}
