import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import type { Readable, Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  type MessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { EVALUATED } from "../../lsp/protocol.ts";
import { type Finding, median, scratchFile } from "../measure.ts";

const LIABILITIES = 400;
const KEYSTROKES = 41;
const EDITS = 1000;

/** Loaded into both of the server's threads. On a message, it answers with their live heaps, in megabytes. */
const HEAP_HOOK = `
const { isMainThread } = require("worker_threads");
const channel = new BroadcastChannel("heap");
const heap = () => (gc(), process.memoryUsage().heapUsed / 2 ** 20);
channel.onmessage = ({ data }) => (isMainThread ? process.send(data + heap()) : channel.postMessage(heap()));
if (isMainThread) process.on("message", () => channel.postMessage(0));`;

function distributionLine(mean: number | string): string {
  return `  distribution: lognormal(mean: ${mean}, cv: 12%)`;
}

/** Five lines to a liability, and then the basis. */
function book(): string {
  const liabilities = Array.from({ length: LIABILITIES }, (_, index) => [
    `liability line_${index} { basis: year_end`,
    distributionLine(1000 + index),
    "  payments: [40%, 30%, 20%, 10%]",
    "  margin: cost_of_capital(6%)",
    "}",
  ]);
  return [...liabilities.flat(), "basis year_end { discount: 3.5%, capital: var_capital(99.5%) }", ""].join("\n");
}

/** The built server in a process of its own, with the book open. */
class Editor {
  private readonly uri = pathToFileURL(scratchFile("book.margo", book())).href;
  private readonly server: ChildProcess;
  private readonly connection: MessageConnection;
  private readonly listeners = new Map<string, () => void>();
  private version = 1;

  constructor() {
    const options = ["--expose-gc", "--require", scratchFile("heap.cjs", HEAP_HOOK)];
    const command = [...options, resolve("dist/margo.cjs"), "lsp", "--stdio"];
    this.server = spawn(process.execPath, command, { stdio: ["pipe", "pipe", "inherit", "ipc"] });
    const reader = new StreamMessageReader(this.server.stdout as Readable);
    this.connection = createMessageConnection(reader, new StreamMessageWriter(this.server.stdin as Writable));
    this.connection.onNotification((method) => this.listeners.get(method)?.());
    this.connection.listen();
  }

  async open(): Promise<void> {
    await this.connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
    const textDocument = { uri: this.uri, languageId: "margo", version: this.version, text: book() };
    void this.connection.sendNotification("textDocument/didOpen", { textDocument });
    await this.next(EVALUATED);
  }

  next(method: string): Promise<void> {
    return new Promise((heard) => this.listeners.set(method, heard));
  }

  replaceLine(line: number, text: string): void {
    const range = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } };
    const textDocument = { uri: this.uri, version: ++this.version };
    void this.connection.sendNotification("textDocument/didChange", {
      textDocument,
      contentChanges: [{ range, text: `${text}\n` }],
    });
  }

  async complete(line: number, character: number): Promise<void> {
    const params = { textDocument: { uri: this.uri }, position: { line, character } };
    const items = await this.connection.sendRequest<unknown[]>("textDocument/completion", params);
    if (items.length === 0) throw new Error("the server offered no completion");
  }

  async heap(): Promise<number> {
    this.server.send("heap");
    return (await once(this.server, "message"))[0];
  }

  close(): void {
    this.connection.dispose();
    this.server.kill();
  }
}

/** From a keystroke, which leaves a mistake half typed, until `answered`. */
async function afterKeystrokes(
  editor: Editor,
  work: string,
  most: number,
  answered: (line: number, column: number) => Promise<void>,
): Promise<Finding> {
  const times: number[] = [];
  for (let keystroke = 0; keystroke < KEYSTROKES; keystroke++) {
    const line = 5 * (LIABILITIES / 2) + 1;
    const typed = `lin${keystroke}`;
    const evaluated = editor.next(EVALUATED);
    const start = performance.now();
    editor.replaceLine(line, distributionLine(typed));
    await answered(line, distributionLine(typed).indexOf(typed) + typed.length);
    times.push(performance.now() - start);
    await evaluated;
  }
  const [usual, worst] = [median(times), Math.max(...times)];
  return {
    work,
    measured: `${usual.toFixed(0)} ms (slowest ${worst.toFixed(0)} ms)`,
    target: `${most} ms`,
    met: usual <= most,
  };
}

/** Each edit gives a new figure and asks for a completion, and the typist pauses after every fifth. A first hundred let the heap reach its working size. */
async function memoryOverEdits(editor: Editor): Promise<Finding> {
  let mean = 5000;
  const heapAfter = async (edits: number): Promise<number> => {
    for (let edit = 0; edit < edits; edit++) {
      const line = 5 * ((++mean * 37) % LIABILITIES) + 1;
      editor.replaceLine(line, distributionLine(mean));
      await Promise.all([
        editor.complete(line, distributionLine("").indexOf("lognormal")),
        edit % 5 === 4 && editor.next(EVALUATED),
      ]);
    }
    return editor.heap();
  };
  const [before, after] = [await heapAfter(100), await heapAfter(EDITS)];
  const measured = `${(after / before).toFixed(2)} × the heap before (${after.toFixed(0)} MB, ${before.toFixed(0)} MB)`;
  return { work: "The same: memory after 1,000 edits", measured, target: "1.25 ×", met: after / before <= 1.25 };
}

export async function findings(): Promise<Finding[]> {
  const editor = new Editor();
  try {
    await editor.open();
    return [
      await afterKeystrokes(editor, "Editing 400 liabilities in 2,000 lines: diagnostics", 100, () =>
        editor.next("textDocument/publishDiagnostics"),
      ),
      await afterKeystrokes(editor, "The same: completion", 30, (line, column) => editor.complete(line, column)),
      await memoryOverEdits(editor),
    ];
  } finally {
    editor.close();
  }
}
