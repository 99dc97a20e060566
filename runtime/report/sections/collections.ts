import { BlockValue, RecordValue, Results, type Value } from "../../library/value.ts";
import type { Entry, Grid, Part } from "../document.ts";
import { amountsLike, counted, fixed } from "../figures.ts";
import { resultAt } from "../read-result.ts";
import { inBrief } from "./in-brief.ts";
import { liabilityList } from "./liability.ts";

const MOST_ROWS = 40;
const MOST_COLUMNS = 12;

function isValuation(value: Value | undefined): value is BlockValue {
  return value instanceof BlockValue && value.entries.has("best_estimate");
}

function isPlainRecord(value: Value | undefined): value is RecordValue {
  return value instanceof RecordValue && !(value instanceof Results);
}

function column(values: readonly (Value | undefined)[]): Entry[] {
  if (!values.every((value) => typeof value === "number")) {
    return values.map((value) => (typeof value === "string" ? value : inBrief(value, 30)));
  }
  const amount = values.every(Number.isInteger) ? (value: number): Entry => fixed(value, 0) : amountsLike(...values);
  return values.map((value) => amount(value));
}

function gridOf(labels: readonly string[], headings: readonly string[], columns: readonly Entry[][]): Grid {
  const rows = labels.map((label, row) => ({ label, entries: columns.map((entries) => entries[row]) }));
  return { kind: "grid", headings: ["", ...headings], rows };
}

function asGrid(labels: readonly string[], items: readonly (Value | undefined)[]): Grid | undefined {
  if (items.every(isValuation)) {
    const nameOf = (block: BlockValue): string | undefined => {
      const name = block.fields.get("name")?.value;
      return typeof name === "string" ? name : undefined;
    };
    return liabilityList(new Map(items.map((block, row) => [`${labels[row]} ${nameOf(block) ?? ""}`.trim(), block])));
  }
  const [first] = items;
  if (items.every(isPlainRecord)) {
    const names = [...new Set(items.flatMap(({ entries }) => [...entries.keys()].slice(0, MOST_COLUMNS + 1)))];
    if (names.length > MOST_COLUMNS) return undefined;
    const columns = names.map((name) => column(items.map((item) => resultAt(item, name))));
    return gridOf(labels, names, columns);
  }
  if (!(first instanceof Float64Array) || first.length > MOST_COLUMNS || items.length < 2) return undefined;
  const rows = items.filter((item) => item instanceof Float64Array).filter(({ length }) => length === first.length);
  if (rows.length < items.length) return undefined;
  const positions = Array.from(first, (_, index) => index);
  const columns = positions.map((index) => column(rows.map((row) => row[index])));
  return gridOf(
    labels,
    positions.map((index) => String(index + 1)),
    columns,
  );
}

/** A list or record that one line would not do justice to, laid out as a table. Undefined for any other value. */
export function collectionParts(value: Value): Part[] | undefined {
  const names = isPlainRecord(value) ? [...value.entries.keys()] : undefined;
  const count = names?.length ?? (Array.isArray(value) ? value.length : 0);
  if (count === 0) return undefined;
  const shown = Array.from({ length: Math.min(count, MOST_ROWS) }, (_, index) => index);
  const labels = shown.map((index) => names?.[index] ?? String(index + 1));
  const items = shown.map((index) => (names ? resultAt(value, names[index]) : (value as Value[])[index]));
  const fields = names && count > 2 && labels.map((label, index) => ({ label, entry: inBrief(items[index]) }));
  const body: Part | undefined = asGrid(labels, items) ?? (fields ? { kind: "facts", facts: fields } : undefined);
  if (!body || count === shown.length) return body && [body];
  return [body, { kind: "note", text: `${counted(count - shown.length, "more row")} in the JSON and CSV formats.` }];
}
