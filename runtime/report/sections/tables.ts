import { OddCell } from "../../library/value.ts";
import type { Grid } from "../document.ts";
import type { Show } from "../figures.ts";
import type { Reading } from "../reading.ts";

export type Column = readonly [heading: string, cells: Reading, show: Show];

export function labelsOf(column: Reading): string[] {
  return column.items().map(({ value }) => String(value instanceof OddCell ? value.text : value));
}

export function years(count: number): string[] {
  return Array.from({ length: count }, (_, index) => String(index + 1));
}

/** Lists side by side. One that does not exist is left out. */
export function gridOf(
  labelHeading: string,
  labels: readonly string[],
  columns: readonly Column[],
  title?: string,
): Grid {
  const present = columns.filter(([, cells]) => cells.length > 0);
  return {
    kind: "grid",
    title,
    headings: [labelHeading, ...present.map(([heading]) => heading)],
    rows: labels.map((label, row) => ({ label, entries: present.map(([, cells, show]) => show(cells.item(row + 1))) })),
  };
}

/** "Present cost", for `present_cost`. */
export function inWords(name: string): string {
  const words = name.replaceAll("_", " ").replace(/\bsd\b/, "standard deviation");
  return words === "tvar" ? "TVaR" : words.length === 1 ? words : words[0].toUpperCase() + words.slice(1);
}
