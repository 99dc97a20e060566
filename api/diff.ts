import { existsSync } from "node:fs";
import { type Comparison, compareSpecs } from "../runtime/report/diff/diff.ts";
import type { Located } from "../runtime/report/diff/side.ts";
import type { DiffResult } from "../runtime/report/output.ts";
import { checkResult } from "../runtime/report/run-output.ts";
import { locateInGit } from "./git-host.ts";
import { checkedBudget, locateSpec, type Watched } from "./open-spec.ts";
import type { CheckOptions } from "./options.ts";

/** `REV:path`. A colon inside braces is the revision's own, and one letter before a backslash is a drive. */
const IN_A_REVISION = /^(?![a-z]:\\)((?:[^:{]|\{[^}]*\})+):(.+)$/is;

function locate(side: string, root: string | undefined): Located {
  const [, revision, path] = (!existsSync(side) && IN_A_REVISION.exec(side)) || [];
  return revision === undefined ? locateSpec(side, root) : locateInGit(revision, path, root);
}

export function compareFiles(
  before: string,
  after: string,
  { root, budget, onProgress }: CheckOptions & Watched,
): Promise<Comparison> {
  return compareSpecs(locate(before, root), locate(after, root), { budget: checkedBudget(budget), onProgress });
}

export function diffResult({ inputs, changes, added, removed, diagnostics: found }: Comparison): DiffResult {
  const { diagnostics, ...head } = checkResult(found);
  return { ...head, changes, inputs, added, removed, diagnostics };
}
