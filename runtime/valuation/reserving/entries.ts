import { DomainError } from "../../numerics/domain-error.ts";
import type { Label } from "./calendar.ts";

/** The different labels of one side of a triangle, and which of them each entry has. */
export interface Axis {
  readonly labels: readonly Label[];
  readonly ofEntry: Int32Array;
  /** Where an entry's label stands, as a message starts. */
  place(entry: number): string;
}

/** A triangle's cells, or its transactions, one by one and in any order. */
export interface Entries {
  /** The file, as messages name it. */
  readonly source: string;
  readonly origins: Axis;
  readonly developments: Axis;
  /** NaN where the cell is missing. */
  readonly amounts: Float64Array;
  /** Whether every cell has an entry, as in the wide layout, so that one without cannot mean "no payment". */
  readonly isWide: boolean;
  place(entry: number): string;
}

export interface TriangleOptions {
  readonly incremental: boolean;
  readonly periodsPerYear: number;
  readonly dayFirst?: boolean;
}

/** The different items in order of first appearance, and which of them stands at each position. */
export function tally<T>(items: ArrayLike<T>): { labels: T[]; ofEntry: Int32Array } {
  const labels: T[] = [];
  const indexes = new Map<T, number>();
  const ofEntry = new Int32Array(items.length);
  let index = -1;
  for (let entry = 0; entry < items.length; entry++) {
    const item = items[entry];
    // Sorted rows repeat the label above, or move on to the one that followed it before.
    if (index + 1 < labels.length && labels[index + 1] === item) index++;
    else if (index < 0 || labels[index] !== item) {
      index = indexes.get(item) ?? labels.length;
      if (index === labels.length) indexes.set(item, labels.push(item) - 1);
    }
    ofEntry[entry] = index;
  }
  return { labels, ofEntry };
}

export function quoteLabel(label: Label): string {
  return typeof label === "string" ? `"${label.slice(0, 60)}"` : String(label);
}

/** An error at the first entry with that label. */
export function badLabel(axis: Axis, index: number, complaint: string): DomainError {
  const place = axis.place(axis.ofEntry.indexOf(index));
  return new DomainError("bad-data", `${place}: ${quoteLabel(axis.labels[index])} ${complaint}`);
}

const PERIOD_NAMES: Readonly<Record<number, string>> = { 1: "a month", 3: "a quarter", 6: "half a year", 12: "a year" };

/** For labels that are `months` apart where the triangle's periods are not. */
export function wrongPeriod(source: string, what: string, months: number, periodsPerYear: number): DomainError {
  const apart = PERIOD_NAMES[months] ?? `${months} months`;
  const advice =
    12 % months === 0
      ? `pass \`periods_per_year: ${12 / months}\``
      : "a triangle needs even periods that divide a year";
  return new DomainError(
    "bad-data",
    `${source}: the ${what} ${apart} apart, but \`periods_per_year\` is ${periodsPerYear}; ${advice}`,
    "periods_per_year",
  );
}

export const MOST_NAMED = 4;

/** The first few of many, so that a warning stays short. */
export function listFew(count: number, nameOf: (index: number) => string): string {
  const names: string[] = [];
  while (names.length < Math.min(count, MOST_NAMED)) names.push(nameOf(names.length));
  if (count > names.length) names.push(`${count - names.length} more`);
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names.join("");
}
