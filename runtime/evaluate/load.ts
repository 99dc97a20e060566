import type { Finding } from "../../language/diagnostic.ts";
import { loadProgram } from "../../language/load.ts";
import type { Program } from "../../language/program.ts";
import type { Source } from "../../language/source.ts";
import type { parse as parseSpec } from "../../language/syntax/parse.ts";
import { decodeText } from "../data/decode.ts";
import { library } from "../library/catalog.ts";
import { Budget } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { findingOf } from "./fault.ts";
import { type Host, resolvePath } from "./host.ts";
import { isOverflow, needsLargerStack } from "./overflow.ts";
import { weightOf } from "./spec-weight.ts";

const LARGEST_SPEC = 10e6;

const originalBytes = new WeakMap<Source, Uint8Array>();

export function readSource(host: Host, path: string): Source {
  const bytes = host.read(path, LARGEST_SPEC);
  const source = { path, name: host.nameOf(path), text: decodeText(bytes) };
  originalBytes.set(source, bytes);
  return source;
}

/** The file that a source was read from; for an editor's buffer, its text in UTF-8. */
export function bytesOf(source: Source): Uint8Array {
  return originalBytes.get(source) ?? new TextEncoder().encode(source.text);
}

export interface LoadOptions {
  /** Replaces top-level names by expressions. */
  readonly set?: ReadonlyMap<string, string>;
  /** With it, specs that would take more memory than this budget has are refused unread. */
  readonly budget?: number;
  /** Lets an editor keep the trees of unchanged files. */
  readonly parse?: typeof parseSpec;
}

function weighing(budget: number): (source: Source) => Source {
  let { bytes } = new Budget(budget);
  return (source) => {
    bytes -= weightOf(source.text);
    if (bytes >= 0) return source;
    const remedy = "put its figures in a data file, or raise the budget with `--budget 10`";
    throw new DomainError("limit", `"${source.name}" is too long for the budget of memory; ${remedy}`);
  };
}

/** Parses and checks a spec and its imports. */
export function loadSpec(entry: Source, host: Host, { set = new Map(), parse, budget }: LoadOptions = {}): Program {
  const weighed = budget === undefined ? (source: Source): Source => source : weighing(budget);
  const known = new Map([[entry.path, weighed(entry)]]);
  const loadImport = (written: string, from: Source): Source | Finding => {
    try {
      const path = resolvePath(written, from.path);
      const source = known.get(path) ?? weighed(readSource(host, path));
      known.set(path, source);
      return source;
    } catch (error) {
      if (error instanceof DomainError) return findingOf(error);
      throw error;
    }
  };
  const replacements = new Map<string, Source>();
  for (const [name, text] of set) {
    replacements.set(name.normalize("NFC"), { path: entry.path, name: `--set ${name}`, text });
  }
  return loadProgram(entry, { catalog: library, loadImport, replacements, parse });
}

/** Reads and loads a spec. One that cannot be read gives an empty program that carries the reason. */
export function openSpec(host: Host, path: string, options?: LoadOptions): Program {
  try {
    return loadSpec(readSource(host, path), host, options);
  } catch (thrown) {
    const error =
      isOverflow(thrown) && !needsLargerStack(thrown)
        ? new DomainError("limit", "this spec is nested too deeply to read; build its values in fewer steps")
        : thrown;
    if (!(error instanceof DomainError)) throw error;
    const source = { path, name: host.nameOf(path), text: "" };
    return { ...loadSpec(source, host), diagnostics: [{ ...findingOf(error), span: { source, start: 0, end: 0 } }] };
  }
}
