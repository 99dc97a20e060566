import { Interruption, spendBytes, spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import type { Host } from "./host.ts";

const LARGEST_DATA_FILE = 200e6;

/** A file's bytes, or why it has none. */
export type Content = Uint8Array | DomainError;

/** Thrown through an evaluation that needs a parser which is still at work. It is taken up again once `ready`. */
export class Waiting {
  readonly ready: Promise<void>;

  constructor(ready: Promise<void>) {
    this.ready = ready;
  }
}

type Parsed = { readonly value: unknown } | { readonly error: unknown };

const parsedFiles = new WeakMap<Uint8Array, Map<string, Parsed>>();

export function sameContent(a: Content, b: Content): boolean {
  if (a === b) return true;
  if (a instanceof DomainError || b instanceof DomainError) return false;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** The data files as one evaluation sees them: each is read once, however often it is asked for. */
export class DataFiles {
  private readonly contents = new Map<string, Content>();
  private readonly host: Host;
  private readonly earlier: Map<string, Content>;

  /** Unchanged bytes keep the identity that they had in `earlier`, and with it their parsed forms. */
  constructor(host: Host, earlier: Map<string, Content>) {
    this.host = host;
    this.earlier = earlier;
  }

  content(path: string): Content {
    let content = this.contents.get(path);
    if (!content) {
      const fresh = this.read(path);
      const before = this.earlier.get(path);
      content = before && sameContent(before, fresh) ? before : fresh;
      this.contents.set(path, content);
      this.earlier.set(path, content);
    }
    return content;
  }

  private read(path: string): Content {
    try {
      return this.host.read(path, LARGEST_DATA_FILE);
    } catch (error) {
      if (error instanceof DomainError) return error;
      throw error;
    }
  }
}

export function parseOnce<T>(bytes: Uint8Array, variant: string, parse: () => T | Promise<T>): T {
  const variants = parsedFiles.get(bytes) ?? new Map<string, Parsed>();
  parsedFiles.set(bytes, variants);
  const known = variants.get(variant);
  if (known && "error" in known) throw known.error;
  if (known) return known.value as T;
  spendSteps(1000 + bytes.length / 2);
  spendBytes(bytes.length);
  const value = parse();
  if (value instanceof Promise) {
    throw new Waiting(
      value.then(
        (finished) => void variants.set(variant, { value: finished }),
        // An interruption says nothing of the file, and the next attempt meets it again.
        (error: unknown) => void (error instanceof Interruption || variants.set(variant, { error })),
      ),
    );
  }
  variants.set(variant, { value });
  return value;
}
