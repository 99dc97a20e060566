import { existsSync, lstatSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT_MARKER, systemReason } from "./file-host.ts";
import starter from "./starter.margo";
import { UsageError } from "./usage-error.ts";
import { writeWhole } from "./write-whole.ts";

/** Writes a starter spec, and a margo.json to mark the root if there is none. Returns the paths written, spec first. */
export async function init(folder = "."): Promise<string[]> {
  const spec = join(folder, "liability.margo");
  const marker = join(folder, ROOT_MARKER);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UsageError(`the folder "${folder}" cannot be made: ${systemReason(error)}`);
  }
  if (lstatSync(spec, { throwIfNoEntry: false })) {
    throw new UsageError(`"${spec}" is there already, and was left as it is; name another folder`);
  }
  const files = new Map([[spec, starter]]);
  if (!existsSync(marker)) files.set(marker, "{}\n");
  for (const [path, text] of files) writeWhole(path, text);
  return [...files.keys()];
}
