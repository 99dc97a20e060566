import { existsSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { Evaluation, type EvaluationOptions } from "../runtime/evaluate/evaluation.ts";
import type { Host } from "../runtime/evaluate/host.ts";
import { openSpec } from "../runtime/evaluate/load.ts";
import { fileHost, pathUnder, rootOf, systemReason } from "./file-host.ts";
import type { RunOptions } from "./options.ts";
import { UsageError } from "./usage-error.ts";

export function statusOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === "ENOENT";
    if (!isAbsent) throw new UsageError(`"${path}" cannot be read: ${systemReason(error)}`);
    const meant = [`${path}.margo`, `${path}.txt`, String(path).replaceAll("\\", "/")].find(existsSync);
    throw new UsageError(`there is no "${path}"${meant === undefined ? "" : `; did you mean "${meant}"?`}`);
  }
}

/** The host that a spec on disk reads through, and the spec's own path in it. */
export function locateSpec(file: string, givenRoot?: string): { host: Host; path: string; root: string } {
  if (statusOf(file).isDirectory()) throw new UsageError(`"${file}" is a folder; name one spec in it`);
  if (givenRoot !== undefined && !statusOf(givenRoot).isDirectory()) {
    throw new UsageError(`the root "${givenRoot}" is not a folder`);
  }
  const root = resolve(givenRoot ?? rootOf(file));
  const path =
    pathUnder(root, resolve(file)) ?? pathUnder(realpathSync(root), join(realpathSync(dirname(file)), basename(file)));
  if (path === undefined) throw new UsageError(`"${file}" is not under the root, "${givenRoot}"`);
  return { host: fileHost(root, isAbsolute(file) ? undefined : process.cwd()), path, root };
}

/** For the command's progress line; not part of the package's options. */
export type Watched = Pick<EvaluationOptions, "onProgress">;

export function checkedBudget(budget = 1): number {
  if (budget > 0 && Number.isFinite(budget)) return budget;
  throw new UsageError("the budget must be a factor above 0, such as 10");
}

export function replacementsIn({ set = {} }: RunOptions): Map<string, string> {
  if (typeof set !== "object" || set === null || Symbol.iterator in set) {
    throw new UsageError('`set` must be a plain object, such as { risk_free: "4%" }');
  }
  return new Map(Object.entries(set).map(([name, expression]) => [name, String(expression)]));
}

export async function evaluateFile(file: string, options: RunOptions & Watched): Promise<Evaluation> {
  const { host, path } = locateSpec(file, options.root);
  const budget = checkedBudget(options.budget);
  return Evaluation.of(openSpec(host, path, { set: replacementsIn(options), budget }), host, {
    budget,
    onProgress: options.onProgress,
  });
}
