import type { Document, Entry, Facts, Grid, PlainPart, Section } from "../document.ts";
import { entryText, isFigure } from "../figures.ts";
import { type Palette, padded, printable, widest } from "./terminal.ts";

const LINE = 100;
const GAP = "   ";
const INDENT = "  ";

function cellText(entry: Entry): string {
  return printable(entryText(entry));
}

/** Each column's cells, heading first, padded to one width. Figures align to the right. */
function alignedColumns({ headings, rows }: Grid): string[][] {
  return headings.map((heading, column) => {
    const entries = rows.map((row) => (column === 0 ? row.label : row.entries[column - 1]));
    const cells = [heading, ...entries].map(cellText);
    const width = widest(cells);
    const side = entries.some(isFigure) ? "right" : "left";
    return cells.map((cell) => padded(cell, width, side));
  });
}

/** A table too wide for the line continues below, with its labels repeated. */
function gridLines(grid: Grid, palette: Palette): string[] {
  const [labels, ...columns] = alignedColumns(grid);
  const bands = [[labels]];
  for (const column of columns) {
    const band = bands[bands.length - 1];
    const width = [...band, column].reduce((sum, [cell]) => sum + cell.length + GAP.length, 0);
    if (width > LINE && band.length > 1) bands.push([labels, column]);
    else band.push(column);
  }
  const paint = (line: string, row: number): string =>
    row === 0 ? palette.dim(line) : grid.rows[row - 1].strong ? palette.bold(line) : line;
  const lines = bands.flatMap((band, index) => [
    ...(index > 0 ? [""] : []),
    ...labels.map((_, row) =>
      paint(
        band
          .map((cells) => cells[row])
          .join(GAP)
          .trimEnd(),
        row,
      ),
    ),
  ]);
  return grid.title ? [printable(grid.title), ...lines] : lines;
}

function factLines({ facts }: Facts): string[] {
  const labelWidth = Math.min(widest(facts.map(({ label }) => label)), 40);
  const figureWidth = widest(facts.filter(({ entry }) => isFigure(entry)).map(({ entry }) => cellText(entry)));
  return facts.map(({ label, entry }) => {
    const shown = isFigure(entry) ? padded(cellText(entry), figureWidth, "right") : cellText(entry);
    return padded(printable(label), labelWidth, "left") + GAP + shown;
  });
}

function partLines(part: PlainPart, palette: Palette): string[] {
  if (part.kind === "grid") return gridLines(part, palette);
  return part.kind === "facts" ? factLines(part) : [(part.isLead ? palette.bold : palette.dim)(printable(part.text))];
}

function sectionText({ heading, parts }: Section<PlainPart>, palette: Palette): string {
  const indent = heading ? INDENT : "";
  const paragraphs = parts.map((part) =>
    partLines(part, palette)
      .map((line) => line && indent + line)
      .join("\n"),
  );
  if (!heading) return paragraphs.join("\n\n");
  const title =
    palette.bold(palette.cyan(printable(heading.name))) + (heading.kind ? palette.dim(` (${heading.kind})`) : "");
  const doc = heading.doc ? heading.doc.split("\n").map((line) => indent + printable(line)) : [];
  return [[title, ...doc].join("\n"), ...paragraphs].join("\n\n");
}

export function renderText({ sections }: Document<PlainPart>, palette: Palette): string {
  return sections.map((section) => `${sectionText(section, palette)}\n`).join("\n");
}
