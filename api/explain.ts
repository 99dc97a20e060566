import type { Diagnostic } from "../language/diagnostic.ts";
import { explainFigure } from "../runtime/report/explain/index.ts";
import type { ExplainResult, Explanation } from "../runtime/report/output.ts";
import { checkResult } from "../runtime/report/run-output.ts";
import { evaluateFile, type Watched } from "./open-spec.ts";
import type { RunOptions } from "./options.ts";
import { UsageError } from "./usage-error.ts";

export interface Explained {
  readonly explanation?: Explanation;
  readonly diagnostics: readonly Diagnostic[];
}

export async function explainFile(file: string, path: string, options: RunOptions & Watched): Promise<Explained> {
  const evaluation = await evaluateFile(file, options);
  const explanation = explainFigure(evaluation, path);
  if (typeof explanation === "string") throw new UsageError(explanation);
  return { explanation, diagnostics: evaluation.diagnostics() };
}

export function explainResult({ explanation, diagnostics: found }: Explained): ExplainResult {
  const { diagnostics, ...head } = checkResult(found);
  // Through JSON, which drops the fields that a step does not have.
  return { ...head, explanation: JSON.parse(JSON.stringify(explanation ?? null)), diagnostics };
}
