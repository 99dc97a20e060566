// Hovers, live figures and colours.

import * as lsp from "vscode-languageserver-protocol/browser";
import { LANGUAGE } from "../editor/language.ts";
import { Emitter, languages } from "../editor/monaco.ts";
import type { Client } from "./client.ts";
import { atPosition, fromRange, inDocument, toCommand, toDocumentation, toPosition, toRange } from "./convert.ts";

function registerLenses({ connection }: Client): void {
  const stale = new Emitter<languages.CodeLensProvider>();
  const provider: languages.CodeLensProvider = {
    onDidChange: stale.event,
    provideCodeLenses: async (model) => {
      const lenses = (await connection.sendRequest(lsp.CodeLensRequest.type, inDocument(model))) ?? [];
      return { lenses: lenses.map(({ range, command }) => ({ range: toRange(range), command: toCommand(command) })) };
    },
  };
  connection.onRequest(lsp.CodeLensRefreshRequest.type, () => stale.fire(provider));
  languages.registerCodeLensProvider(LANGUAGE, provider);
}

function registerHints({ connection }: Client): void {
  const stale = new Emitter<void>();
  connection.onRequest(lsp.InlayHintRefreshRequest.type, () => stale.fire());
  languages.registerInlayHintsProvider(LANGUAGE, {
    onDidChangeInlayHints: stale.event,
    provideInlayHints: async (model, range) => {
      const asked = { ...inDocument(model), range: fromRange(range) };
      const found = (await connection.sendRequest(lsp.InlayHintRequest.type, asked)) ?? [];
      const hints = found.map(({ label, position, tooltip, paddingLeft, paddingRight }) => ({
        ...{ paddingLeft, paddingRight },
        label: typeof label === "string" ? label : label.map(({ value }) => value).join(""),
        position: toPosition(position),
        tooltip: toDocumentation(tooltip),
      }));
      return { hints, dispose: () => {} };
    },
  });
}

function registerColours({ connection }: Client, legend: lsp.SemanticTokensLegend): void {
  const stale = new Emitter<void>();
  connection.onRequest(lsp.SemanticTokensRefreshRequest.type, () => stale.fire());
  languages.registerDocumentSemanticTokensProvider(LANGUAGE, {
    onDidChange: stale.event,
    getLegend: () => legend,
    provideDocumentSemanticTokens: async (model) => {
      const tokens = await connection.sendRequest(lsp.SemanticTokensRequest.type, inDocument(model));
      return tokens && { data: Uint32Array.from(tokens.data) };
    },
    releaseDocumentSemanticTokens: () => {},
  });
}

export function registerAnnotations(client: Client): void {
  const legend = client.capabilities.semanticTokensProvider?.legend;
  if (legend) registerColours(client, legend);
  registerLenses(client);
  registerHints(client);
  languages.registerHoverProvider(LANGUAGE, {
    provideHover: async (model, position) => {
      const hover = await client.connection.sendRequest(lsp.HoverRequest.type, atPosition(model, position));
      if (!hover) return null;
      const contents = [hover.contents].flat().map((part) => ({ value: typeof part === "string" ? part : part.value }));
      return { contents, range: hover.range && toRange(hover.range) };
    },
  });
}
