import { lstatSync, mkdirSync, readFileSync, type Stats } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT_MARKER, systemReason } from "./file-host.ts";
import { UsageError } from "./usage-error.ts";
import { writeWhole } from "./write-whole.ts";

/** On Windows a colon names a drive or a stream, and these names are devices. */
const NOT_A_PLAIN_NAME = /:|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

function refusal(path: string, reason: string): UsageError {
  return new UsageError(`nothing was extracted: "${path}" ${reason}`);
}

function statusOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    throw refusal(path, `cannot be written: ${systemReason(error)}`);
  }
}

/** Whether the file is there already. A link on the way could lead out of the folder, so none is followed. */
function isInPlace(folder: string, path: string, bytes: Uint8Array, others: ReadonlySet<string>): boolean {
  const parts = path.split("/");
  if (process.platform === "win32" && parts.some((part) => NOT_A_PLAIN_NAME.test(part)))
    throw refusal(path, "is not a name that Windows allows");
  for (let depth = 1; depth < parts.length; depth++) {
    const step = parts.slice(0, depth).join("/");
    if (others.has(step) || statusOf(join(folder, step))?.isDirectory() === false)
      throw refusal(join(folder, step), "is in the way of a folder");
  }
  const file = join(folder, path);
  const status = statusOf(file);
  if (status && !(status.isFile() && readFileSync(file).equals(bytes)))
    throw refusal(file, "is there already; name an empty folder");
  return status !== undefined;
}

/** Writes a report's files, whose paths are known to stay under a root, with a marker that makes `folder` that root. */
export function extractFiles(folder: string, stored: ReadonlyMap<string, Uint8Array>): string[] {
  const marker: [string, Uint8Array][] = statusOf(join(folder, ROOT_MARKER))
    ? []
    : [[ROOT_MARKER, new TextEncoder().encode("{}\n")]];
  const files = new Map([...marker, ...stored]);
  const paths = new Set(files.keys());
  for (const [path, bytes] of [...files].filter(([each, content]) => !isInPlace(folder, each, content, paths))) {
    const file = join(folder, path);
    try {
      mkdirSync(dirname(file), { recursive: true });
    } catch (error) {
      throw new UsageError(`"${dirname(file)}" cannot be made: ${systemReason(error)}`);
    }
    writeWhole(file, bytes);
  }
  return [...stored.keys()].map((path) => join(folder, path));
}
