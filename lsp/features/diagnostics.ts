import { DiagnosticSeverity, DiagnosticTag, type Location, type Diagnostic as Shown } from "vscode-languageserver";
import type { Diagnostic } from "../../language/diagnostic.ts";
import type { CheckedModule } from "../../language/program.ts";
import { positionAt, type Span } from "../../language/source.ts";
import type { OpenSpec } from "../open-spec.ts";
import { rangeOf } from "../places.ts";

/** More than anyone reads, and few enough that a pasted file of nonsense does not choke the editor. */
const MOST_SHOWN = 1000;

export function locationOf({ files, analysis }: OpenSpec, span: Span): Location {
  return { uri: files.forClient(files.uriOf(analysis, span.source)), range: rangeOf(span) };
}

export function isOwn(spec: OpenSpec, span: Span): boolean {
  return span.source.path === spec.analysis.path;
}

/** The import through which a spec reaches another file. */
function importLeadingTo(entry: CheckedModule, path: string): Span | undefined {
  for (const [item, first] of entry.imports) {
    const reached = new Set([first]);
    for (const module of reached) {
      if (module.syntax.source.path === path) return item.from?.span;
      for (const next of module.imports.values()) reached.add(next);
    }
  }
  return undefined;
}

/** A mistake in another file is shown where this one meets it. */
function broughtHome(spec: OpenSpec, diagnostic: Diagnostic): Diagnostic {
  const { span, message, related = [] } = diagnostic;
  if (isOwn(spec, span)) return diagnostic;
  const { entry } = spec.analysis.program;
  const meeting = related.find((each) => isOwn(spec, each.span));
  return {
    ...diagnostic,
    span: meeting?.span ??
      importLeadingTo(entry, span.source.path) ?? { source: entry.syntax.source, start: 0, end: 0 },
    message: `in ${span.source.name}, line ${positionAt(span.source, span.start).line}: ${message}`,
    related: [{ span, message: "it arises here" }, ...related.filter((each) => each !== meeting)],
  };
}

export function shownDiagnostic(spec: OpenSpec, diagnostic: Diagnostic): Shown {
  const { severity, code, message, hint, span, related } = broughtHome(spec, diagnostic);
  return {
    range: rangeOf(span),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: "margo",
    message: hint === undefined ? message : `${message}\n${hint}`,
    tags: code === "unused-import" && isOwn(spec, diagnostic.span) ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map((each) => ({ location: locationOf(spec, each.span), message: each.message })),
  };
}

export function diagnostics(spec: OpenSpec): Shown[] {
  return spec.diagnostics.slice(0, MOST_SHOWN).map((diagnostic) => shownDiagnostic(spec, diagnostic));
}
