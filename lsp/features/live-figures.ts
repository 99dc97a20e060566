import type { CodeLens, InlayHint, InlayHintParams } from "vscode-languageserver";
import type { Declaration } from "../../language/program.ts";
import { library } from "../../runtime/library/catalog.ts";
import { headlineNames } from "../evaluation/live-figures.ts";
import type { OpenSpec } from "../open-spec.ts";
import { rangeOf } from "../places.ts";

const SHOW_RESULTS = "margo.showResults";

/** The client shows its old figures while it waits. After this long they are marked as out of date. */
const PATIENCE_MS = 500;

function figureText(spec: OpenSpec, { name }: Declaration, shownAs: "lens" | "hint"): string | undefined {
  const figure = spec.figures.get(name);
  if (figure?.shownAs !== shownAs) return undefined;
  return spec.isEvaluated ? figure.text : `${figure.text} (updating…)`;
}

/** A block keeps its line when it has no figures, so that the text below does not jump about. */
function placeholder(spec: OpenSpec, { type }: Declaration): string | undefined {
  const results = type.kind === "block" ? library.blocks.get(type.name)?.results(undefined) : undefined;
  if (!results || !headlineNames(results)) return undefined;
  return spec.isEvaluated ? "no figures: see the errors" : "evaluating…";
}

export async function codeLenses(spec: OpenSpec): Promise<CodeLens[]> {
  await spec.settledWithin(PATIENCE_MS);
  return [...spec.analysis.program.entry.declarations.values()].flatMap((declaration): CodeLens[] => {
    const title = figureText(spec, declaration, "lens") ?? placeholder(spec, declaration);
    if (title === undefined) return [];
    const command = { title, command: SHOW_RESULTS, arguments: [spec.document.uri] };
    return [{ range: rangeOf(declaration.item.name.span), command }];
  });
}

export async function inlayHints(spec: OpenSpec, { range }: InlayHintParams): Promise<InlayHint[]> {
  await spec.settledWithin(PATIENCE_MS);
  return [...spec.analysis.program.entry.declarations.values()].flatMap((declaration): InlayHint[] => {
    const text = figureText(spec, declaration, "hint");
    if (text === undefined) return [];
    const position = rangeOf(declaration.item.span).end;
    const isAskedFor = position.line >= range.start.line && position.line <= range.end.line;
    return isAskedFor ? [{ position, label: `= ${text}`, paddingLeft: true }] : [];
  });
}
