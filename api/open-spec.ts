import { realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { Source } from "../language/source.ts";
import { Evaluation } from "../runtime/evaluate/evaluation.ts";
import type { Host } from "../runtime/evaluate/host.ts";
import { loadSpec, readSource, unreadableSpec } from "../runtime/evaluate/load.ts";
import { DomainError } from "../runtime/numerics/domain-error.ts";
import { fileHost, pathUnder, rootOf, systemReason } from "./file-host.ts";
import type { RunOptions } from "./options.ts";
import { UsageError } from "./usage-error.ts";

export function statusOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === "ENOENT";
    throw new UsageError(isAbsent ? `there is no "${path}"` : `"${path}" cannot be read: ${systemReason(error)}`);
  }
}

/** The host that a spec on disk reads through, and the spec's own path in it. */
export function locateSpec(file: string, givenRoot?: string): { host: Host; path: string } {
  if (statusOf(file).isDirectory()) throw new UsageError(`"${file}" is a folder; name one spec in it`);
  if (givenRoot !== undefined && !statusOf(givenRoot).isDirectory()) {
    throw new UsageError(`the root "${givenRoot}" is not a folder`);
  }
  const root = resolve(givenRoot ?? rootOf(file));
  const path =
    pathUnder(root, resolve(file)) ?? pathUnder(realpathSync(root), join(realpathSync(dirname(file)), basename(file)));
  if (path === undefined) throw new UsageError(`"${file}" is not under the root, "${givenRoot}"`);
  return { host: fileHost(root, isAbsolute(file) ? undefined : process.cwd()), path };
}

export async function evaluateFile(file: string, { root, set = {}, budget = 1 }: RunOptions): Promise<Evaluation> {
  if (!(budget > 0 && Number.isFinite(budget))) throw new UsageError("the budget must be a factor above 0, such as 10");
  const { host, path } = locateSpec(file, root);
  let source: Source;
  try {
    source = readSource(host, path);
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    return Evaluation.of(unreadableSpec(host, path, error), host);
  }
  const replacements = new Map(Object.entries(set).map(([name, expression]) => [name, String(expression)]));
  return Evaluation.of(loadSpec(source, host, { set: replacements }), host, { budget });
}
