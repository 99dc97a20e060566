// Definitions, references, renaming, the outline and folding.

import * as lsp from "vscode-languageserver-protocol/browser";
import { LANGUAGE } from "../editor/language.ts";
import { languages, Range, Uri } from "../editor/monaco.ts";
import type { Client } from "./client.ts";
import { atPosition, inDocument, toRange } from "./convert.ts";

const NOTHING_TO_RENAME = "Only a name that a spec declares can be renamed.";

/** Monaco previews a place from its file's model, so a place without one is left out. */
function toLocations({ models }: Client, places: lsp.Definition | lsp.LocationLink[] | null): languages.Location[] {
  return [places ?? []].flat().flatMap((place) => {
    const { uri, range } = "uri" in place ? place : { uri: place.targetUri, range: place.targetSelectionRange };
    const model = models.get(Uri.parse(uri));
    return model ? [{ uri: model.uri, range: toRange(range) }] : [];
  });
}

function toSymbol(symbol: lsp.DocumentSymbol): languages.DocumentSymbol {
  return {
    name: symbol.name,
    detail: symbol.detail ?? "",
    kind: symbol.kind - 1,
    tags: [],
    range: toRange(symbol.range),
    selectionRange: toRange(symbol.selectionRange),
    children: symbol.children?.map(toSymbol),
  };
}

function reasonOf(refusal: unknown): string {
  if (refusal instanceof lsp.ResponseError) return refusal.message;
  throw refusal;
}

function registerRename(client: Client, warn: (message: string) => void): void {
  const { connection } = client;
  languages.registerRenameProvider(LANGUAGE, {
    resolveRenameLocation: async (model, position) => {
      const nowhere = { range: Range.fromPositions(position), text: "" };
      try {
        const found = await connection.sendRequest(lsp.PrepareRenameRequest.type, atPosition(model, position));
        if (!found || "defaultBehavior" in found) return { ...nowhere, rejectReason: NOTHING_TO_RENAME };
        const range = toRange("range" in found ? found.range : found);
        return { range, text: model.getValueInRange(range) };
      } catch (refusal) {
        return { ...nowhere, rejectReason: reasonOf(refusal) };
      }
    },
    provideRenameEdits: async (model, position, newName) => {
      try {
        const edit = await connection.sendRequest(lsp.RenameRequest.type, { ...atPosition(model, position), newName });
        return client.toWorkspaceEdit(edit ?? {});
      } catch (refusal) {
        // Monaco only logs a rejection that comes this late.
        warn(`Not renamed: ${reasonOf(refusal)}`);
        return { edits: [] };
      }
    },
  });
}

export function registerNavigation(client: Client, warn: (message: string) => void): void {
  const { connection, capabilities } = client;
  registerRename(client, warn);
  languages.registerDefinitionProvider(LANGUAGE, {
    provideDefinition: async (model, position) =>
      toLocations(client, await connection.sendRequest(lsp.DefinitionRequest.type, atPosition(model, position))),
  });
  languages.registerReferenceProvider(LANGUAGE, {
    provideReferences: async (model, position, context) => {
      const asked = { ...atPosition(model, position), context };
      return toLocations(client, await connection.sendRequest(lsp.ReferencesRequest.type, asked));
    },
  });
  if (capabilities.documentHighlightProvider) {
    languages.registerDocumentHighlightProvider(LANGUAGE, {
      provideDocumentHighlights: async (model, position) => {
        const found = await connection.sendRequest(lsp.DocumentHighlightRequest.type, atPosition(model, position));
        return found?.map(({ range, kind = 1 }) => ({ range: toRange(range), kind: kind - 1 }));
      },
    });
  }
  languages.registerDocumentSymbolProvider(LANGUAGE, {
    provideDocumentSymbols: async (model) => {
      const symbols = await connection.sendRequest(lsp.DocumentSymbolRequest.type, inDocument(model));
      return symbols?.flatMap((symbol) => ("range" in symbol ? [toSymbol(symbol)] : []));
    },
  });
  languages.registerFoldingRangeProvider(LANGUAGE, {
    provideFoldingRanges: async (model) => {
      const ranges = await connection.sendRequest(lsp.FoldingRangeRequest.type, inDocument(model));
      return ranges?.map(({ startLine, endLine, kind }) => ({
        start: startLine + 1,
        end: endLine + 1,
        kind: kind ? languages.FoldingRangeKind.fromValue(kind) : undefined,
      }));
    },
  });
}
