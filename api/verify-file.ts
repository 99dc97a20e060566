import { readFileSync } from "node:fs";
import { DomainError } from "../runtime/numerics/domain-error.ts";
import { openReport, type Verification, verifyReport } from "../runtime/report/stored/verify.ts";
import { extractFiles } from "./extract.ts";
import { systemReason } from "./file-host.ts";
import { checkedBudget, statusOf, type Watched } from "./open-spec.ts";
import type { VerifyOptions } from "./options.ts";
import { UsageError } from "./usage-error.ts";

/** Room for a data file at its limit, in base 64. */
const LARGEST_REPORT = 400e6;

export interface Verified extends Verification {
  readonly extracted: readonly string[];
}

function readReport(file: string): string {
  const status = statusOf(file);
  if (!status.isFile()) throw new UsageError(`"${file}" is not a file`);
  if (status.size > LARGEST_REPORT) throw new DomainError("limit", `a report may hold ${LARGEST_REPORT / 1e6} MB`);
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    throw new UsageError(`"${file}" cannot be read: ${systemReason(error)}`);
  }
}

/** The sources are extracted whether or not they verify: a reviewer wants them most when they do not. */
export async function verifyFile(
  file: string,
  { extract, budget, onProgress }: VerifyOptions & Watched,
): Promise<Verified> {
  let extracted: string[] = [];
  try {
    const report = openReport(readReport(file));
    if (extract !== undefined) extracted = extractFiles(extract, report.files);
    return { ...(await verifyReport(report, { budget: checkedBudget(budget), onProgress })), extracted };
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    return { figures: 0, problems: [error.message], notes: [], diagnostics: [], extracted };
  }
}
