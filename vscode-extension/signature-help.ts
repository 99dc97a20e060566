import { type CompletionItem, CompletionItemKind, type CompletionList, SnippetString } from "vscode";

type Completions = CompletionItem[] | CompletionList | null | undefined;

const SHOW_SIGNATURE = { command: "editor.action.triggerParameterHints", title: "Show the signature" };

/** A completion writes a function's `(` itself, and VS Code shows a signature only when one is typed. */
export function withSignatureHelp(completions: Completions): Completions {
  for (const item of Array.isArray(completions) ? completions : (completions?.items ?? [])) {
    if (item.kind === CompletionItemKind.Function && item.insertText instanceof SnippetString)
      item.command = SHOW_SIGNATURE;
  }
  return completions;
}
