import { statSync } from "node:fs";
import { extname, join } from "node:path";
import type { Diagnostic } from "../language/diagnostic.ts";
import { Evaluation } from "../runtime/evaluate/evaluation.ts";
import { openSpec } from "../runtime/evaluate/load.ts";
import { type Review, reviewOf } from "../runtime/report/review.ts";
import { reportPage } from "../runtime/report/stored/page.ts";
import { checkedBudget, locateSpec, replacementsIn, type Watched } from "./open-spec.ts";
import type { RunOptions } from "./options.ts";
import { UsageError } from "./usage-error.ts";
import { writeWhole } from "./write-whole.ts";

export interface Written {
  /** Absent where errors kept the report from being written. */
  readonly review?: Review;
  /** Whether it holds copies of its inputs. */
  readonly carriesInputs: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

/** By identity rather than by name, so that no link or spelling gets round it. */
function isSameFile(a: string, b: string): boolean {
  try {
    const [first, second] = [a, b].map((path) => statSync(path, { bigint: true }));
    return first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}

function isReportable(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.every(({ severity, code }) => severity === "warning" || code === "assertion-failed");
}

/** A failed assertion is something to report. Any other error means that nothing is written. */
export async function writeReport(file: string, output: string, options: RunOptions & Watched): Promise<Written> {
  const isWorkbook = extname(output).toLowerCase() === ".xlsx";
  if (!isWorkbook && !/^\.html?$/i.test(extname(output)))
    throw new UsageError(`"${output}" must end in .html or .xlsx`);
  const { host, path, root } = locateSpec(file, options.root);
  // Named from the root, so that the report is the same wherever it is written from.
  const portable = { ...host, nameOf: (each: string): string => each };
  const program = openSpec(portable, path, { set: replacementsIn(options), budget: checkedBudget(options.budget) });
  const evaluation = await Evaluation.of(program, portable, {
    budget: checkedBudget(options.budget),
    onProgress: options.onProgress,
  });
  const review = isReportable(evaluation.diagnostics()) ? reviewOf(evaluation) : undefined;
  const diagnostics = review?.diagnostics ?? evaluation.diagnostics();
  if (!review || !isReportable(diagnostics)) return { carriesInputs: false, diagnostics };
  if (review.inputs.some((input) => isSameFile(join(root, input.path), output))) {
    throw new UsageError(`"${output}" is one of the spec's inputs, and was left as it is; choose another name`);
  }
  const content = isWorkbook
    ? await (await import("../runtime/report/render/xlsx.ts")).renderWorkbook(review)
    : reportPage(review);
  writeWhole(output, content);
  return { review, carriesInputs: !isWorkbook, diagnostics };
}
