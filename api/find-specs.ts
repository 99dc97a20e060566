import { type Dirent, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { systemReason } from "./file-host.ts";
import { statusOf } from "./open-spec.ts";
import { UsageError } from "./usage-error.ts";

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw new UsageError(`"${folder}" cannot be read: ${systemReason(error)}`);
  }
}

function specsIn(folder: string): string[] {
  return entriesOf(folder)
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? specsIn(path) : entry.name.endsWith(".margo") ? [path] : [];
    })
    .sort();
}

/** Each file named, and every spec in each folder named, but for hidden folders and node_modules. */
export function findSpecs(paths: string | readonly string[]): string[] {
  const specs = [paths].flat().flatMap((path) => {
    const found = statusOf(path).isDirectory() ? specsIn(path) : [path];
    if (found.length === 0) throw new UsageError(`there is no .margo file in "${path}"`);
    return found;
  });
  return [...new Map(specs.map((spec) => [resolve(spec), spec])).values()];
}
