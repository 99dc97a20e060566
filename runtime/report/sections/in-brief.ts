import { type Span, textOf } from "../../../language/source.ts";
import {
  describeValue,
  isList,
  LibraryValue,
  OddCell,
  RecordValue,
  Results,
  TableValue,
  type Value,
} from "../../library/value.ts";
import { counted, plainNumber } from "../figures.ts";
import { numberAt, resultAt } from "../read-result.ts";

const ROOM = 72;

export function shortened(text: string, room = ROOM): string {
  return text.length > room ? `${text.slice(0, room - 1).toWellFormed()}…` : text;
}

/** An expression as its author wrote it, on one line and without comments. */
export function asWritten(span: Span): string {
  const bare = textOf(span).replace(/("[^"\r\n]*")|\/\/.*/g, "$1");
  return shortened(bare.replace(/\s*[\r\n]\s*/g, " ").trim());
}

/** As many parts as fit, and whether those are all. */
function fitting(count: number, room: number, part: (index: number, room: number) => string): [string, boolean] {
  const parts: string[] = [];
  let used = 0;
  while (parts.length < count && used < room - 4) {
    parts.push(part(parts.length, room - used - 4));
    used += parts[parts.length - 1].length + 2;
  }
  const isWhole = parts.length === count;
  return [
    (isWhole ? parts : [...parts, "…"]).join(parts.some((each) => /^-?\d+,\d/.test(each)) ? "; " : ", "),
    isWhole,
  ];
}

function libraryValue(value: LibraryValue, room: number): string {
  const summary = Object.entries(value.summary());
  if (summary.length === 0) return value.kind;
  const share = room / summary.length;
  return `${value.kind}: ${summary.map(([name, figures]) => `${name} ${inBrief(figures, share)}`).join(", ")}`;
}

function results(value: Results): string {
  const name = ["margin", "reserve"].find((each) => value.entries.has(each) && numberAt(value, each) !== null);
  const kind = value.kind.replaceAll("_", " ");
  return name ? `${kind} with ${name} ${inBrief(numberAt(value, name) as number)}` : kind;
}

/** Any value in about one line. */
export function inBrief(value: Value | undefined, room = ROOM): string {
  if (value === undefined) return "none";
  if (typeof value === "number") return plainNumber(value);
  if (typeof value === "boolean") return String(value);
  if (typeof value === "string") return `"${shortened(value, Math.max(room, 20))}"`;
  if (value instanceof OddCell) return value.text === null ? "missing" : inBrief(value.text, room);
  if (value instanceof LibraryValue) return libraryValue(value, room);
  if (value instanceof Results) return results(value);
  if (isList(value)) {
    const [items, isWhole] = fitting(value.length, room, (index, left) => inBrief(value[index], left));
    return isWhole ? `[${items}]` : `[${items}] (${counted(value.length, "item")})`;
  }
  if (value instanceof RecordValue) {
    const names = [...value.entries.keys()];
    const field = (index: number, left: number): string =>
      `${names[index]}: ${inBrief(resultAt(value, names[index]), left)}`;
    return `{ ${fitting(names.length, room, field)[0]} }`;
  }
  if (!(value instanceof TableValue)) return describeValue(value);
  const { columns, rowCount } = value.table;
  const headers = fitting(columns.length, room - 20, (index) => shortened(columns[index].header, 30))[0];
  return `table of ${counted(rowCount, "row")}: ${headers}`;
}
