// Completion, signatures, quick fixes and formatting.

import * as lsp from "vscode-languageserver-protocol/browser";
import { LANGUAGE } from "../editor/language.ts";
import { type editor, type IRange, languages, Range } from "../editor/monaco.ts";
import type { Client } from "./client.ts";
import * as convert from "./convert.ts";

/** The two number their kinds differently, under the same names. */
const COMPLETION_KINDS = new Map(
  Object.entries(lsp.CompletionItemKind).map(([name, kind]) => [
    kind,
    languages.CompletionItemKind[name as keyof typeof lsp.CompletionItemKind],
  ]),
);

const SHOW_SIGNATURE = { id: "editor.action.triggerParameterHints", title: "Show the signature" };

function toCompletion(item: lsp.CompletionItem, word: IRange): languages.CompletionItem {
  const { label, labelDetails, textEdit, detail, sortText, filterText, preselect } = item;
  const isSnippet = item.insertTextFormat === lsp.InsertTextFormat.Snippet;
  const insertText = textEdit?.newText ?? item.insertText ?? label;
  return {
    ...{ detail, sortText, filterText, preselect, insertText },
    label: { label, ...labelDetails },
    kind: COMPLETION_KINDS.get(item.kind ?? lsp.CompletionItemKind.Text) ?? languages.CompletionItemKind.Text,
    documentation: convert.toDocumentation(item.documentation),
    range: textEdit ? convert.toRange("range" in textEdit ? textEdit.range : textEdit.replace) : word,
    insertTextRules: isSnippet ? languages.CompletionItemInsertTextRule.InsertAsSnippet : undefined,
    additionalTextEdits: item.additionalTextEdits?.map(convert.toTextEdit),
    command: convert.toCommand(item.command) ?? (isSnippet && insertText.includes("(") ? SHOW_SIGNATURE : undefined),
  };
}

function registerCompletion({ connection, capabilities }: Client): void {
  const originals = new WeakMap<languages.CompletionItem, lsp.CompletionItem>();
  languages.registerCompletionItemProvider(LANGUAGE, {
    triggerCharacters: capabilities.completionProvider?.triggerCharacters,
    provideCompletionItems: async (model, position, { triggerKind, triggerCharacter }) => {
      const { startColumn } = model.getWordUntilPosition(position);
      const word = Range.fromPositions(position.with(undefined, startColumn), position);
      const context = { triggerKind: (triggerKind + 1) as lsp.CompletionTriggerKind, triggerCharacter };
      const asked = { ...convert.atPosition(model, position), context };
      const answer = (await connection.sendRequest(lsp.CompletionRequest.type, asked)) ?? [];
      const { items, isIncomplete } = Array.isArray(answer) ? { items: answer, isIncomplete: false } : answer;
      const suggestions = items.map((item) => toCompletion(item, word));
      for (const [at, suggestion] of suggestions.entries()) originals.set(suggestion, items[at]);
      return { suggestions, incomplete: isIncomplete };
    },
    resolveCompletionItem: async (suggestion) => {
      const original = originals.get(suggestion);
      if (!original || !capabilities.completionProvider?.resolveProvider) return suggestion;
      const { detail, documentation } = await connection.sendRequest(lsp.CompletionResolveRequest.type, original);
      return { ...suggestion, detail, documentation: convert.toDocumentation(documentation) };
    },
  });
}

function registerSignatures({ connection, capabilities }: Client): void {
  languages.registerSignatureHelpProvider(LANGUAGE, {
    signatureHelpTriggerCharacters: capabilities.signatureHelpProvider?.triggerCharacters,
    signatureHelpRetriggerCharacters: capabilities.signatureHelpProvider?.retriggerCharacters,
    provideSignatureHelp: async (model, position) => {
      const help = await connection.sendRequest(lsp.SignatureHelpRequest.type, convert.atPosition(model, position));
      if (!help) return null;
      const signatures = help.signatures.map(({ label, documentation, parameters = [], activeParameter }) => ({
        label,
        documentation: convert.toDocumentation(documentation),
        parameters: parameters.map((each) => ({ ...each, documentation: convert.toDocumentation(each.documentation) })),
        activeParameter: activeParameter ?? undefined,
      }));
      const active = { activeSignature: help.activeSignature ?? 0, activeParameter: help.activeParameter ?? -1 };
      return { value: { signatures, ...active }, dispose: () => {} };
    },
  });
}

export interface Fix extends languages.CodeAction {
  readonly edit: { edits: languages.IWorkspaceTextEdit[] };
}

export async function fixesFor(
  client: Client,
  model: editor.ITextModel,
  range: lsp.Range,
  diagnostics: lsp.Diagnostic[],
): Promise<Fix[]> {
  const asked = { ...convert.inDocument(model), range, context: { diagnostics } };
  const actions = (await client.connection.sendRequest(lsp.CodeActionRequest.type, asked)) ?? [];
  return actions.flatMap((action) => {
    if (!("edit" in action) || !action.edit) return [];
    const { title, kind, isPreferred } = action;
    const edit = client.toWorkspaceEdit(action.edit);
    return [{ title, kind, isPreferred, edit, diagnostics: action.diagnostics?.map(convert.toMarker) }];
  });
}

export function registerWriting(client: Client): void {
  registerCompletion(client);
  registerSignatures(client);
  languages.registerCodeActionProvider(LANGUAGE, {
    provideCodeActions: async (model, range) => {
      const here = client
        .diagnosticsOf(model)
        .filter((each) => Range.areIntersectingOrTouching(convert.toRange(each.range), range));
      return { actions: await fixesFor(client, model, convert.fromRange(range), here), dispose: () => {} };
    },
  });
  languages.registerDocumentFormattingEditProvider(LANGUAGE, {
    provideDocumentFormattingEdits: async (model, { tabSize, insertSpaces }) => {
      const asked = { ...convert.inDocument(model), options: { tabSize, insertSpaces } };
      const edits = await client.connection.sendRequest(lsp.DocumentFormattingRequest.type, asked);
      return edits?.map(convert.toTextEdit);
    },
  });
}
