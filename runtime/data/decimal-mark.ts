import { DomainError } from "../numerics/domain-error.ts";
import { EMPTY, type Grid, type GridColumn, NUMBER } from "./grid.ts";
import type { Layout } from "./layout.ts";
import { type DecimalMark, isMissing, readingsOf } from "./numbers.ts";

/** How many cells are of one sort, and the first of them. */
interface Tally {
  count: number;
  first?: { readonly column: GridColumn; readonly row: number };
}

/** A cell shows one mark (`1,5`), may show either (`1.234`), is a number with none, or is no number. */
type Sort = DecimalMark | "either" | "whole" | "words" | "missing";

/** The file's decimal mark, from the cells that can be read only one way. */
export function findDecimalMark(grid: Grid, layout: Layout, commaSeparated: boolean): DecimalMark {
  const sorts = layout.columns.map((column) => column.texts.map(sortOf));
  if (!sorts.some((ofText) => ofText.includes(",") || ofText.includes("either"))) return ".";
  const total = noTallies();
  for (const [index, column] of layout.columns.entries()) {
    const tallies = tallyColumn(column, sorts[index], layout);
    const numbers = tallies["."].count + tallies[","].count + tallies.either.count + tallies.whole.count;
    // `1.2` among names or clause numbers says nothing about the amounts.
    if (tallies.words.count > numbers || holdsMonths(column, layout)) continue;
    for (const sort of [".", ",", "either"] as const) {
      total[sort].count += tallies[sort].count;
      total[sort].first ??= tallies[sort].first;
    }
  }
  const [points, commas, either] = [total["."].count, total[","].count, total.either];
  if (!either.first) return commas > points ? "," : ".";
  if (commas === 0 && (points > 0 || commaSeparated)) return ".";
  // Between commas, one mistyped "1,23" must not turn every "1,234" into a fraction.
  if (points === 0 && commas > (commaSeparated ? either.count : 0)) return ",";
  // A few slips stay text, and are reported where they are used.
  if (points > 10 * commas && points > 0) return ".";
  if (commas > 10 * points && points > 0) return ",";

  const { column, row } = either.first;
  const text = column.textAt(row);
  const readings = readingsOf(text);
  throw new DomainError(
    "bad-data",
    `${grid.file}, row ${grid.rowNumbers[row]}, column "${column.textAt(layout.header)}": "${text}" can be read two ways; ` +
      `pass \`decimal: ","\` if it is ${readings?.[","]} or \`decimal: "."\` if it is ${readings?.["."]}`,
  );
}

/** Nor do `07.2024` and `2024.3`, all the way down a column. */
function holdsMonths(column: GridColumn, { first, end }: Layout): boolean {
  const labels = /^(?:[01]?\d\.(?:19|20)\d\d|(?:19|20)\d\d\.[01]?\d)$/;
  let count = 0;
  for (let row = first; row < end; row++) {
    if (labels.test(column.textAt(row))) count++;
    else if (column.isNumberAt(row)) return false;
  }
  return count > 1;
}

function noTallies(): Record<Sort, Tally> {
  const none = (): Tally => ({ count: 0 });
  return { ".": none(), ",": none(), either: none(), whole: none(), words: none(), missing: none() };
}

function tallyColumn(column: GridColumn, sorts: readonly Sort[], { first, end }: Layout): Record<Sort, Tally> {
  const tallies = noTallies();
  const ofText = sorts.map((sort) => tallies[sort]);
  for (let row = first; row < end; row++) {
    const kind = column.kindAt(row);
    const tally = kind >= EMPTY ? ofText[kind] : kind === NUMBER ? tallies.whole : tallies["."];
    if (tally.count++ === 0) tally.first = { column, row };
  }
  return tallies;
}

function sortOf(text: string): Sort {
  const readings = readingsOf(text);
  if (!readings) return isMissing(text) ? "missing" : "words";
  if (readings[","] === undefined) return ".";
  if (readings["."] === undefined) return ",";
  return readings["."] === readings[","] ? "whole" : "either";
}
