// The protocol counts lines and columns from 0, Monaco from 1. Both count in UTF-16.

import type * as lsp from "vscode-languageserver-protocol";
import {
  type editor,
  type IMarkdownString,
  type IPosition,
  type IRange,
  type languages,
  MarkerSeverity,
  Uri,
} from "../editor/monaco.ts";

const SEVERITIES = [MarkerSeverity.Error, MarkerSeverity.Warning, MarkerSeverity.Info, MarkerSeverity.Hint];

export function toPosition({ line, character }: lsp.Position): IPosition {
  return { lineNumber: line + 1, column: character + 1 };
}

export function toRange({ start, end }: lsp.Range): IRange {
  return {
    startLineNumber: start.line + 1,
    startColumn: start.character + 1,
    endLineNumber: end.line + 1,
    endColumn: end.character + 1,
  };
}

export function fromRange(range: IRange): lsp.Range {
  return {
    start: { line: range.startLineNumber - 1, character: range.startColumn - 1 },
    end: { line: range.endLineNumber - 1, character: range.endColumn - 1 },
  };
}

export function inDocument(model: editor.ITextModel): { textDocument: lsp.TextDocumentIdentifier } {
  return { textDocument: { uri: model.uri.toString() } };
}

export function atPosition(model: editor.ITextModel, position: IPosition): lsp.TextDocumentPositionParams {
  return { ...inDocument(model), position: { line: position.lineNumber - 1, character: position.column - 1 } };
}

export function toTextEdit({ range, newText }: lsp.TextEdit): languages.TextEdit {
  return { range: toRange(range), text: newText };
}

export function toCommand(command: lsp.Command | undefined): languages.Command | undefined {
  return command && { id: command.command, title: command.title, arguments: command.arguments };
}

export function toDocumentation(text: string | lsp.MarkupContent | undefined): string | IMarkdownString | undefined {
  if (typeof text !== "object") return text;
  return text.kind === "markdown" ? { value: text.value } : text.value;
}

export function toMarker(diagnostic: lsp.Diagnostic): editor.IMarkerData {
  const { range, severity = 1, message, code, tags, relatedInformation } = diagnostic;
  return {
    ...toRange(range),
    severity: SEVERITIES[severity - 1],
    message: typeof message === "string" ? message : message.value,
    code: code?.toString(),
    tags,
    relatedInformation: relatedInformation?.map((related) => ({
      ...toRange(related.location.range),
      resource: Uri.parse(related.location.uri),
      message: related.message,
    })),
  };
}
