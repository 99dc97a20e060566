import writeExcelFile, { type Cell } from "write-excel-file/universal";
import { positionAt, type Span } from "../../../language/source.ts";
import type { Entry, Fact, Figure, Grid, Part, Section } from "../document.ts";
import { asPhrase, entryText, isFigure } from "../figures.ts";
import type { Review } from "../review.ts";
import { version } from "../version.ts";
import { printable } from "./terminal.ts";

type Rows = Cell[][];

const LONGEST_TEXT = 32_767;
const LONGEST_SHEET_NAME = 31;

/** Typed as text, so that a spreadsheet never runs it. */
function text(content: string, style: object = {}): Cell {
  const value = printable(content)
    .slice(0, LONGEST_TEXT)
    .toWellFormed()
    .replace(/[\ufffe\uffff]/g, "\ufffd");
  return value ? { type: String, value, ...style } : null;
}

const BOLD = { fontWeight: "bold" };
const HEADING = { ...BOLD, bottomBorderStyle: "thin" };

function formatOf({ style, decimals }: Figure): string {
  const fraction = decimals > 0 ? `.${"0".repeat(decimals)}` : "";
  return style === "plain" ? "General" : style === "percent" ? `0${fraction}%` : `#,##0${fraction}`;
}

function cell(entry: Entry, style: object = {}): Cell {
  const [first, ...rest] = asPhrase(entry);
  if (first === undefined || rest.length > 0 || !isFigure(first)) return text(entryText(entry), style);
  return first.value === null ? null : { type: Number, value: first.value, format: formatOf(first), ...style };
}

function placeText(span: Span): string {
  return `${span.source.name}:${positionAt(span.source, span.start).line}`;
}

function gridRows({ headings, rows }: Grid): Rows {
  return [
    headings.map((heading, column) =>
      text(heading || " ", { ...HEADING, align: column > 0 ? "right" : "left", wrap: column > 0 }),
    ),
    ...rows.map(({ label, entries, strong }) => [label, ...entries].map((entry) => cell(entry, strong ? BOLD : {}))),
  ];
}

function factRow({ label, entry, written, doc, source, figure }: Fact): Cell[] {
  const about = [figure || entry !== "" ? written : undefined, doc, source && placeText(source)]
    .filter(Boolean)
    .join("  ·  ");
  const value = figure ?? (entry === "" ? (written ?? "") : entry);
  // Words run on into the empty cells to their right, so nothing may stand there.
  return isFigure(asPhrase(value)[0] ?? "") && asPhrase(value).length === 1
    ? [text(label), cell(value), text(about)]
    : [text(label), text([entryText(value), about].filter(Boolean).join("  ·  "))];
}

function partRows(part: Part): Rows {
  switch (part.kind) {
    case "grid":
      return gridRows(part);
    case "facts":
      return part.facts.map(factRow);
    case "note":
      return [[text(part.text)]];
    case "method":
      return [part.written, ...part.paragraphs, part.formula ?? "", part.reference ?? ""]
        .filter(Boolean)
        .map((line) => [text(line)]);
    case "tornado":
      return part.bars.map(({ label, change }) => [text(label), cell(change)]);
    default:
      return [];
  }
}

function sectionRows({ heading, parts }: Section): Rows {
  const title = heading
    ? [
        [text(heading.kind ? `${heading.name} (${heading.kind})` : heading.name, { ...BOLD, fontSize: 14 })],
        [text(heading.doc ?? "")],
      ]
    : [];
  return [
    ...title,
    ...parts.flatMap((part) => [
      ...(part.title ? [[text(part.title, BOLD)]] : []),
      ...partRows(part),
      ...(partRows(part).length > 0 ? [[]] : []),
    ]),
  ];
}

function summaryRows({ title, overview, diagnostics, set, inputs }: Review): Rows {
  return [
    [text(title, { ...BOLD, fontSize: 14 })],
    [text(`Computed by Margo ${version}`)],
    [],
    ...gridRows(overview),
    [],
    ...diagnostics.map(({ severity, code, message, span }) => [
      text(code === "assertion-failed" ? "Failed assertion" : severity === "error" ? "Error" : "Warning", BOLD),
      text(`${message} (${placeText(span)})`),
    ]),
    ...[...set].map(([name, expression]) => [text(`Set: ${name}`), text(expression)]),
    [],
    [text("Inputs, with their SHA-256 hashes", BOLD)],
    ...inputs.map(({ path, sha256 }) => [text(path), text(sha256)]),
  ];
}

/** Within a spreadsheet's rules: short, without certain signs, and different from the others in more than case. */
function sheetName(wanted: string, taken: Set<string>): string {
  const clean =
    printable(wanted)
      .replace(/\[(\d+)]/g, " $1")
      .replace(/[[\]:*?/\\'"<>&]/g, "")
      .trim() || "Sheet";
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` (${copy})` : "";
    const name = clean.slice(0, LONGEST_SHEET_NAME - suffix.length).toWellFormed() + suffix;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}

/** A summary, the plain values, then a sheet for each block. Figures keep their full precision. */
export async function renderWorkbook(review: Review): Promise<Uint8Array> {
  const values = review.sections.filter(({ heading }) => !heading).flatMap(sectionRows);
  const contents: [string, Rows][] = [
    ["Summary", summaryRows(review)],
    ...review.sections.flatMap((section): [string, Rows][] =>
      section.heading ? [[section.heading.name, sectionRows(section)]] : [],
    ),
  ];
  if (values.length > 0) contents.splice(1, 0, ["Values", values]);
  // Excel keeps this name for itself.
  const taken = new Set(["history"]);
  const sheets = contents.map(([name, data]) => {
    const width = data.reduce((most, row) => Math.max(most, row.length), 2);
    const columns = Array.from({ length: width }, (_, column) => ({ width: column === 0 ? 30 : 16 }));
    return { sheet: sheetName(name, taken), data, columns };
  });
  return new Uint8Array(await (await writeExcelFile(sheets).toBlob()).arrayBuffer());
}
