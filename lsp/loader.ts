import type { Program } from "../language/program.ts";
import type { Source } from "../language/source.ts";
import { type Parsed, parse } from "../language/syntax/parse.ts";
import { type Host, memoryHost, noSuchFile } from "../runtime/evaluate/host.ts";
import { loadSpec } from "../runtime/evaluate/load.ts";
import { DomainError } from "../runtime/numerics/domain-error.ts";

type Unsaved = ReadonlyMap<string, string | Uint8Array>;

/** A buffer may stand for a file that is absent, but not for one that the root rule forbids. */
function checkAllowed(saved: Host, path: string): void {
  try {
    saved.read(path, 0);
  } catch (error) {
    const isAllowed =
      error instanceof DomainError && (error.code === "limit" || error.message === noSuchFile(path).message);
    if (!isAllowed) throw error;
  }
}

/** Puts unsaved buffers before saved files, and notes each path that is asked for, found or not. */
export class EditorHost implements Host {
  readonly asked = new Set<string>();

  constructor(
    private readonly saved: Host | undefined,
    private readonly unsaved: Unsaved,
  ) {}

  read(path: string, mostBytes: number): Uint8Array {
    this.asked.add(path);
    if (!this.saved)
      throw new DomainError("cannot-read", `"${path}" cannot be read until this spec is saved in a folder`);
    if (!this.unsaved.has(path)) return this.saved.read(path, mostBytes);
    checkAllowed(this.saved, path);
    return memoryHost(this.unsaved).read(path, mostBytes);
  }

  nameOf(path: string): string {
    return path;
  }
}

/** Loads one spec time and again, and parses only the files that have changed since the last time. */
export class Loader {
  private trees = new Map<string, Parsed>();

  load(path: string, text: string, host: Host): Program {
    const earlier = this.trees;
    this.trees = new Map();
    const parseChanged = (source: Source): Parsed => {
      const known = earlier.get(source.path);
      const parsed = known?.module.source.text === source.text ? known : parse(source);
      this.trees.set(source.path, parsed);
      return parsed;
    };
    return loadSpec({ path, name: path, text }, host, { parse: parseChanged });
  }
}
