import { DomainError } from "../numerics/domain-error.ts";

/** The only way to the outside. Paths are relative to the root, with forward slashes, as `resolvePath` gives them. */
export interface Host {
  /** Throws a `DomainError` that names the file, also if it holds more than `mostBytes`. */
  read(path: string, mostBytes: number): Uint8Array;
  /** What diagnostics call a spec. */
  nameOf(path: string): string;
}

export function outsideTheRoot(path: string): DomainError {
  const remedy = "move the file, or widen the root with `--root` or a margo.json";
  return new DomainError("cannot-read", `"${path}" is outside the root, and a spec reads only under it; ${remedy}`);
}

export function hiddenFile(path: string): DomainError {
  const rule = "a spec reads nothing under its root whose name starts with a dot";
  return new DomainError("cannot-read", `"${path}" is hidden: ${rule}`);
}

export function noSuchFile(path: string): DomainError {
  return new DomainError("cannot-read", `there is no file "${path}"`);
}

export function tooLarge(path: string, mostBytes: number): DomainError {
  return new DomainError("limit", `"${path}" is larger than the limit of ${mostBytes / 1e6} MB`);
}

/** Where a path leads that was written in the file `from`. */
export function resolvePath(written: string, from: string): string {
  if (/^([\\/]|[a-z]:[\\/]|[a-z]+:\/\/)/i.test(written)) {
    const rule = "write it relative to the spec, to a file under the root";
    throw new DomainError("cannot-read", `"${written}" is an absolute path; ${rule}`);
  }
  const parts = from.split("/").slice(0, -1);
  for (const part of written.split(/[\\/]/)) {
    if (part === "" || part === ".") continue;
    if (part !== "..") parts.push(part);
    else if (parts.pop() === undefined) throw outsideTheRoot(written);
  }
  if (parts.some((part) => part.startsWith("."))) throw hiddenFile(written);
  if (written.trim() === "" || written.includes("\0")) throw noSuchFile(written);
  return parts.join("/");
}

export function memoryHost(files: ReadonlyMap<string, Uint8Array | string>): Host {
  return {
    read(path: string, mostBytes: number): Uint8Array {
      const content = files.get(path);
      if (content === undefined) throw noSuchFile(path);
      const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
      if (bytes.length > mostBytes) throw tooLarge(path, mostBytes);
      return bytes;
    },
    nameOf: (path) => path,
  };
}
