import { accessSync, constants, realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Diagnostic } from "../language/diagnostic.ts";
import { placed } from "../language/faults.ts";
import { format } from "../language/format/format.ts";
import { findingOf } from "../runtime/evaluate/fault.ts";
import type { Host } from "../runtime/evaluate/host.ts";
import { readSource } from "../runtime/evaluate/load.ts";
import { DomainError } from "../runtime/numerics/domain-error.ts";
import { jsonDiagnostic } from "../runtime/report/json-diagnostic.ts";
import type { Diagnostic as JsonDiagnostic } from "../runtime/report/output.ts";
import { encodeLike } from "./encode-like.ts";
import { fileHost, systemReason } from "./file-host.ts";
import { findSpecs } from "./find-specs.ts";
import { refuseOtherOptions } from "./known-options.ts";
import { locateSpec } from "./open-spec.ts";
import { UsageError } from "./usage-error.ts";
import { writeWhole } from "./write-whole.ts";

export interface FormatOptions {
  /** Only find what would change, and write nothing. */
  check?: boolean;
}

export interface FormatResult {
  /** The specs that were not in the canonical layout. */
  changed: string[];
  /** The errors of the specs that were left as they are. */
  diagnostics: JsonDiagnostic[];
}

/** A link that the user names is followed anywhere; one met in a folder, only as far as `margo check` follows it. */
function locate(spec: string, isNamed: boolean): { host: Host; path: string } {
  if (!isNamed) return locateSpec(spec);
  const file = realpathSync(spec);
  return { host: fileHost(dirname(file)), path: basename(file) };
}

function replace(spec: string, content: Uint8Array): void {
  const file = realpathSync(spec);
  try {
    // Renaming a draft over a read-only file would succeed.
    accessSync(file, constants.W_OK);
  } catch (error) {
    throw new UsageError(`"${spec}" cannot be written: ${systemReason(error)}`);
  }
  writeWhole(file, content);
}

/** A spec's new content; undefined if it needs none. */
function reformatted(spec: string, isNamed: boolean): Uint8Array | readonly Diagnostic[] | undefined {
  const { host, path } = locate(spec, isNamed);
  let original: Uint8Array = new Uint8Array();
  const read: Host["read"] = (file, mostBytes) => {
    original = host.read(file, mostBytes);
    return original;
  };
  try {
    const source = readSource({ read, nameOf: () => spec }, path);
    const formatted = format(source);
    if ("diagnostics" in formatted) return formatted.diagnostics;
    if (formatted.text === source.text) return undefined;
    const content = encodeLike(original, formatted.text);
    if (content) return content;
    throw new DomainError("cannot-read", "rewriting this spec would lose some of its characters; save it as UTF-8");
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    return [placed(findingOf(error), { source: { path, name: spec, text: "" }, start: 0, end: 0 })];
  }
}

export function formatFiles(
  paths: string | readonly string[],
  { check }: FormatOptions,
): { specs: string[]; changed: string[]; diagnostics: Diagnostic[] } {
  const named = new Set([paths].flat());
  const specs = findSpecs(paths);
  const changed: string[] = [];
  const diagnostics = specs.flatMap((spec) => {
    const outcome = reformatted(spec, named.has(spec));
    if (!(outcome instanceof Uint8Array)) return outcome ?? [];
    if (!check) replace(spec, outcome);
    changed.push(spec);
    return [];
  });
  return { specs, changed, diagnostics };
}

/** Rewrites specs in the canonical layout. A folder means every spec in it; one that does not parse is left alone. */
export async function formatSpecs(
  paths: string | readonly string[],
  options: FormatOptions = {},
): Promise<FormatResult> {
  refuseOtherOptions(options, ["check"]);
  const { changed, diagnostics } = formatFiles(paths, options);
  return { changed, diagnostics: diagnostics.map(jsonDiagnostic) };
}
