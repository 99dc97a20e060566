import { spendBytes, spendSteps } from "../../numerics/budget.ts";
import { type Caveat, DomainError } from "../../numerics/domain-error.ts";
import { type Axes, readAxes } from "./axes.ts";
import type { Label } from "./calendar.ts";
import { dropZerosInFuture, type OriginRow, originDates, unevenDiagonal, valuationDate } from "./diagonal.ts";
import { type Entries, listFew, quoteLabel, type TriangleOptions } from "./entries.ts";
import { greatest, least } from "./lags.ts";

/** Cumulative amounts by origin and age. */
export interface Triangle {
  readonly source: string;
  /** Oldest first. */
  readonly origins: readonly Label[];
  /** For each origin, its amounts from the first age to its latest. One before the latest may be missing: NaN. */
  readonly rows: readonly Float64Array[];
  readonly ageCount: number;
  readonly periodsPerYear: number;
  /** As a message names a cell: "2021 at age 24". */
  cellName(origin: number, age: number): string;
}

const MOST_YEARS = 200;
const MOST_CELLS = 2e6;

export function buildTriangle(entries: Entries, options: TriangleOptions): { triangle: Triangle; caveats: Caveat[] } {
  const { source } = entries;
  const { incremental, periodsPerYear } = options;
  if (12 % periodsPerYear !== 0) {
    throw new DomainError(
      "invalid-value",
      "`periods_per_year` must divide a year into whole months: 1, 2, 3, 4, 6 or 12",
      "periods_per_year",
    );
  }
  if (entries.amounts.every(Number.isNaN)) throw new DomainError("bad-data", `${source} has no amounts for a triangle`);
  spendSteps(5 * entries.amounts.length);

  const caveats: Caveat[] = [];
  const axes = readAxes(entries, options, caveats);
  const { all, blanks, hasRepeats } = placeEntries(entries, axes, options);
  const rows = all.filter(({ latest }) => latest >= 0);
  if (rows.length < all.length) caveats.push(emptyOrigins(all, axes, source));

  const starts = originDates(rows, axes, periodsPerYear, source);
  if (starts) caveats.push(...dropZerosInFuture(rows, starts, source));
  const lastAge = greatest(rows.map(({ latest }) => latest));
  const firstAge = least(rows.map(({ amounts }) => amounts.findIndex((amount) => !Number.isNaN(amount))));
  if (incremental) {
    // Without a row for a period nothing was paid in it, right up to the valuation date.
    if (starts && !entries.isWide) extendToValuationDate(rows, starts, lastAge);
    rejectBlanks(entries, axes, all, blanks);
    const unpaid = accumulate(rows, firstAge);
    // Transactions are expected to skip periods; a table with one row for each cell is not.
    if (unpaid.length > 0 && !hasRepeats) caveats.push(noPayment(unpaid, axes, source));
  }
  if (starts) caveats.push(...unevenDiagonal(rows, starts, axes, source));

  const triangle: Triangle = {
    source,
    origins: rows.map(({ origin }) => axes.origins.labels[origin]),
    rows: rows.map(({ amounts, latest }) => amounts.subarray(firstAge, Math.max(latest, firstAge) + 1)),
    ageCount: lastAge - firstAge + 1,
    periodsPerYear,
    cellName: (origin, age) => cellName(axes, rows[origin].origin, firstAge + age),
  };
  return { triangle, caveats };
}

function cellName({ origins, ages }: Axes, origin: number, age: number): string {
  return `${origins.labels[origin]} ${ages.name(origin, age)}`;
}

function originOf(entries: Entries, axes: Axes, entry: number): number {
  return axes.origins.ofLabel[entries.origins.ofEntry[entry]];
}

interface Placed {
  readonly all: OriginRow[];
  /** The entries whose amount is missing. */
  readonly blanks: number[];
  readonly hasRepeats: boolean;
}

function widthOf({ amounts }: Entries, { ages }: Axes): number {
  let oldest = 0;
  for (let entry = 0; entry < amounts.length; entry++) {
    const age = ages.ofEntry(entry);
    if (age > oldest && !Number.isNaN(amounts[entry])) oldest = age;
  }
  return oldest + 1;
}

function placeEntries(entries: Entries, axes: Axes, { incremental, periodsPerYear }: TriangleOptions): Placed {
  const { amounts } = entries;
  const width = widthOf(entries, axes);
  if (width > MOST_YEARS * periodsPerYear) {
    const message = `${entries.source}: the ages run over more than ${MOST_YEARS} years; they must count periods or months, not days`;
    throw new DomainError("bad-data", message);
  }
  const originCount = axes.origins.labels.length;
  if (originCount * width > MOST_CELLS) {
    const message = `${entries.source} makes ${originCount} origins by ${width} ages, and a triangle may have 2 million cells`;
    throw new DomainError("limit", message);
  }
  spendBytes(originCount * (8 * width + 300));
  spendSteps(5 * originCount * width);
  const cells = new Float64Array(originCount * width).fill(Number.NaN);
  const all = axes.origins.labels.map((_, origin) => ({
    origin,
    amounts: cells.subarray(origin * width, (origin + 1) * width),
    latest: -1,
  }));

  const blanks: number[] = [];
  let hasRepeats = false;
  for (let entry = 0; entry < amounts.length; entry++) {
    const row = all[originOf(entries, axes, entry)];
    const age = axes.ages.ofEntry(entry);
    if (age < 0) {
      if (amounts[entry]) throw beforeOrigin(entries, entry);
    } else if (Number.isNaN(amounts[entry])) blanks.push(entry);
    else if (Number.isNaN(row.amounts[age])) {
      row.amounts[age] = amounts[entry];
      row.latest = Math.max(row.latest, age);
    } else if (incremental) {
      row.amounts[age] += amounts[entry];
      hasRepeats = true;
    } else throw givenTwice(entries, axes, entry);
  }
  if (all.every(({ latest }) => latest < 0)) throw beforeOrigin(entries, 0);
  return { all, blanks, hasRepeats };
}

function beforeOrigin({ origins, developments, place }: Entries, entry: number): DomainError {
  const [origin, development] = [origins, developments].map((axis) => quoteLabel(axis.labels[axis.ofEntry[entry]]));
  return new DomainError(
    "bad-data",
    `${place(entry)}: this amount is dated ${development}, before its origin, ${origin}`,
  );
}

function givenTwice(entries: Entries, axes: Axes, entry: number): DomainError {
  const [origin, age] = [originOf(entries, axes, entry), axes.ages.ofEntry(entry)];
  const earlier = entries.amounts.findIndex(
    (amount, other) =>
      !Number.isNaN(amount) && originOf(entries, axes, other) === origin && axes.ages.ofEntry(other) === age,
  );
  const advice =
    "if the rows are payments, pass `incremental: true`; if they are several triangles, part them with `group_by`";
  return new DomainError(
    "bad-data",
    `${entries.place(entry)}: the amount for ${cellName(axes, origin, age)} is given twice, ` +
      `first in ${entries.place(earlier).replace(`${entries.source}, `, "")}; ${advice}`,
  );
}

function extendToValuationDate(rows: readonly OriginRow[], starts: readonly number[], lastAge: number): void {
  const today = valuationDate(rows, starts);
  rows.forEach((row, index) => {
    row.latest = Math.min(lastAge, today - starts[index]);
  });
}

/** One missing payment leaves every later total of its origin unknown. */
function rejectBlanks(entries: Entries, axes: Axes, all: readonly OriginRow[], blanks: readonly number[]): void {
  const blank = blanks.find((entry) => axes.ages.ofEntry(entry) <= all[originOf(entries, axes, entry)].latest);
  if (blank === undefined) return;
  const cell = cellName(axes, originOf(entries, axes, blank), axes.ages.ofEntry(blank));
  throw new DomainError(
    "bad-data",
    `${entries.place(blank)}: the amount for ${cell} is missing; write 0 if nothing was paid`,
  );
}

/** Turns payments into running totals, and returns the cells that had none. */
function accumulate(rows: readonly OriginRow[], firstAge: number): [origin: number, age: number][] {
  const unpaid: [number, number][] = [];
  for (const { origin, amounts, latest } of rows) {
    let total = 0;
    for (let age = firstAge; age <= latest; age++) {
      if (Number.isNaN(amounts[age])) unpaid.push([origin, age]);
      else total += amounts[age];
      // A payment and its reversal leave a rounding error, which must not pass for a tiny opening amount.
      if (Math.abs(total) < 1e-12 * Math.abs(amounts[age])) total = 0;
      amounts[age] = total;
    }
  }
  return unpaid;
}

function noPayment(cells: readonly [number, number][], axes: Axes, source: string): Caveat {
  const names = listFew(cells.length, (index) => cellName(axes, ...cells[index]));
  return {
    code: "no-payment",
    message: `${source} has no row for ${names}, so nothing is taken to have been paid then`,
  };
}

function emptyOrigins(all: readonly OriginRow[], axes: Axes, source: string): Caveat {
  const empty = all.filter(({ latest }) => latest < 0);
  const names = listFew(empty.length, (index) => String(axes.origins.labels[empty[index].origin]));
  return {
    code: "empty-origin",
    message: `${source} has no amounts for ${names}, so the reserve has nothing for ${empty.length > 1 ? "them" : "it"}`,
  };
}
