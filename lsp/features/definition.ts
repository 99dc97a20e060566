import type { Location, TextDocumentPositionParams } from "vscode-languageserver";
import type { OpenSpec } from "../open-spec.ts";
import { occurrenceAt } from "../reading/occurrences.ts";
import { trailAt } from "../reading/tree.ts";
import { locationOf } from "./diagnostics.ts";

export function definition(spec: OpenSpec, { position }: TextDocumentPositionParams): Location | null {
  const { program } = spec.analysis;
  const offset = spec.document.offsetAt(position);
  const origin = occurrenceAt(program, offset)?.origin;
  if (origin) return locationOf(spec, origin.span);
  const [item, path] = trailAt(program.entry.syntax, offset);
  const source = item?.kind === "import" && path ? program.entry.imports.get(item)?.syntax.source : undefined;
  return source ? locationOf(spec, { source, start: 0, end: 0 }) : null;
}
