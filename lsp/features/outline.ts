import {
  type ClientCapabilities,
  type DocumentSymbol,
  type DocumentSymbolParams,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import type { Expression, Field, LetItem } from "../../language/ast.ts";
import { asWritten } from "../../runtime/report/sections/in-brief.ts";
import type { OpenSpec } from "../open-spec.ts";
import { rangeOf } from "../places.ts";

function fieldsOf(value: Expression): readonly Field[] {
  return value.kind === "block" ? value.record.fields : value.kind === "record" ? value.fields : [];
}

function symbolOf({ name, value, span }: LetItem | Field, plain: SymbolKind): DocumentSymbol[] {
  if (name.name === "") return [];
  const children = fieldsOf(value).flatMap((field) => symbolOf(field, SymbolKind.Field));
  const kind = value.kind === "block" ? SymbolKind.Class : value.kind === "lambda" ? SymbolKind.Function : plain;
  const detail = value.kind === "block" ? value.blockKind.name : children.length > 0 ? "" : asWritten(value.span);
  return [{ name: name.name, detail, kind, range: rangeOf(span), selectionRange: rangeOf(name.span), children }];
}

export function outline(
  spec: OpenSpec,
  _: DocumentSymbolParams,
  client: ClientCapabilities,
): DocumentSymbol[] | SymbolInformation[] {
  const symbols = spec.analysis.program.entry.syntax.items.flatMap((item): DocumentSymbol[] => {
    if (item.kind !== "assert") return item.kind === "let" ? symbolOf(item, SymbolKind.Variable) : [];
    const range = rangeOf(item.span);
    return [{ name: asWritten(item.span), kind: SymbolKind.Boolean, range, selectionRange: range }];
  });
  if (client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
  return symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri: spec.document.uri, range } }));
}
