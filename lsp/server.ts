import {
  type ClientCapabilities,
  type Connection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type InitializeResult,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { version } from "../runtime/report/version.ts";
import { diagnostics } from "./features/diagnostics.ts";
import { featureCapabilities, serveFeatures } from "./features/index.ts";
import type { OpenSpec } from "./open-spec.ts";
import { asRoot } from "./places.ts";
import type { Platform } from "./platform.ts";
import { EVALUATED, RESULTS, type SpecParams } from "./protocol.ts";
import { Workspace } from "./workspace.ts";

const WATCHED = ["**/*.{margo,csv,CSV,tsv,TSV,txt,TXT,xlsx,XLSX}", "**/margo.json"];

/** For what the client may refuse, or may no longer be there to hear. */
function unheeded(sending: Promise<unknown>): void {
  sending.catch(() => undefined);
}

function rootsOf(uris: readonly (string | null)[]): string[] {
  return uris.flatMap((uri) => (uri?.startsWith("file:") ? asRoot(uri) : []));
}

function budgetIn(settings: { margo?: { budget?: unknown } } | null | undefined): number {
  const factor = settings?.margo?.budget;
  return typeof factor === "number" && factor > 0 && Number.isFinite(factor) ? factor : 1;
}

/** Answers a client on this connection until it leaves. */
export function serve(connection: Connection, platform: Platform): Workspace {
  let client: ClientCapabilities = {};

  const publish = (spec: OpenSpec): void => {
    const { uri, version } = spec.document;
    unheeded(connection.sendDiagnostics({ uri, version, diagnostics: diagnostics(spec) }));
  };
  const evaluated = (spec: OpenSpec): void => {
    publish(spec);
    unheeded(connection.sendNotification(EVALUATED, { uri: spec.document.uri }));
    if (client.workspace?.codeLens?.refreshSupport) unheeded(connection.sendRequest("workspace/codeLens/refresh"));
    if (client.workspace?.inlayHint?.refreshSupport) unheeded(connection.languages.inlayHint.refresh());
  };
  const workspace = new Workspace(platform, { checked: publish, evaluated });
  const { files } = workspace;

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }: InitializeParams): InitializeResult => {
    client = capabilities;
    files.folders = rootsOf(workspaceFolders?.map(({ uri }) => uri) ?? [rootUri]);
    workspace.queue.start();
    return {
      serverInfo: { name: "margo", version },
      capabilities: {
        positionEncoding: "utf-16",
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
        ...featureCapabilities,
      },
    };
  });
  connection.onInitialized(() => {
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = WATCHED.map((globPattern) => ({ globPattern }));
      unheeded(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
    }
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = rootsOf(removed.map(({ uri }) => uri));
      files.folders = [
        ...files.folders.filter((root) => !gone.includes(root)),
        ...rootsOf(added.map(({ uri }) => uri)),
      ];
      workspace.filesChanged([]);
    });
  });

  connection.onDidOpenTextDocument(({ textDocument }) => workspace.open(textDocument));
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
    workspace.change(uri, version, contentChanges),
  );
  connection.onDidSaveTextDocument(() => workspace.filesChanged([]));
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    workspace.close(uri);
    unheeded(connection.sendDiagnostics({ uri, diagnostics: [] }));
  });
  connection.onDidChangeWatchedFiles(({ changes }) => workspace.filesChanged(changes.map(({ uri }) => uri)));
  connection.onDidChangeConfiguration(({ settings }) => workspace.changeBudget(budgetIn(settings)));
  connection.onRequest(RESULTS, ({ uri }: SpecParams) => workspace.specAt(uri)?.results() ?? null);
  serveFeatures(connection, workspace, () => client);
  connection.listen();
  return workspace;
}
