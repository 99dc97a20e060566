import type { Cell } from "../data/table.ts";
import { isList, LibraryValue, OddCell, RecordValue, Results, TableValue, type Value } from "../library/value.ts";
import { spendBytes, spendSteps } from "../numerics/budget.ts";
import type { JsonValue } from "./output.ts";
import { resultAt } from "./read-result.ts";

// An item is held once as data and once more as the text that is printed, which escapes and decimals lengthen.
const BYTES_PER_ITEM = 32;
const BYTES_PER_GROUP = 160;
const LONG_LIST = 10_000;

function jsonCell(cell: Cell): JsonValue {
  if (typeof cell === "string") spendBytes((/[\p{C}\p{Zl}\p{Zp}]/u.test(cell) ? 60 : 8) * cell.length);
  if (typeof cell !== "number") return cell;
  if ((cell | 0) !== cell) spendBytes(BYTES_PER_ITEM);
  // Adding zero turns −0 into 0.
  return Number.isFinite(cell) ? cell + 0 : null;
}

function jsonItems<T>(items: ArrayLike<T>, convert: (item: T) => JsonValue): JsonValue[] {
  spendSteps(4 * items.length + 10);
  spendBytes(BYTES_PER_ITEM * items.length + BYTES_PER_GROUP);
  const converted = new Array<JsonValue>(items.length);
  for (let index = 0; index < items.length; index++) converted[index] = convert(items[index]);
  return converted;
}

/** A loop that only ever stores numbers keeps them unboxed, in a third of the memory. */
function jsonFigures(figures: Float64Array): number[] {
  spendSteps(4 * figures.length);
  spendBytes(BYTES_PER_ITEM * figures.length);
  const converted = new Array<number>(figures.length);
  for (let index = 0; index < figures.length; index++) converted[index] = jsonCell(figures[index]) as number;
  return converted;
}

function jsonObject(entries: readonly (readonly [string, JsonValue])[]): JsonValue {
  spendSteps(12 * entries.length + 10);
  spendBytes(entries.reduce((bytes, [name]) => bytes + 2 * (BYTES_PER_ITEM + name.length), BYTES_PER_GROUP));
  // Unlike assignment, this makes `__proto__` a field like any other.
  return Object.fromEntries(entries);
}

function jsonTable({ table, absent }: TableValue): JsonValue {
  const columns = new Map<string, JsonValue>();
  for (const { header, cells } of table.columns) {
    let name = header;
    for (let copy = 2; columns.has(name); copy++) name = `${header} (${copy})`;
    columns.set(name, jsonItems<Cell>(cells, jsonCell));
  }
  for (const header of absent.keys()) columns.set(header, null);
  return jsonObject([...columns]);
}

export function jsonValue(value: Value | undefined): JsonValue {
  if (value === undefined) return null;
  if (typeof value === "boolean") return value;
  if (typeof value !== "object") return jsonCell(value);
  if (value instanceof Float64Array && value.length > LONG_LIST && value.every(Number.isFinite))
    return jsonFigures(value);
  if (isList(value)) return jsonItems<Value>(value, jsonValue);
  if (value instanceof OddCell) return jsonCell(value.text);
  if (value instanceof TableValue) return jsonTable(value);
  if (value instanceof RecordValue) {
    const entries = [...value.entries.keys()].map((name) => [name, jsonValue(resultAt(value, name))] as const);
    return jsonObject(value instanceof Results ? [["kind", value.kind], ...entries] : entries);
  }
  if (!(value instanceof LibraryValue)) return jsonObject([["kind", "function"]]);
  const summary = Object.entries(value.summary()).map(([name, figures]) => [name, jsonValue(figures)] as const);
  return jsonObject([["kind", value.kind.replaceAll(" ", "_")], ...summary]);
}
