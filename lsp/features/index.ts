import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  type ServerCapabilities,
} from "vscode-languageserver";
import type { OpenSpec } from "../open-spec.ts";
import type { Workspace } from "../workspace.ts";
import { codeLenses, inlayHints } from "./live-figures.ts";
import { quickFixes } from "./quick-fixes.ts";

export const featureCapabilities: ServerCapabilities = {
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  codeLensProvider: {},
  inlayHintProvider: true,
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
  connection.onCodeLens(onSpec(codeLenses));
  connection.languages.inlayHint.on(onSpec(inlayHints));
}
