import type { Document, Entry, PlainPart, Row, Section } from "../document.ts";
import { entryText, isFigure } from "../figures.ts";
import { printable } from "./terminal.ts";

/** Users' text stays text: no markup, link, mention or HTML. An underscore inside a word is none of those. */
function markdownText(text: string): string {
  return printable(text)
    .replace(/[\\`*[\]<>|&~#$!]|(?<![a-z\d])_|_(?![a-z\d])|:(?=\/\/)|(?<=www)\./gi, "\\$&")
    .replace(/^(\s*\d*)([-+=]|(?<=\d)[.)](?= |$))/, (_, start: string, mark: string) => `${start.trim()}\\${mark}`)
    .replaceAll("@", "@\u200b");
}

function cell(entry: Entry, strong = false): string {
  const text = isFigure(entry) ? entryText(entry) : markdownText(entryText(entry));
  return strong && text ? `**${text}**` : text;
}

function table(headings: readonly string[], rows: readonly Row[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const holdsFigures = (column: number): boolean =>
    rows.some(({ entries }) => column > 0 && isFigure(entries[column - 1]));
  return [
    line(headings.map(markdownText)),
    line(headings.map((_, column) => (holdsFigures(column) ? "---:" : "---"))),
    ...rows.map(({ label, entries, strong }) => line([label, ...entries].map((entry) => cell(entry, strong)))),
  ].join("\n");
}

function partText(part: PlainPart): string {
  if (part.kind === "note") return cell(part.text, part.isLead);
  if (part.kind === "facts") return part.facts.map(({ label, entry }) => `- ${cell(label)}: ${cell(entry)}`).join("\n");
  const title = part.title ? `### ${markdownText(part.title)}\n\n` : "";
  return title + table(part.headings, part.rows);
}

function sectionText({ heading, parts }: Section<PlainPart>, index: number): string {
  const title = heading
    ? `## ${markdownText(heading.name)}${heading.kind ? ` (${heading.kind})` : ""}`
    : index > 0 && "## Values";
  const doc = heading?.doc && markdownText(heading.doc);
  return [title, doc, ...parts.map(partText)].filter(Boolean).join("\n\n");
}

export function renderMarkdown({ sections }: Document<PlainPart>): string {
  return sections.map((section, index) => `${sectionText(section, index)}\n`).join("\n");
}
