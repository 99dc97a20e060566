import type { TextEdit } from "vscode-languageserver";
import { format } from "../../language/format/format.ts";
import type { OpenSpec } from "../open-spec.ts";
import { rangeOf } from "../places.ts";

/** There is one layout, so the client's options play no part. A spec that does not parse is left as it is. */
export function formatting(spec: OpenSpec): TextEdit[] {
  const { source } = spec.analysis.program.entry.syntax;
  const formatted = format(source);
  if (!("text" in formatted) || formatted.text === source.text) return [];
  return [{ range: rangeOf({ source, start: 0, end: source.text.length }), newText: formatted.text }];
}
