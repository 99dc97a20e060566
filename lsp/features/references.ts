import type { DocumentHighlight, Location, ReferenceParams, TextDocumentPositionParams } from "vscode-languageserver";
import type { OpenSpec } from "../open-spec.ts";
import { rangeOf } from "../places.ts";
import { keyOf, specsMentioning } from "../reading/importers.ts";
import { occurrenceAt, occurrencesIn } from "../reading/occurrences.ts";
import { locationOf } from "./diagnostics.ts";

export function references(spec: OpenSpec, { position, context }: ReferenceParams): Location[] {
  const { files, analysis } = spec;
  const origin = occurrenceAt(analysis.program, spec.document.offsetAt(position))?.origin;
  if (!origin) return [];
  const key = keyOf(files, analysis, origin);
  const uses = specsMentioning(spec, [origin.name]).flatMap((each) =>
    occurrencesIn(each.program)
      .filter((use) => use.identifier !== use.origin && use.origin.name === origin.name)
      .filter((use) => keyOf(files, each, use.origin) === key)
      .map(({ identifier }) => ({ uri: files.forClient(each.uri), range: rangeOf(identifier.span) })),
  );
  return context?.includeDeclaration ? [locationOf(spec, origin.span), ...uses] : uses;
}

export function highlights(spec: OpenSpec, { position }: TextDocumentPositionParams): DocumentHighlight[] {
  const { program } = spec.analysis;
  const origin = occurrenceAt(program, spec.document.offsetAt(position))?.origin;
  return occurrencesIn(program).flatMap((use) =>
    use.origin === origin ? { range: rangeOf(use.identifier.span) } : [],
  );
}
