// The package's whole public surface. Whatever is exported here is kept for ever.

import { withEnoughStack } from "./larger-stack.ts";
import type * as operations from "./operations.ts";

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
export type { CheckOptions, RunOptions, VerifyOptions } from "./options.ts";
export { UsageError } from "./usage-error.ts";

/** Evaluates a spec. Its faults are in `diagnostics`, and `values` has what did not depend on them. */
export const run: typeof operations.run = withEnoughStack("run");

/** Evaluates a spec, and gives what `margo run --format` prints. */
export const render: typeof operations.render = withEnoughStack("render");

/** Every diagnostic and failed assertion. A folder means every spec in it. */
export const check: typeof operations.check = withEnoughStack("check");

/** Writes a report, as HTML or xlsx by the ending of `output`. Any error but a failed assertion means none is written. */
export const report: typeof operations.report = withEnoughStack("report");

/** Recomputes an HTML report from the sources inside it. */
export const verify: typeof operations.verify = withEnoughStack("verify");

/** How one figure, such as `motor.margin`, arises. */
export const explain: typeof operations.explain = withEnoughStack("explain");

/** What moved between two versions of a spec, and why. Each is a path, or `REVISION:path` in git. */
export const diff: typeof operations.diff = withEnoughStack("diff");
