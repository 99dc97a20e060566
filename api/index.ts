// The package's whole public surface. Whatever is exported here is kept for ever.

import { jsonDiagnostic } from "../runtime/report/json-diagnostic.ts";
import type {
  CheckResult,
  Diagnostic,
  DiffResult,
  ExplainResult,
  ReportResult,
  RunResult,
  VerifyResult,
} from "../runtime/report/output.ts";
import { noColours } from "../runtime/report/render/terminal.ts";
import { checkResult, renderRun, runFormats, runResult } from "../runtime/report/run-output.ts";
import { checkSpecs } from "./check-specs.ts";
import { findSpecs } from "./find-specs.ts";
import { evaluateFile } from "./open-spec.ts";
import type { CheckOptions, RunOptions, VerifyOptions } from "./options.ts";
import { UsageError } from "./usage-error.ts";

export type {
  CheckResult,
  Diagnostic,
  DiffResult,
  ExplainResult,
  Explanation,
  JsonValue,
  ReportResult,
  RunResult,
  VerifyResult,
} from "../runtime/report/output.ts";
export { version } from "../runtime/report/version.ts";
export type { FormatOptions, FormatResult } from "./format-specs.ts";
export { formatSpecs as format } from "./format-specs.ts";
export { init } from "./init.ts";
export type { CheckOptions, RunOptions, VerifyOptions };
export { UsageError };

/** Evaluates a spec. Its faults are in `diagnostics`, and `values` has what did not depend on them. */
export async function run(file: string, options: RunOptions = {}): Promise<RunResult> {
  return runResult(await evaluateFile(file, options));
}

/** Evaluates a spec, and gives what `margo run --format` prints. */
export async function render(
  file: string,
  format: "text" | "json" | "csv" | "markdown",
  options: RunOptions = {},
): Promise<{ output: string; diagnostics: Diagnostic[] }> {
  if (!runFormats.includes(format)) throw new UsageError(`the format must be one of ${runFormats.join(", ")}`);
  const evaluation = await evaluateFile(file, options);
  const output = renderRun(evaluation, format, noColours);
  return { output, diagnostics: evaluation.diagnostics().map(jsonDiagnostic) };
}

/** Every diagnostic and failed assertion. A folder means every spec in it. */
export async function check(paths: string | readonly string[], options: CheckOptions = {}): Promise<CheckResult> {
  return checkResult(await checkSpecs(findSpecs(paths), options));
}

/** Writes a report, as HTML or xlsx by the ending of `output`. Any error but a failed assertion means none is written. */
export async function report(file: string, output: string, options: RunOptions = {}): Promise<ReportResult> {
  const { review, diagnostics } = await (await import("./write-report.ts")).writeReport(file, output, options);
  return { written: review !== undefined, diagnostics: diagnostics.map(jsonDiagnostic) };
}

/** Recomputes an HTML report from the sources inside it. */
export async function verify(file: string, options: VerifyOptions = {}): Promise<VerifyResult> {
  const { figures, problems, notes, diagnostics } = await (await import("./verify-file.ts")).verifyFile(file, options);
  return {
    verified: problems.length === 0,
    figures,
    problems: [...problems],
    notes: [...notes],
    diagnostics: diagnostics.map(jsonDiagnostic),
  };
}

/** How one figure, such as `motor.margin`, arises. */
export async function explain(file: string, path: string, options: RunOptions = {}): Promise<ExplainResult> {
  const { explainFile, explainResult } = await import("./explain.ts");
  return explainResult(await explainFile(file, path, options));
}

/** What moved between two versions of a spec, and why. Each is a path, or `REVISION:path` in git. */
export async function diff(before: string, after: string, options: CheckOptions = {}): Promise<DiffResult> {
  const { compareFiles, diffResult } = await import("./diff.ts");
  return diffResult(await compareFiles(before, after, options));
}
