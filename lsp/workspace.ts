import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { EvaluationQueue } from "./evaluation/queue.ts";
import { Files } from "./files.ts";
import { OpenSpec, type SpecListener } from "./open-spec.ts";
import { normalUri } from "./places.ts";
import type { Platform } from "./platform.ts";

/** A client may also send the buffers of data files, which are read but not checked. */
function isSpec({ uri, languageId }: TextDocumentItem): boolean {
  return languageId === "margo" || /\.margo$/i.test(uri);
}

/** Keeps the open specs in step with the client's buffers and with the files that they read. It takes the client's URIs. */
export class Workspace {
  readonly files: Files;
  readonly queue: EvaluationQueue;
  private readonly specs = new Map<string, OpenSpec>();

  constructor(
    platform: Platform,
    private readonly listener: SpecListener,
  ) {
    this.files = new Files(platform);
    this.queue = new EvaluationQueue(platform, () => [...this.specs.keys()]);
  }

  specAt(uri: string): OpenSpec | undefined {
    return this.specs.get(normalUri(uri));
  }

  open(item: TextDocumentItem): void {
    const uri = normalUri(item.uri);
    const document = TextDocument.create(item.uri, item.languageId, item.version, item.text);
    this.files.buffers.set(uri, document);
    this.specs.get(uri)?.close();
    if (isSpec(item)) this.specs.set(uri, new OpenSpec(uri, document, this.files, this.queue, this.listener));
    this.edited(uri);
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const document = this.files.buffers.get(normalUri(uri));
    if (!document) return;
    TextDocument.update(document, changes, version);
    this.edited(normalUri(uri));
  }

  close(uri: string): void {
    this.specAt(uri)?.close();
    this.specs.delete(normalUri(uri));
    this.files.buffers.delete(normalUri(uri));
    this.filesChanged([uri]);
  }

  /** On disk. That is nothing to a spec while a buffer stands in for the file. */
  filesChanged(uris: readonly string[]): void {
    const changed = uris.map(normalUri).filter((uri) => !this.files.buffers.has(uri));
    for (const spec of this.specs.values()) spec.noticeChanges(changed);
  }

  changeBudget(factor: number): void {
    if (factor === this.queue.budget) return;
    for (const spec of this.specs.values()) spec.refresh();
    this.queue.changeBudget(factor);
  }

  /** The edited spec is refreshed last, so that it is evaluated first. */
  private edited(uri: string): void {
    for (const spec of this.specs.values()) if (spec.uri !== uri) spec.noticeChanges([uri]);
    this.specs.get(uri)?.refresh();
  }
}
