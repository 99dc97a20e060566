import type { Diagnostic } from "../../language/diagnostic.ts";
import type { Program } from "../../language/program.ts";
import type { Source, Span } from "../../language/source.ts";
import { type Cell, underSensitivity, withAllRead } from "./cell.ts";

function fromCells(cells: readonly Cell[]): Set<Diagnostic> {
  const found = new Set<Diagnostic>();
  for (const { headlineFault } of cells) for (const each of headlineFault?.diagnostics ?? []) found.add(each);
  for (const cell of withAllRead(cells)) {
    for (const [key, { first, messages }] of cell.warnings) {
      if (cell.stress?.base.warnings.has(key)) continue;
      const more = messages.size - 1;
      const warning = more === 0 ? first : { ...first, message: `${first.message} (and ${more} more like it here)` };
      found.add(cell.stress ? underSensitivity(warning, cell.stress.sensitivity) : warning);
    }
  }
  return found;
}

/** The checker's diagnostics and those of the cells, each once, in source order with the spec's own first. */
export function gatherDiagnostics(
  program: Program,
  cells: readonly Cell[],
  others: readonly Diagnostic[],
  relocate: (span: Span) => Span,
): Diagnostic[] {
  const moved = (diagnostic: Diagnostic): Diagnostic => ({
    ...diagnostic,
    span: relocate(diagnostic.span),
    related: diagnostic.related?.map(({ span, message }) => ({ span: relocate(span), message })),
  });
  // The checker sees a literal inside a list where evaluation sees the list, so a finding may recur in a wider span.
  const checked = new Map<string, Span[]>();
  for (const { code, message, span } of program.diagnostics) {
    for (const key of [`${span.source.name} ${span.start} ${code}`, `${code} ${message}`]) {
      if (!checked.has(key)) checked.set(key, []);
      checked.get(key)?.push(span);
    }
  }
  const isChecked = ({ code, message, span }: Diagnostic): boolean =>
    checked.has(`${span.source.name} ${span.start} ${code}`) ||
    (checked.get(`${code} ${message}`) ?? []).some(
      ({ source, start, end }) => source === span.source && start >= span.start && end <= span.end,
    );
  const evaluated = new Map<string, Diagnostic>();
  for (const diagnostic of [...fromCells(cells), ...others].map(moved)) {
    const key = `${diagnostic.span.source.name} ${diagnostic.span.start} ${diagnostic.message}`;
    if (!isChecked(diagnostic) && !evaluated.has(key)) evaluated.set(key, diagnostic);
  }
  const rank = (source: Source): string => (source === program.entry.syntax.source ? "" : source.name);
  return [...program.diagnostics, ...evaluated.values()].sort(({ span: a }, { span: b }) => {
    if (rank(a.source) === rank(b.source)) return a.start - b.start;
    return rank(a.source) < rank(b.source) ? -1 : 1;
  });
}
