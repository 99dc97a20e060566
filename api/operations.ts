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
import { refuseOtherOptions } from "./known-options.ts";
import { evaluateFile } from "./open-spec.ts";
import type { CheckOptions, RunOptions, VerifyOptions } from "./options.ts";
import { UsageError } from "./usage-error.ts";

const CHECK_OPTIONS = ["root", "budget"] as const;
const RUN_OPTIONS = ["root", "set", "budget"] as const;

export async function run(file: string, options: RunOptions = {}): Promise<RunResult> {
  refuseOtherOptions(options, RUN_OPTIONS);
  return runResult(await evaluateFile(file, options));
}

export async function render(
  file: string,
  format: "text" | "json" | "csv" | "markdown",
  options: RunOptions = {},
): Promise<{ output: string; diagnostics: Diagnostic[] }> {
  refuseOtherOptions(options, RUN_OPTIONS);
  if (!runFormats.includes(format)) throw new UsageError(`the format must be one of ${runFormats.join(", ")}`);
  const evaluation = await evaluateFile(file, options);
  const output = renderRun(evaluation, format, noColours);
  return { output, diagnostics: evaluation.diagnostics().map(jsonDiagnostic) };
}

export async function check(paths: string | readonly string[], options: CheckOptions = {}): Promise<CheckResult> {
  refuseOtherOptions(options, CHECK_OPTIONS);
  return checkResult(await checkSpecs(findSpecs(paths), options));
}

export async function report(file: string, output: string, options: RunOptions = {}): Promise<ReportResult> {
  refuseOtherOptions(options, RUN_OPTIONS);
  const { review, diagnostics } = await (await import("./write-report.ts")).writeReport(file, output, options);
  return { written: review !== undefined, diagnostics: diagnostics.map(jsonDiagnostic) };
}

export async function verify(file: string, options: VerifyOptions = {}): Promise<VerifyResult> {
  refuseOtherOptions(options, ["extract", "budget"]);
  const { figures, problems, notes, diagnostics } = await (await import("./verify-file.ts")).verifyFile(file, options);
  return {
    verified: problems.length === 0,
    figures,
    problems: [...problems],
    notes: [...notes],
    diagnostics: diagnostics.map(jsonDiagnostic),
  };
}

export async function explain(file: string, path: string, options: RunOptions = {}): Promise<ExplainResult> {
  refuseOtherOptions(options, RUN_OPTIONS);
  const { explainFile, explainResult } = await import("./explain.ts");
  return explainResult(await explainFile(file, path, options));
}

export async function diff(before: string, after: string, options: CheckOptions = {}): Promise<DiffResult> {
  refuseOtherOptions(options, CHECK_OPTIONS);
  const { compareFiles, diffResult } = await import("./diff.ts");
  return diffResult(await compareFiles(before, after, options));
}
