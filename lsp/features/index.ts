import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  type ServerCapabilities,
} from "vscode-languageserver";
import type { OpenSpec } from "../open-spec.ts";
import type { Workspace } from "../workspace.ts";
import { completion } from "./completion/index.ts";
import { definition } from "./definition.ts";
import { folding } from "./folding.ts";
import { formatting } from "./formatting.ts";
import { hover } from "./hover.ts";
import { codeLenses, inlayHints } from "./live-figures.ts";
import { outline } from "./outline.ts";
import { quickFixes } from "./quick-fixes.ts";
import { highlights, references } from "./references.ts";
import { prepareRename, rename } from "./rename.ts";
import { legend, semanticTokens } from "./semantic-tokens.ts";
import { signatureHelp } from "./signature-help.ts";

export const featureCapabilities: ServerCapabilities = {
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  codeLensProvider: {},
  inlayHintProvider: true,
  completionProvider: { triggerCharacters: [".", '"', "/"] },
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: [":"] },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  documentFormattingProvider: true,
  semanticTokensProvider: { legend, full: true },
};

export function serveFeatures(connection: Connection, workspace: Workspace, client: () => ClientCapabilities): void {
  const onSpec =
    <Params extends { textDocument: { uri: string } }, Answer>(
      feature: (spec: OpenSpec, params: Params, client: ClientCapabilities) => Answer,
    ) =>
    (params: Params): Answer | null => {
      const spec = workspace.specAt(params.textDocument.uri);
      return spec ? feature(spec, params, client()) : null;
    };
  connection.onCodeAction(onSpec(quickFixes));
  connection.onCompletion(onSpec(completion));
  connection.onHover(onSpec(hover));
  connection.onSignatureHelp(onSpec(signatureHelp));
  connection.onDefinition(onSpec(definition));
  connection.onReferences(onSpec(references));
  connection.onDocumentHighlight(onSpec(highlights));
  connection.onPrepareRename(onSpec(prepareRename));
  connection.onRenameRequest(onSpec(rename));
  connection.onDocumentSymbol(onSpec(outline));
  connection.onFoldingRanges(onSpec(folding));
  connection.languages.semanticTokens.on(onSpec(semanticTokens));
  connection.onDocumentFormatting(onSpec(formatting));
  connection.onCodeLens(onSpec(codeLenses));
  connection.languages.inlayHint.on(onSpec(inlayHints));
}
