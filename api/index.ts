// The package's whole public surface. Whatever is exported here is kept for ever.

import { jsonDiagnostic } from "../runtime/report/json-diagnostic.ts";
import type { CheckResult, Diagnostic, RunResult } from "../runtime/report/output.ts";
import { noColours } from "../runtime/report/render/terminal.ts";
import { checkResult, renderRun, runFormats, runResult } from "../runtime/report/run-output.ts";
import { checkSpecs } from "./check-specs.ts";
import { findSpecs } from "./find-specs.ts";
import { evaluateFile } from "./open-spec.ts";
import type { CheckOptions, RunOptions } from "./options.ts";
import { UsageError } from "./usage-error.ts";

export type { CheckResult, Diagnostic, JsonValue, RunResult } from "../runtime/report/output.ts";
export { version } from "../runtime/report/version.ts";
export { init } from "./init.ts";
export type { CheckOptions, RunOptions };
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
