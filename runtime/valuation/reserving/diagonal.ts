import type { Caveat } from "../../numerics/domain-error.ts";
import type { Axes } from "./axes.ts";
import { listFew, wrongPeriod } from "./entries.ts";
import { greatest } from "./lags.ts";

/** An origin's amounts by age, NaN where there is none. */
export interface OriginRow {
  readonly origin: number;
  readonly amounts: Float64Array;
  /** The age of its latest amount. */
  latest: number;
}

/**
 * When each row's origin began, in periods, so that this plus an age is a date; undefined where the labels do not tell.
 * Lags that merely count are checked against the shape: annual origins that differ by four ages have quarterly ones.
 */
export function originDates(
  rows: readonly OriginRow[],
  { origins, ages }: Axes,
  periodsPerYear: number,
  source: string,
): number[] | undefined {
  const { months, counts } = origins;
  const dates = months?.map((month) => ((month - months[0]) * periodsPerYear) / 12) ?? counts;
  if (!dates) return undefined;
  const starts = rows.map(({ origin }) => dates[origin]);
  if (!ages.areCounts) return months || agesPerPeriod(rows, starts) === 1 ? starts : undefined;
  const pace = agesPerPeriod(rows, starts);
  if (pace === 1) return starts;
  if (!months && periodsPerYear > 1) return starts.map((start) => start * pace);
  throw wrongPeriod(source, "ages seem, from the triangle's shape, to be", 12 / periodsPerYear / pace, periodsPerYear);
}

/** How many more ages an origin has for each period that it is older, where most agree on more than one. */
function agesPerPeriod(rows: readonly OriginRow[], starts: readonly number[]): number {
  const last = greatest(rows.map(({ latest }) => latest));
  const paces: number[] = [];
  for (let index = 1; index < rows.length; index++) {
    const { latest } = rows[index];
    if (latest < last) paces.push((rows[index - 1].latest - latest) / (starts[index] - starts[index - 1]));
  }
  if (greatest(paces) <= 1) return 1;
  const agreed = [2, 3, 4, 12].find((pace) => {
    const near = paces.filter((each) => Math.abs(each - pace) <= pace / 6);
    return near.length > (2 / 3) * paces.length && (near.length > 1 || pace >= 4);
  });
  return agreed ?? 1;
}

/** A spreadsheet's formulas often fill the future with zeros, which would otherwise be the latest amounts. */
export function dropZerosInFuture(rows: readonly OriginRow[], starts: readonly number[], source: string): Caveat[] {
  const last = rows[0].latest;
  if (rows.length < 2 || rows.some(({ latest }) => latest !== last)) return [];
  const youngest = starts[starts.length - 1];
  const lastFigure = greatest(rows.map(({ amounts }, index) => starts[index] + amounts.findLastIndex(Boolean)));
  const today = Math.max(lastFigure, youngest);
  if (today >= youngest + last || (today > youngest && today === youngest + last - 1)) return [];
  rows.forEach((row, index) => {
    row.latest = Math.min(last, today - starts[index]);
  });
  const message = `the zeros below the latest diagonal of ${source} were taken as the future, not as amounts; leave those cells empty`;
  return [{ code: "zeros-in-future", message }];
}

/** The date of the latest diagonal. */
export function valuationDate(rows: readonly OriginRow[], starts: readonly number[]): number {
  return greatest(rows.map(({ latest }, index) => starts[index] + latest));
}

/** Origins that are still developing should all have been valued at one date. */
export function unevenDiagonal(
  rows: readonly OriginRow[],
  starts: readonly number[],
  { origins, ages }: Axes,
  source: string,
): Caveat[] {
  const today = valuationDate(rows, starts);
  const last = greatest(rows.map(({ latest }) => latest));
  const behind = rows.filter(({ latest }, index) => latest < last && starts[index] + latest < today);
  if (behind.length === 0) return [];
  const ahead = rows.filter(({ latest }, index) => starts[index] + latest === today);
  const name = (some: readonly OriginRow[]): string =>
    listFew(
      some.length,
      (index) => `${origins.labels[some[index].origin]} ${ages.name(some[index].origin, some[index].latest)}`,
    );
  const odd = behind.length <= ahead.length ? `${name(behind)} earlier` : `${name(ahead)} later`;
  const message = `the latest amounts in ${source} are not all at one date, with ${odd} than the rest; each origin is projected from its own latest amount`;
  return [{ code: "uneven-diagonal", message }];
}
