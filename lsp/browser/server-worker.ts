import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { memoryHost } from "../../runtime/evaluate/host.ts";
import { uriUnder } from "../places.ts";
import type { EvaluationThread, ThreadListener } from "../platform.ts";
import { FILE_CHANGED, type FileParams } from "../protocol.ts";
import { serve } from "../server.ts";

const ROOT = "file:///";

function startThread({ reply, died }: ThreadListener): EvaluationThread {
  const worker = new Worker(new URL("evaluation-worker.js", self.location.href));
  worker.onmessage = ({ data }) => reply(data);
  worker.onerror = (event) => {
    event.preventDefault();
    died(event.message ?? "its worker could not be loaded");
  };
  return {
    send: (job) => worker.postMessage(job),
    abandon: (id) => worker.postMessage(id),
    terminate: () => worker.terminate(),
  };
}

const heldFiles = new Map<string, Uint8Array>();
const connection = createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self));
const workspace = serve(connection, {
  rootOf: () => ROOT,
  hostOf: () => memoryHost(new Map()),
  list: () => [],
  stampOf: () => "",
  standardUri: (module) => `margo-std:/${module.replace(/^std\//, "")}.margo`,
  heldFiles,
  startThread,
});

connection.onNotification(FILE_CHANGED, ({ path, content }: FileParams) => {
  if (content) heldFiles.set(path, content);
  else heldFiles.delete(path);
  workspace.filesChanged([uriUnder(ROOT, path)]);
});
