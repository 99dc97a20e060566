import { resolvePath } from "../../runtime/evaluate/host.ts";
import { DomainError } from "../../runtime/numerics/domain-error.ts";

/** A spec is text. A data file keeps the bytes it was saved with. */
export type Content = string | Uint8Array;
export type Files = ReadonlyMap<string, Content>;

const COMMENT_OR_TEXT = /\/\/.*|"([^"\r\n]*(?:""[^"\r\n]*){0,99})"/g;

export function isSpec(path: string): boolean {
  return /\.margo$/i.test(path);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Empty at the root, else with its closing slash. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

/** The deepest folder that holds all of these. */
export function commonFolder(paths: readonly string[]): string {
  let folder = folderOf(paths[0]);
  while (paths.some((path) => !path.startsWith(folder))) folder = folderOf(folder.slice(0, -1));
  return folder;
}

export function isSame(one: Content | undefined, other: Content | undefined): boolean {
  if (typeof one !== "object" || typeof other !== "object") return one === other;
  return one.length === other.length && one.every((byte, at) => byte === other[at]);
}

/** Where a written path leads, unless a spec may not read there. */
export function pathFrom(written: string, spec: string): string | undefined {
  try {
    return resolvePath(written, spec);
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}

/**
 * A spec, then the files that it and its imports name, whether or not they are there. Margo cannot build a text, so
 * every path stands in quotes somewhere; looking for those works on a half-typed spec too.
 */
export function namedPaths(entry: string, files: Files): string[] {
  const found = new Set([entry]);
  for (const spec of found) {
    const content = files.get(spec);
    if (typeof content !== "string") continue;
    for (const [, written] of content.matchAll(COMMENT_OR_TEXT)) {
      const path = written && pathFrom(written.replaceAll('""', '"'), spec);
      if (path && (files.has(path) || /\.(margo|csv|tsv|txt|xlsx)$/i.test(path))) found.add(path);
    }
  }
  return [...found];
}
