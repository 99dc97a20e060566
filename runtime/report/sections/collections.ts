import { BlockValue, RecordValue, Results } from "../../library/value.ts";
import type { Entry, Grid, PlainPart } from "../document.ts";
import { amountsLike, counted, fixed } from "../figures.ts";
import type { Reading } from "../reading.ts";
import { briefly } from "./in-brief.ts";
import { valuationList } from "./margins.ts";
import { years } from "./tables.ts";

const MOST_VALUATIONS = 20_000;
const MOST_ROWS = 40;
const MOST_COLUMNS = 12;

export function isValuation({ value }: Reading): boolean {
  return value instanceof BlockValue && value.entries.has("best_estimate");
}

function isPlainRecord({ value }: Reading): boolean {
  return value instanceof RecordValue && !(value instanceof Results);
}

function column(cells: readonly Reading[]): Entry[] {
  if (cells.some(({ number }) => number === null)) {
    return cells.map((cell) => (typeof cell.value === "string" ? cell.value : briefly(cell, 30)));
  }
  const figures = cells.map(({ number }) => number);
  return cells.map(figures.every(Number.isInteger) ? fixed(0) : amountsLike(...figures));
}

function gridOf(labels: readonly string[], headings: readonly string[], columns: readonly Entry[][]): Grid {
  const rows = labels.map((label, row) => ({ label, entries: columns.map((entries) => entries[row]) }));
  return { kind: "grid", headings: ["", ...headings], rows };
}

function asGrid(labels: readonly string[], items: readonly Reading[]): Grid | undefined {
  if (items.every(isValuation)) {
    return valuationList(items.map((block, row) => [String(block.given("name").value ?? labels[row]), block]));
  }
  if (items.every(isPlainRecord)) {
    const names = [...new Set(items.flatMap((item) => item.names.slice(0, MOST_COLUMNS + 1)))];
    if (names.length > MOST_COLUMNS) return undefined;
    return gridOf(
      labels,
      names,
      names.map((name) => column(items.map((item) => item.at(name)))),
    );
  }
  const [{ length }] = items;
  const isMatrix = items.every((row) => row.value instanceof Float64Array && row.length === length);
  if (!isMatrix || length > MOST_COLUMNS || length === 0 || items.length < 2) return undefined;
  const positions = years(length);
  return gridOf(
    labels,
    positions,
    positions.map((_, index) => column(items.map((row) => row.item(index + 1)))),
  );
}

/** The first members of a list or a plain record, with their labels. */
export function membersOf(collection: Reading, most: number): [string, Reading][] {
  if (isPlainRecord(collection)) return collection.names.slice(0, most).map((name) => [name, collection.at(name)]);
  return Array.isArray(collection.value) ? collection.items(most).map((item, index) => [String(index + 1), item]) : [];
}

/** A list or record that one line would not do justice to, laid out as a table. Undefined for any other value. */
export function collectionParts(collection: Reading): PlainPart[] | undefined {
  const members = membersOf(collection, MOST_ROWS);
  if (members.length === 0) return undefined;
  const count = collection.length || collection.names.length;
  let body: PlainPart | undefined = asGrid(
    members.map(([label]) => label),
    members.map(([, item]) => item),
  );
  if (isPlainRecord(collection) && count > 2) {
    body ??= { kind: "facts", facts: members.map(([label, item]) => ({ label, entry: briefly(item) })) };
  }
  if (!body || count === members.length) return body && [body];
  return [body, { kind: "note", text: `${counted(count - members.length, "more row")} in the JSON and CSV formats.` }];
}

/** The liability or portfolio that a value is, or those that it lists. */
export function valuationsIn(reading: Reading): Reading[] {
  return [reading, ...membersOf(reading, MOST_VALUATIONS).map(([, member]) => member)].filter(isValuation);
}
