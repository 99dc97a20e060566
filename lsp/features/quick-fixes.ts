import { type CodeAction, CodeActionKind, type CodeActionParams } from "vscode-languageserver";
import type { OpenSpec } from "../open-spec.ts";
import { rangeOf } from "../places.ts";
import { isOwn, shownDiagnostic } from "./diagnostics.ts";

export function quickFixes(spec: OpenSpec, { range, context }: CodeActionParams): CodeAction[] {
  if (context.only && !context.only.includes(CodeActionKind.QuickFix)) return [];
  const { document } = spec;
  const [from, to] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  return spec.diagnostics.flatMap((diagnostic): CodeAction[] => {
    const { fix, span } = diagnostic;
    if (!fix || span.end < from || span.start > to) return [];
    if (!isOwn(spec, span) || !fix.edits.every((edit) => isOwn(spec, edit.span))) return [];
    const edits = fix.edits.map((edit) => ({ range: rangeOf(edit.span), newText: edit.text }));
    return [
      {
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        isPreferred: true,
        diagnostics: [shownDiagnostic(spec, diagnostic)],
        edit: { changes: { [document.uri]: edits } },
      },
    ];
  });
}
