import type { Diagnostic } from "../../../language/diagnostic.ts";
import { lineText, positionAt, type Span } from "../../../language/source.ts";
import { counted } from "../figures.ts";
import { type Palette, printable, widthOf } from "./terminal.ts";

const LONGEST_EXCERPT = 110;
const MOST_SHOWN = 100;

/** The line on which a span starts, cut down to the part around it, with the text before it and its own. */
function excerptOf({ source, start, end }: Span): { line: string; before: string; marked: string } {
  const position = positionAt(source, start);
  const whole = lineText(source, position.line);
  const from = whole.length > LONGEST_EXCERPT ? Math.max(0, position.column - 1 - LONGEST_EXCERPT / 2) : 0;
  const lead = from > 0 ? "…" : "";
  const tail = whole.length > from + LONGEST_EXCERPT ? "…" : "";
  const line = printable(lead + whole.slice(from, from + LONGEST_EXCERPT) + tail);
  const offset = lead.length + position.column - 1 - from;
  return { line, before: line.slice(0, offset), marked: line.slice(offset, offset + end - start) };
}

function excerptLines(
  span: Span,
  label: string,
  gutter: number,
  mark: (width: number) => string,
  palette: Palette,
): string[] {
  const position = positionAt(span.source, span.start);
  const { line, before, marked } = excerptOf(span);
  const blank = " ".repeat(gutter);
  const pointer = `${" ".repeat(widthOf(before))}${mark(Math.max(1, widthOf(marked)))} ${printable(label)}`;
  return [
    palette.dim(`${blank} ┌─ `) + printable(`${span.source.name}:${position.line}:${position.column}`),
    palette.dim(`${String(position.line).padStart(gutter)} │ `) + line,
    palette.dim(`${blank} │ `) + pointer.trimEnd(),
  ];
}

function diagnosticText(
  { severity, code, message, span, hint, fix, related = [] }: Diagnostic,
  palette: Palette,
): string {
  const colour = severity === "error" ? palette.red : palette.yellow;
  const lineNumbers = [span, ...related.map((other) => other.span)].map(
    (each) => positionAt(each.source, each.start).line,
  );
  const gutter = String(Math.max(...lineNumbers)).length;
  const label = hint ?? (fix ? `fix: ${fix.title}` : "");
  return [
    `${palette.bold(colour(`${severity}[${code}]`))}: ${palette.bold(printable(message))}`,
    ...excerptLines(span, label, gutter, (width) => colour("^".repeat(width)), palette),
    ...related.flatMap((other) =>
      excerptLines(other.span, other.message, gutter, (width) => palette.cyan("-".repeat(width)), palette),
    ),
  ].join("\n");
}

/** Errors before warnings where there are too many to show. */
export function renderDiagnostics(diagnostics: readonly Diagnostic[], palette: Palette): string {
  const ranked = diagnostics.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  const shown = diagnostics.length > MOST_SHOWN ? ranked.slice(0, MOST_SHOWN) : diagnostics;
  const texts = shown.map((diagnostic) => diagnosticText(diagnostic, palette));
  const hidden = diagnostics.length - shown.length;
  if (hidden > 0) texts.push(`${counted(hidden, "more diagnostic")}; --format json lists them all`);
  return texts.map((text) => `${text}\n`).join("\n");
}

/** "2 errors, 1 warning". */
export function tally(diagnostics: readonly Pick<Diagnostic, "severity">[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  return `${counted(errors, "error")}, ${counted(diagnostics.length - errors, "warning")}`;
}
