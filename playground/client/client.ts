import * as lsp from "vscode-languageserver-protocol/browser";
import { FILE_CHANGED, type FileParams } from "../../lsp/protocol.ts";
import { LANGUAGE } from "../editor/language.ts";
import { type Models, uriOf } from "../editor/models.ts";
import { editor, type languages, Uri } from "../editor/monaco.ts";
import type { Content } from "../files/paths.ts";
import type { Workspace } from "../files/workspace.ts";
import { toMarker, toTextEdit } from "./convert.ts";

const MARKDOWN: lsp.MarkupKind[] = ["markdown"];
const CAPABILITIES: lsp.ClientCapabilities = {
  workspace: {
    codeLens: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
    semanticTokens: { refreshSupport: true },
  },
  textDocument: {
    completion: { completionItem: { snippetSupport: true, labelDetailsSupport: true, documentationFormat: MARKDOWN } },
    hover: { contentFormat: MARKDOWN },
    signatureHelp: {
      signatureInformation: { documentationFormat: MARKDOWN, parameterInformation: { labelOffsetSupport: true } },
    },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    foldingRange: { lineFoldingOnly: true },
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1, 2] } },
    codeLens: {},
    inlayHint: {},
  },
};

/** The language server, kept told of the workspace. Monaco's own client loads every feature and lower-cases paths. */
export class Client {
  private open = new Set<string>();
  private version = 0;
  private readonly diagnostics = new Map<string, lsp.Diagnostic[]>();

  private constructor(
    readonly connection: lsp.ProtocolConnection,
    readonly capabilities: lsp.ServerCapabilities,
    private readonly workspace: Workspace,
    readonly models: Models,
  ) {
    for (const [path, content] of workspace.files) this.sendFile(path, content);
    workspace.onChange((path, content) => this.sendChange(path, content));
    connection.onNotification(lsp.PublishDiagnosticsNotification.type, ({ uri, diagnostics }) => {
      const model = models.get(Uri.parse(uri));
      if (!model) return;
      this.diagnostics.set(model.uri.toString(), diagnostics);
      editor.setModelMarkers(model, LANGUAGE, diagnostics.map(toMarker));
    });
  }

  static async start(worker: Worker, workspace: Workspace, models: Models): Promise<Client> {
    const reader = new lsp.BrowserMessageReader(worker);
    const connection = lsp.createProtocolConnection(reader, new lsp.BrowserMessageWriter(worker));
    connection.listen();
    const start = { processId: null, rootUri: "file:///", capabilities: CAPABILITIES };
    const { capabilities } = await connection.sendRequest(lsp.InitializeRequest.type, start);
    await connection.sendNotification(lsp.InitializedNotification.type, {});
    return new Client(connection, capabilities, workspace, models);
  }

  diagnosticsOf(model: editor.ITextModel): readonly lsp.Diagnostic[] {
    return this.diagnostics.get(model.uri.toString()) ?? [];
  }

  /** The server evaluates every spec that is open, so only those in use are. */
  keepOpen(uris: readonly Uri[]): void {
    const specs = uris.flatMap((uri) => this.models.get(uri) ?? []).filter((each) => each.getLanguageId() === LANGUAGE);
    const before = this.open;
    this.open = new Set(specs.map(({ uri }) => uri.toString()));
    for (const uri of before) {
      if (this.open.has(uri)) continue;
      const path = Uri.parse(uri).path.slice(1);
      if (uri.startsWith("file:")) this.sendFile(path, this.workspace.files.get(path));
      void this.connection.sendNotification(lsp.DidCloseTextDocumentNotification.type, { textDocument: { uri } });
    }
    for (const model of new Set(specs)) {
      const uri = model.uri.toString();
      if (before.has(uri)) continue;
      const textDocument = { uri, languageId: LANGUAGE, version: ++this.version, text: model.getValue() };
      void this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
    }
  }

  /** Monaco edits only files that have a model, so this makes any that are lacking. */
  toWorkspaceEdit({ changes = {} }: lsp.WorkspaceEdit): { edits: languages.IWorkspaceTextEdit[] } {
    const edits = Object.entries(changes).flatMap(([uri, textEdits]) => {
      const resource = Uri.parse(uri);
      const versionId = this.models.get(resource)?.getVersionId();
      return textEdits.map((edit) => ({ resource, versionId, textEdit: toTextEdit(edit) }));
    });
    return { edits };
  }

  private sendChange(path: string, content: Content | undefined): void {
    const uri = uriOf(path).toString();
    if (typeof content === "string" && this.open.has(uri)) {
      const change = { textDocument: { uri, version: ++this.version }, contentChanges: [{ text: content }] };
      void this.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, change);
    } else this.sendFile(path, content);
  }

  private sendFile(path: string, content: Content | undefined): void {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    void this.connection.sendNotification(FILE_CHANGED, { path, content: bytes ?? null } satisfies FileParams);
  }
}
