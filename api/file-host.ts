import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { type Host, hiddenFile, noSuchFile, outsideTheRoot, tooLarge } from "../runtime/evaluate/host.ts";
import { DomainError } from "../runtime/numerics/domain-error.ts";

export const ROOT_MARKER = "margo.json";

/** The nearest folder above a spec that holds a margo.json, else the spec's own. */
export function rootOf(spec: string): string {
  const own = dirname(resolve(spec));
  for (let folder = own; ; folder = dirname(folder)) {
    if (existsSync(join(folder, ROOT_MARKER))) return folder;
    if (dirname(folder) === folder) return own;
  }
}

/** A file's path as a host takes it; undefined if it is not under the root. */
export function pathUnder(root: string, file: string): string | undefined {
  const path = relative(root, file);
  const parts = path.split(sep);
  return parts[0] === ".." || isAbsolute(path) ? undefined : parts.join("/");
}

/** Why the system refused, in plain words. */
export function systemReason(error: unknown): string {
  const reasons: Readonly<Record<string, string>> = {
    EACCES: "permission is denied",
    EPERM: "permission is denied",
    EBUSY: "another program has it open",
    EEXIST: "something of that name is in the way",
    EISDIR: "it is a folder",
    ELOOP: "its symbolic links go round in a circle",
    ENAMETOOLONG: "its name is too long",
    ENOENT: "its folder does not exist",
    ENOSPC: "the disk is full",
    ENOTDIR: "part of its path is not a folder",
    EROFS: "the disk is read-only",
  };
  const { code = "", message } = error as NodeJS.ErrnoException;
  return reasons[code] ?? message;
}

function readConfined(root: string, path: string, mostBytes: number): Uint8Array {
  const file = realpathSync(join(root, path));
  const real = pathUnder(realpathSync(root), file);
  if (real === undefined) throw outsideTheRoot(path);
  if (real.split("/").some((part) => part.startsWith("."))) throw hiddenFile(path);
  const status = statSync(file);
  if (!status.isFile()) {
    throw new DomainError(
      "cannot-read",
      `"${path}" is ${status.isDirectory() ? "a folder" : "a device or a pipe"}, not a file`,
    );
  }
  if (status.size > mostBytes) throw tooLarge(path, mostBytes);
  return readFileSync(file);
}

/** The file system under `root`, symbolic links resolved. Diagnostics name specs from `shownFrom`, or in full. */
export function fileHost(root: string, shownFrom?: string): Host {
  return {
    read(path: string, mostBytes: number): Uint8Array {
      try {
        return readConfined(root, path, mostBytes);
      } catch (error) {
        if (error instanceof DomainError) throw error;
        if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) throw noSuchFile(path);
        throw new DomainError("cannot-read", `"${path}" cannot be read: ${systemReason(error)}`);
      }
    },
    nameOf: (path) => (shownFrom === undefined ? join(root, path) : relative(shownFrom, join(root, path))),
  };
}
