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
import type { Phrase } from "../document.ts";
import { counted, entryText, fixed, plain } from "../figures.ts";
import { Reading } from "../reading.ts";

const ROOM = 72;

export function shortened(text: string, room = ROOM): string {
  return text.length > room ? `${text.slice(0, room - 1).toWellFormed()}…` : text;
}

/** An expression as its author wrote it, on one line and without comments. */
export function asWritten(span: Span, room = ROOM): string {
  const start = textOf({ ...span, end: Math.min(span.end, span.start + 50 * room) });
  const bare = start.replace(/("[^"\r\n]*")|\/\/.*/g, "$1").replace(/\s+/g, (gap) => (/[\r\n]/.test(gap) ? "\n" : gap));
  return shortened(
    bare
      .replace(/(?<![,{([])\n(?=\w+:)/g, ", ")
      .replace(/([([])\n|,?\n(?=[)\]])/g, "$1")
      .replaceAll("\n", " ")
      .trim(),
    room,
  );
}

/** As many parts as fit, and whether those are all. */
function fitting(count: number, room: number, part: (index: number, room: number) => Phrase): [Phrase, boolean] {
  const parts: Phrase[] = [];
  let used = 0;
  while (parts.length < count && used < room - 4) {
    parts.push(part(parts.length, room - used - 4));
    used += entryText(parts[parts.length - 1]).length + 2;
  }
  const isWhole = parts.length === count;
  const separator = parts.some((each) => /^-?\d+,\d/.test(entryText(each))) ? "; " : ", ";
  const shown: Phrase[] = isWhole ? parts : [...parts, ["…"]];
  return [shown.flatMap((each, index) => (index > 0 ? [separator, ...each] : each)), isWhole];
}

function libraryValue(reading: Reading, value: LibraryValue, room: number): Phrase {
  const names = Object.keys(value.summary());
  // A mean that was solved to be nothing is left with rounding noise.
  const isNoise = (name: string): boolean =>
    Math.abs(reading.at(name).number ?? Infinity) < 1e-12 * (reading.at("sd").number ?? 0);
  const parts = names.flatMap((name, index) => [
    `${index > 0 ? "," : ":"} ${name} `,
    ...(isNoise(name) ? [fixed(0)(reading.at(name))] : briefly(reading.at(name), room / names.length)),
  ]);
  return [value.kind, ...parts];
}

function results(reading: Reading, { kind }: Results): Phrase {
  const name = ["margin", "reserve"].find((each) => reading.at(each).number !== null);
  const noun = kind.replaceAll("_", " ");
  return name ? [`${noun} with ${name} `, plain(reading.at(name))] : [noun];
}

/** Any value in about one line. */
export function briefly(reading: Reading, room = ROOM): Phrase {
  const { value } = reading;
  if (value === undefined) return ["none"];
  if (typeof value === "number") return [plain(reading)];
  if (typeof value === "boolean") return [String(value)];
  if (typeof value === "string") return [`"${shortened(value, Math.max(room, 20))}"`];
  if (value instanceof OddCell) return [value.text === null ? "missing" : `"${shortened(value.text, 20)}"`];
  if (value instanceof LibraryValue) return libraryValue(reading, value, room);
  if (value instanceof Results) return results(reading, value);
  if (isList(value)) {
    const [items, isWhole] = fitting(value.length, room, (index, left) => briefly(reading.item(index + 1), left));
    return ["[", ...items, isWhole ? "]" : `] (${counted(value.length, "item")})`];
  }
  if (value instanceof RecordValue) {
    const { names } = reading;
    const field = (index: number, left: number): Phrase => [
      `${names[index]}: `,
      ...briefly(reading.at(names[index]), left),
    ];
    return ["{ ", ...fitting(names.length, room, field)[0], " }"];
  }
  if (!(value instanceof TableValue)) return [describeValue(value)];
  const { columns, rowCount } = value.table;
  const [headers] = fitting(columns.length, room - 20, (index) => [shortened(columns[index].header, 30)]);
  return [`table of ${counted(rowCount, "row")}: `, ...headers];
}

export function inBrief(value: Value | undefined, room = ROOM): string {
  return entryText(briefly(new Reading(value, ""), room));
}
