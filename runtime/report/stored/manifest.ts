import { fromBase64 } from "../../data/base64.ts";
import { resolvePath } from "../../evaluate/host.ts";
import { DomainError } from "../../numerics/domain-error.ts";

// A report is stored data. Whatever a later release does to the layout, it must go on reading this format:
// the manifest, and the attributes `data-figure`, `data-source`, `data-hash` and `data-set` in the page.

export const REPORT_FORMAT = 1;
export const MANIFEST_ID = "margo-report";

export interface StoredFile {
  /** Under the root. */
  readonly path: string;
  readonly sha256: string;
  readonly base64: string;
}

export interface Manifest {
  readonly format: number;
  /** The release that wrote it. */
  readonly margo: string;
  /** The spec's path. */
  readonly entry: string;
  readonly set: readonly (readonly [name: string, expression: string])[];
  /** `Shown.statements`, as they were written. */
  readonly statements: readonly string[];
  readonly files: readonly StoredFile[];
}

export function contentOfFile({ path, base64 }: StoredFile): Uint8Array {
  try {
    return fromBase64(base64);
  } catch {
    throw damaged(`its copy of "${path}" is not readable`);
  }
}

function damaged(how: string): DomainError {
  return new DomainError("bad-data", `this report is damaged: ${how}`);
}

function areTexts(list: unknown, length?: number): list is string[] {
  return (
    Array.isArray(list) && (length ?? list.length) === list.length && list.every((item) => typeof item === "string")
  );
}

function checkPath(path: string): void {
  let resolved: string | undefined;
  try {
    resolved = resolvePath(path, "");
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
  }
  if (resolved !== path) throw damaged(`its file "${path}" would not lie under the root`);
}

export function readManifest(json: string | undefined): Manifest {
  if (json === undefined)
    throw new DomainError(
      "bad-data",
      "this is not a report that can be verified: only the HTML from `margo report` holds its sources",
    );
  let manifest: Partial<Manifest> | null;
  try {
    manifest = JSON.parse(json);
  } catch {
    throw damaged("its sources are cut short or were edited");
  }
  const { format, margo, entry, set, statements, files } = manifest ?? {};
  if (typeof format === "number" && format > REPORT_FORMAT) {
    throw new DomainError(
      "bad-data",
      `this report is in format ${format}, and this Margo reads up to ${REPORT_FORMAT}; use a later release`,
    );
  }
  const isWhole =
    format === REPORT_FORMAT &&
    areTexts([margo, entry]) &&
    areTexts(statements) &&
    Array.isArray(set) &&
    set.every((pair) => areTexts(pair, 2)) &&
    Array.isArray(files) &&
    files.every((file) => areTexts([file?.path, file?.sha256, file?.base64]));
  if (!isWhole) throw damaged("its list of sources is incomplete");
  const paths = files.map(({ path }) => path);
  paths.forEach(checkPath);
  if (new Set(paths).size < paths.length) throw damaged("it holds a file twice");
  if (!paths.includes(entry)) throw damaged(`its spec "${entry}" is missing`);
  return manifest as Manifest;
}
