import { type CompletionItem, CompletionItemKind, InsertTextFormat, type TextEdit } from "vscode-languageserver";
import type { OpenSpec } from "../../open-spec.ts";
import { markdown, type Paragraphs } from "../../reading/describe.ts";

/** A completion before it is fitted to the client. */
export interface Offer {
  readonly label: string;
  readonly kind: CompletionItemKind;
  readonly detail?: string;
  readonly doc?: Paragraphs;
  /** The lower, the higher in the list. Equals keep their order. */
  readonly rank?: number;
  /** In place of the label. */
  readonly text?: string;
  /** In place of both, where the client takes snippets. */
  readonly snippet?: string;
  /** Where the text that it replaces starts, if not at the word, and what that text must look like. */
  readonly from?: number;
  readonly filterText?: string;
  readonly alongside?: TextEdit;
}

export function keywordOffers(words: readonly string[], rank = 0): Offer[] {
  return words.map((label) => ({ label, kind: CompletionItemKind.Keyword, rank }));
}

export function itemsOf(
  { document }: OpenSpec,
  offers: readonly Offer[],
  [start, cursor]: [number, number],
  takesSnippets: boolean,
): CompletionItem[] {
  const typed = { start: document.positionAt(start), end: document.positionAt(cursor) };
  return offers.map(({ label, kind, detail, doc, rank = 0, text, snippet, from, filterText, alongside }, index) => {
    const asSnippet = takesSnippets && snippet !== undefined;
    const range = from === undefined ? typed : { ...typed, start: document.positionAt(from) };
    return {
      label,
      kind,
      detail,
      documentation: doc?.some(Boolean) ? markdown(doc) : undefined,
      sortText: `${rank}${String(index).padStart(5, "0")}`,
      filterText,
      insertTextFormat: asSnippet ? InsertTextFormat.Snippet : undefined,
      textEdit: { range, newText: asSnippet ? snippet : (text ?? label) },
      additionalTextEdits: alongside && [alongside],
    };
  });
}
