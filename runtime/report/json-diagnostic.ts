import type { Diagnostic } from "../../language/diagnostic.ts";
import { positionAt, type Span } from "../../language/source.ts";
import type { Diagnostic as JsonDiagnostic, Place } from "./output.ts";

function placeOf({ source, start, end }: Span): Place {
  const last = positionAt(source, end);
  return { file: source.name, ...positionAt(source, start), end_line: last.line, end_column: last.column };
}

export function jsonDiagnostic({ severity, code, message, span, hint, fix, related }: Diagnostic): JsonDiagnostic {
  const json: JsonDiagnostic = { severity, code, message, ...placeOf(span) };
  if (hint) json.hint = hint;
  if (fix)
    json.fix = { title: fix.title, edits: fix.edits.map((edit) => ({ ...placeOf(edit.span), text: edit.text })) };
  if (related?.length) json.related = related.map((other) => ({ ...placeOf(other.span), message: other.message }));
  return json;
}
