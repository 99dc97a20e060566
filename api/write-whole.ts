import { chmodSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { systemReason } from "./file-host.ts";
import { UsageError } from "./usage-error.ts";

/** Writes beside the file and renames, so that a failure leaves what was there. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  let drafted = false;
  try {
    const earlier = statSync(path, { throwIfNoEntry: false });
    drafted = statSync(dirname(path)).isDirectory();
    writeFileSync(draft, content, { flag: "wx" });
    if (earlier?.isFile()) chmodSync(draft, earlier.mode);
    renameSync(draft, path);
  } catch (error) {
    if (drafted) rmSync(draft, { force: true });
    throw new UsageError(`"${path}" cannot be written: ${systemReason(error)}`);
  }
}
