import type { Host } from "../runtime/evaluate/host.ts";
import type { Job, Reply } from "./evaluation/messages.ts";

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
  readonly isLink?: boolean;
}

export interface EvaluationThread {
  send(job: Job): void;
  /** Asks it to give a job up. It answers "abandoned", unless it has finished or is stuck. */
  abandon(id: number): void;
  terminate(): void;
}

export interface ThreadListener {
  reply(reply: Reply): void;
  died(cause: string): void;
}

/** What differs between Node and a web worker. A root is a folder's URI, with a slash at its end. */
export interface Platform {
  /** Of a spec with a `file:` URI. */
  rootOf(uri: string): string;
  /** The saved files under a root. */
  hostOf(root: string): Host;
  /** What a spec under that root may read in one of its folders. */
  list(root: string, folder: string): FolderEntry[];
  /** Changes whenever the saved file does. */
  stampOf(uri: string): string;
  /** Where the client finds the source of a module such as `std/regimes`. */
  standardUri(module: string): string;
  /** Files that the evaluation thread cannot read for itself, by path. */
  readonly heldFiles: ReadonlyMap<string, Uint8Array>;
  startThread(listener: ThreadListener, budget: number): EvaluationThread;
}
