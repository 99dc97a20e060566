import type { Entry, Facts, Grid, Method, Part, Section } from "../../document.ts";
import { isFigure } from "../../figures.ts";
import { distributionChart } from "./distribution-chart.ts";
import { entryHtml, escaped, figureElement, type LinkTo, prose } from "./markup.ts";
import { tornadoChart } from "./tornado-chart.ts";
import { yearlyChart } from "./yearly-chart.ts";

/** What fits across an A4 page. A wider table continues below. */
const MOST_COLUMNS = 10;

function cell(entry: Entry): string {
  return isFigure(entry) ? figureElement("td", entry) : `<td class="words">${entryHtml(entry)}</td>`;
}

export function gridHtml({ headings, rows }: Grid): string {
  const [corner, ...columns] = headings;
  const width = Math.ceil(columns.length / Math.ceil(columns.length / MOST_COLUMNS));
  const tables: string[] = [];
  for (let from = 0; from < columns.length; from += width) {
    const holdsFigures = (column: number): boolean => rows.some(({ entries }) => isFigure(entries[from + column]));
    const head = columns
      .slice(from, from + width)
      .map((heading, column) => `<th${holdsFigures(column) ? "" : ' class="words"'}>${escaped(heading)}</th>`);
    const body = rows
      .filter(({ entries }) => from === 0 || entries.slice(from, from + width).some((entry) => entry !== ""))
      .map(({ label, entries, strong }) => {
        const cells = entries.slice(from, from + width).map(cell);
        return `<tr${strong ? ' class="strong"' : ""}><th>${escaped(label)}</th>${cells.join("")}</tr>`;
      });
    const table = `<thead><tr><th>${escaped(corner)}</th>${head.join("")}</tr></thead><tbody>\n${body.join("\n")}</tbody>`;
    tables.push(`<div class="scroll"><table class="grid">${table}</table></div>`);
  }
  return tables.join("\n");
}

function factsHtml({ facts }: Facts, linkTo: LinkTo): string {
  if (facts.every(({ written }) => written === undefined)) {
    const pairs = facts.map(({ label, entry }) => `<div><dt>${escaped(label)}</dt><dd>${entryHtml(entry)}</dd></div>`);
    return `<dl>${pairs.join("")}</dl>`;
  }
  const rows = facts.map(({ label, entry, written = "", doc, source }) => {
    const value = entry === "" ? "" : `<div class="value">= ${entryHtml(entry)}</div>`;
    const about = doc ? `<div class="doc">${prose(doc)}</div>` : "";
    const what = `<code>${escaped(written)}</code>${value}${about}`;
    return `<tr><th>${escaped(label)}</th><td>${what}</td><td>${linkTo(source)}</td></tr>`;
  });
  return `<table class="assumptions"><tbody>\n${rows.join("\n")}</tbody></table>`;
}

function methodHtml({ written, paragraphs, formula, reference }: Method): string {
  const raised = formula && escaped(formula).replace(/\^(?:\(([^()]*)\)|(\w+))/g, "<sup>$1$2</sup>");
  return [
    `<div class="method"><p><code>${escaped(written)}</code></p>`,
    ...paragraphs.map((text) => `<p>${prose(text)}</p>`),
    raised ? `<p class="formula">${raised}</p>` : "",
    reference ? `<p class="doc">Reference: ${prose(reference)}</p>` : "",
    "</div>",
  ].join("");
}

function bodyOf(part: Part, linkTo: LinkTo): string {
  switch (part.kind) {
    case "grid":
      return gridHtml(part);
    case "facts":
      return factsHtml(part, linkTo);
    case "note":
      return `<p class="doc">${prose(part.text)}</p>`;
    case "method":
      return methodHtml(part);
    case "distribution":
      return distributionChart(part);
    case "yearly":
      return yearlyChart(part);
    case "tornado":
      return tornadoChart(part);
  }
}

export function sectionHtml({ heading, parts }: Section, linkTo: LinkTo): string {
  const title = heading
    ? `<h2>${escaped(heading.name)} <span class="kind">${escaped(heading.kind ?? "")}</span> ${linkTo(heading.source)}</h2>`
    : "<h2>Values</h2>";
  const doc = heading?.doc ? `<p class="lead">${prose(heading.doc)}</p>` : "";
  const body = parts.map((part) => (part.title ? `<h3>${escaped(part.title)}</h3>` : "") + bodyOf(part, linkTo));
  return `<section>${title}${doc}\n${body.join("\n")}</section>`;
}
