import { existsSync } from "node:fs";
import { type Comparison, compareSpecs } from "../runtime/report/diff/diff.ts";
import type { Located } from "../runtime/report/diff/side.ts";
import type { DiffResult } from "../runtime/report/output.ts";
import { checkResult } from "../runtime/report/run-output.ts";
import { locateInGit } from "./git-host.ts";
import { checkedBudget, locateSpec, type Watched } from "./open-spec.ts";
import type { CheckOptions } from "./options.ts";
import { UsageError } from "./usage-error.ts";

/** `REV:path`. A colon inside braces is the revision's own, and one letter before a backslash is a drive. */
const IN_A_REVISION = /^(?![a-z]:\\)((?:[^:{]|\{[^}]*\})+):(.+)$/is;

/** Such as `HEAD~1` or `main`: it has neither a path nor a file's ending. */
const LONE_REVISION = /^[\w~^@-]+$/;

function locate(side: string, root: string | undefined): Located {
  const [, revision, path] = (!existsSync(side) && IN_A_REVISION.exec(side)) || [];
  return revision === undefined ? locateSpec(side, root) : locateInGit(revision, path, root);
}

export function compareFiles(
  before: string,
  after: string,
  { root, budget, onProgress }: CheckOptions & Watched,
): Promise<Comparison> {
  if (LONE_REVISION.test(before) && !existsSync(before)) {
    throw new UsageError(
      `there is no "${before}"; for a revision in git, add the spec's path: "${before}:${after.replace(IN_A_REVISION, "$2")}"`,
    );
  }
  return compareSpecs(locate(before, root), locate(after, root), { budget: checkedBudget(budget), onProgress });
}

export function diffResult({ inputs, changes, added, removed, diagnostics: found }: Comparison): DiffResult {
  const { diagnostics, ...head } = checkResult(found);
  return { ...head, changes, inputs, added, removed, diagnostics };
}
