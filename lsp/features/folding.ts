import { type FoldingRange, FoldingRangeKind } from "vscode-languageserver";
import { lineText, type Span } from "../../language/source.ts";
import type { OpenSpec } from "../open-spec.ts";
import { rangeOf } from "../places.ts";
import { allUnder } from "../reading/tree.ts";

const BRACKETED = ["record", "list", "comprehension", "call", "parenthesised"];

/** A closing bracket on a line of its own stays in view. */
function bracketFold(span: Span): FoldingRange {
  const { start, end } = rangeOf(span);
  const closesAlone = end.line > start.line && /^\s*[)\]}]/.test(lineText(span.source, end.line + 1));
  return { startLine: start.line, endLine: end.line - (closesAlone ? 1 : 0) };
}

/** One fold for each run of these on consecutive lines. */
function runFolds(spans: readonly Span[], kind: FoldingRangeKind): FoldingRange[] {
  const folds: FoldingRange[] = [];
  for (const { start, end } of spans.map(rangeOf)) {
    const last = folds.at(-1);
    if (last && last.endLine + 1 === start.line) last.endLine = end.line;
    else folds.push({ startLine: start.line, endLine: end.line, kind });
  }
  return folds;
}

function startsLine({ source, start }: Span): boolean {
  return /(^|[\r\n])[ \t]*$/.test(source.text.slice(Math.max(0, start - 200), start));
}

export function folding(spec: OpenSpec): FoldingRange[] {
  const { items, comments } = spec.analysis.program.entry.syntax;
  const imports = items.flatMap(({ kind, span }) => (kind === "import" ? span : []));
  const folds = [
    ...runFolds(imports, FoldingRangeKind.Imports),
    ...runFolds(comments.filter(startsLine), FoldingRangeKind.Comment),
    ...allUnder(items).flatMap(({ kind, span }) =>
      kind === "let" || BRACKETED.includes(kind) ? bracketFold(span) : [],
    ),
  ];
  const widest = new Map<number, FoldingRange>();
  for (const fold of folds) {
    if (fold.endLine > (widest.get(fold.startLine)?.endLine ?? fold.startLine)) widest.set(fold.startLine, fold);
  }
  return [...widest.values()].sort((one, other) => one.startLine - other.startLine);
}
