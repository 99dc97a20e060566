import { positionAt, type Source, type Span } from "../../../../language/source.ts";
import type { Entry, Figure } from "../../document.ts";
import { asPhrase, entryText } from "../../figures.ts";
import { printable } from "../terminal.ts";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** For content and for attributes in double quotes. */
export function escaped(text: string): string {
  if (/^[ !#-%'-;=?-~]*$/.test(text)) return text;
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

export function unescaped(html: string): string {
  if (!html.includes("&")) return html;
  return html.replace(
    /&\w+;/g,
    (entity) => Object.keys(ENTITIES).find((character) => ENTITIES[character] === entity) ?? entity,
  );
}

/** The library's docs, and doc comments, put names in backticks. */
export function prose(text: string): string {
  return escaped(text).replace(/`([^`]+)`/g, "<code>$1</code>");
}

/** `margo verify` finds each figure by this attribute, and holds the element's text against the address in it. */
export function figureElement(tag: string, figure: Figure, attributes = ""): string {
  return `<${tag}${attributes} data-figure="${escaped(figure.address)}">${entryText(figure)}</${tag}>`;
}

export function entryHtml(entry: Entry): string {
  return asPhrase(entry)
    .map((piece) => (typeof piece === "string" ? escaped(piece) : figureElement("span", piece)))
    .join("");
}

export function lineId(sourceIndex: number, line: number): string {
  return `s${sourceIndex + 1}-${line}`;
}

export type LinkTo = (span: Span | undefined) => string;

/** Links to lines of the sources at the report's end. */
export function linksInto(sources: readonly Source[]): LinkTo {
  const indexes = new Map(sources.map((source, index) => [source.name, index]));
  return (span) => {
    if (!span) return "";
    const index = indexes.get(span.source.name);
    if (index === undefined) return `<span class="place">${escaped(span.source.name)}</span>`;
    const { line } = positionAt(span.source, span.start);
    const file = index === 0 ? "line " : `${escaped(span.source.path.replace(/^(?!std\/).*\//, ""))}:`;
    return `<a class="place" href="#${lineId(index, line)}">${file}${line}</a>`;
  };
}
