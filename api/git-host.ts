import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, posix, resolve } from "node:path";
import { type Host, hiddenFile, noSuchFile, outsideTheRoot, tooLarge } from "../runtime/evaluate/host.ts";
import { DomainError } from "../runtime/numerics/domain-error.ts";
import type { Located } from "../runtime/report/diff/side.ts";
import { pathUnder, ROOT_MARKER } from "./file-host.ts";
import { UsageError } from "./usage-error.ts";

const MOST_LINKS = 40;
const LINK_MODE = "120000";

interface Blob {
  readonly mode: string;
  readonly id: string;
  readonly size: number;
}

/** Undefined where git refuses. There is no shell, and nothing of the user's comes before `--end-of-options`. */
function git(folder: string, ...args: string[]): Buffer | undefined {
  const { error, status, stdout } = spawnSync("git", args, { cwd: folder, maxBuffer: 2 ** 30 });
  if (error) throw new UsageError("a revision needs git, which could not be started");
  return status === 0 ? stdout : undefined;
}

function lineOf(output: Buffer | undefined): string | undefined {
  return output?.toString().replace(/\r?\n$/, "");
}

/** The path need not be there any longer. */
function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPathOf(dirname(path)), basename(path));
}

function nearestFolder(path: string): string {
  return existsSync(path) ? path : nearestFolder(dirname(path));
}

function filesIn(repository: string, commit: string): Map<string, Blob> {
  const listing = git(repository, "ls-tree", "-r", "-z", "--long", "--full-tree", commit)?.toString() ?? "";
  const entries = listing.split("\0").flatMap((entry) => {
    const [, mode, id, size, path] = /^(\d+) blob (\w+) +(\d+)\t(.*)$/s.exec(entry) ?? [];
    return path === undefined ? [] : [[path, { mode, id, size: Number(size) }] as const];
  });
  return new Map(entries);
}

function under(root: string, path: string): string | undefined {
  const inside = posix.relative(`/top/${root}`, posix.join("/top", path));
  return inside.split("/")[0] === ".." ? undefined : inside;
}

/** A revision's files under `root`, by the file system's rules: links are followed, but not out of the root. */
function gitHost(repository: string, files: ReadonlyMap<string, Blob>, root: string, revision: string): Host {
  const content = ({ id }: Blob, path: string): Buffer => {
    const bytes = git(repository, "cat-file", "blob", id);
    if (bytes) return bytes;
    throw new DomainError("cannot-read", `git cannot read "${path}" at ${revision}`);
  };
  const realPath = (path: string): string => {
    let parts = posix.join(root, path).split("/");
    for (let links = 0; links <= MOST_LINKS; links++) {
      const at = parts.findIndex((_, index) => files.get(parts.slice(0, index + 1).join("/"))?.mode === LINK_MODE);
      if (at < 0) return parts.join("/");
      const target = content(files.get(parts.slice(0, at + 1).join("/")) as Blob, path).toString();
      if (posix.isAbsolute(target)) throw outsideTheRoot(path);
      parts = posix.join(...parts.slice(0, at), target, ...parts.slice(at + 1)).split("/");
    }
    throw new DomainError("cannot-read", `"${path}" cannot be read: its symbolic links go round in a circle`);
  };
  return {
    read(path: string, mostBytes: number): Uint8Array {
      const real = realPath(path);
      const inside = under(root, real);
      if (inside === undefined) throw outsideTheRoot(path);
      if (inside.split("/").some((part) => part.startsWith("."))) throw hiddenFile(path);
      const blob = files.get(real);
      if (!blob) throw noSuchFile(`${revision}:${path}`);
      if (blob.size > mostBytes) throw tooLarge(path, mostBytes);
      return content(blob, path);
    },
    nameOf: (path) => `${revision}:${posix.join(root, path)}`,
  };
}

function markedRoot(files: ReadonlyMap<string, Blob>, spec: string): string {
  for (let folder = posix.dirname(spec); ; folder = posix.dirname(folder)) {
    if (files.has(posix.join(folder, ROOT_MARKER))) return folder;
    if (folder === ".") return posix.dirname(spec);
  }
}

/** A spec as a revision has it. Its path is taken from the current folder, or else from the top of the repository. */
export function locateInGit(revision: string, written: string, givenRoot?: string): Located {
  const path = written.replaceAll("\\", "/");
  const file = join(realPathOf(dirname(resolve(path))), basename(path));
  const top = lineOf(git(nearestFolder(dirname(file)), "rev-parse", "--show-toplevel"));
  if (!top) throw new UsageError(`there is no "${revision}:${written}", and "${written}" is not in a git repository`);
  const repository = realpathSync(top);
  const isWellFormed = !revision.startsWith("-") && !revision.includes("\0");
  const commit =
    isWellFormed &&
    lineOf(git(repository, "rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`));
  if (!commit || !/^[\da-f]+$/.test(commit)) throw new UsageError(`git knows no revision "${revision}"`);
  const files = filesIn(repository, commit);
  const spec = [pathUnder(repository, file), posix.normalize(path)].find(
    (each) => each !== undefined && files.has(each),
  );
  if (spec === undefined) throw new UsageError(`there is no "${written}" at ${revision}`);
  // A root above the repository has nothing more in it, as far as a revision goes.
  const real = givenRoot === undefined ? undefined : realPathOf(resolve(givenRoot));
  const root =
    real === undefined
      ? markedRoot(files, spec)
      : pathUnder(real, repository) === undefined
        ? pathUnder(repository, real)
        : ".";
  const inside = root === undefined ? undefined : under(root, spec);
  if (root === undefined || inside === undefined)
    throw new UsageError(`"${written}" is not under the root, "${givenRoot}"`);
  return { host: gitHost(repository, files, root, revision), path: inside };
}
