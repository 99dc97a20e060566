import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { URI } from "vscode-uri";
import { fileHost, pathUnder, rootOf } from "../../api/file-host.ts";
import type { Host } from "../../runtime/evaluate/host.ts";
import { asRoot } from "../places.ts";
import type { FolderEntry, Platform } from "../platform.ts";

function fileOf(uri: string): string {
  return URI.parse(uri).fsPath;
}

/** Whether the system refuses or the root rule does, the file is not there for a spec. */
function whereAllowed<T>(root: string, path: string, look: (file: string) => T[]): T[] {
  try {
    const file = realpathSync(join(fileOf(root), path));
    const parts = pathUnder(realpathSync(fileOf(root)), file)?.split("/");
    return parts?.every((part) => !part.startsWith(".")) ? look(file) : [];
  } catch {
    return [];
  }
}

function list(root: string, folder: string): FolderEntry[] {
  return whereAllowed(root, folder, (real) => readdirSync(real, { withFileTypes: true })).flatMap((entry) => {
    const { name } = entry;
    if (!entry.isSymbolicLink()) return [{ name, isFolder: entry.isDirectory() }];
    return whereAllowed(root, folder + name, (real) => [
      { name, isFolder: statSync(real).isDirectory(), isLink: true },
    ]);
  });
}

function stampOf(uri: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(fileOf(uri));
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "absent";
  }
}

export const disk: Omit<Platform, "startThread"> = {
  rootOf: (uri: string): string => asRoot(URI.file(rootOf(fileOf(uri))).toString()),
  hostOf: (root: string): Host => fileHost(fileOf(root)),
  list,
  stampOf,
  standardUri: (module: string): string => URI.file(join(__dirname, `${module}.margo`)).toString(),
  heldFiles: new Map(),
};
