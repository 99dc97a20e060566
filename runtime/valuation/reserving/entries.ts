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
