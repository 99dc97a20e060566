import { spawn } from "node:child_process";
import { join, resolve } from "node:path";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { scratchFolder } from "../scratch.ts";

// biome-ignore lint/suspicious/noExplicitAny: the tests themselves check the shape of what comes over the wire
export type Json = any;

const CURSOR = "‸";

export const fullClient = {
  workspace: {
    codeLens: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
  textDocument: { completion: { completionItem: { snippetSupport: true } } },
};

/** The built server, in a scratch folder with these files, as an editor drives it. */
export async function editor(files: Record<string, string | Uint8Array> = {}, capabilities: object = fullClient) {
  const folder = scratchFolder(files);
  const server = spawn(process.execPath, [resolve("dist/margo.cjs"), "lsp", "--stdio"]);
  // An answer to the server may still be on its way when a test ends it.
  const input = new PassThrough();
  input.pipe(server.stdin).on("error", () => undefined);
  const connection = createMessageConnection(new StreamMessageReader(server.stdout), new StreamMessageWriter(input));
  const heard: { method: string; params: Json }[] = [];
  let complaints = "";
  server.stderr.on("data", (text) => {
    complaints += text;
  });
  connection.onNotification((method, params) => void heard.push({ method, params }));
  connection.onRequest((method, params) => void heard.push({ method, params }));
  connection.listen();
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });
  const uriOf = (name: string) => (name.includes(":") ? name : pathToFileURL(join(folder, name)).href);
  const rootUri = pathToFileURL(folder).href;
  const offered: Json = await connection.sendRequest("initialize", { processId: null, rootUri, capabilities });
  await connection.sendNotification("initialized", {});

  const open = new Map<string, { document: TextDocument; cursor: number }>();
  const published = (name: string) =>
    heard.flatMap(({ method, params }) =>
      method.endsWith("publishDiagnostics") && params.uri === uriOf(name) ? params : [],
    );
  return {
    folder,
    capabilities: offered.capabilities,
    server,
    connection,
    heard,
    uriOf,
    published,
    complaints: () => complaints,
    /** Opens or changes a buffer. A ‸ in the text is the cursor, which is otherwise at the end. */
    write(marked: string, name = "a.margo") {
      const text = marked.replace(CURSOR, "");
      const uri = uriOf(name);
      const version = (open.get(name)?.document.version ?? 0) + 1;
      const cursor = marked.includes(CURSOR) ? marked.indexOf(CURSOR) : text.length;
      const languageId = name.endsWith(".csv") ? "csv" : "margo";
      open.set(name, { document: TextDocument.create(uri, languageId, version, text), cursor });
      const textDocument = { uri, version, languageId, text };
      if (version === 1) connection.sendNotification("textDocument/didOpen", { textDocument });
      else
        connection.sendNotification("textDocument/didChange", {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        });
    },
    close(name = "a.margo") {
      open.delete(name);
      connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(name) } });
    },
    /** At the cursor, or of the whole text. */
    ask(feature: string, more: object = {}, name = "a.margo"): Promise<Json> {
      const { document, cursor } = open.get(name) ?? { document: TextDocument.create("", "", 0, ""), cursor: 0 };
      const range = { start: document.positionAt(0), end: document.positionAt(Number.POSITIVE_INFINITY) };
      const params = { textDocument: { uri: uriOf(name) }, position: document.positionAt(cursor), range, context: {} };
      return connection.sendRequest(`textDocument/${feature}`, { ...params, ...more });
    },
    results: (name = "a.margo"): Promise<Json> => connection.sendRequest("margo/results", { uri: uriOf(name) }),
    /** Once the present text is evaluated. */
    async diagnostics(name = "a.margo"): Promise<Json[]> {
      await this.results(name);
      return published(name).at(-1).diagnostics;
    },
  };
}

export function applied(text: string, edits: Json[]) {
  return TextDocument.applyEdits(TextDocument.create("", "", 0, text.replace(CURSOR, "")), edits);
}

/** Best estimate 1,000, and a margin of `multiple` × 100. Φ(0.5) = 69.15% and Φ(1) = 84.13%. */
export function motor(multiple: string | number = 0.5) {
  return `liability motor {\n  distribution: normal(1000, 100)\n  margin: sd_multiple(${multiple})\n}\n`;
}
