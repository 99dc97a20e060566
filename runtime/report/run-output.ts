import type { Diagnostic } from "../../language/diagnostic.ts";
import type { Evaluation } from "../evaluate/evaluation.ts";
import { jsonDiagnostic } from "./json-diagnostic.ts";
import { jsonValue } from "./json-value.ts";
import type { CheckResult, RunResult } from "./output.ts";
import { CSV_HEADER, csvRows } from "./render/csv.ts";
import { renderJson } from "./render/json.ts";
import { renderMarkdown } from "./render/markdown.ts";
import type { Palette } from "./render/terminal.ts";
import { renderText } from "./render/text.ts";
import { summaryOf } from "./sections/index.ts";
import { version } from "./version.ts";

export function checkResult(diagnostics: readonly Diagnostic[]): CheckResult {
  return { format: 1, margo: version, diagnostics: diagnostics.map(jsonDiagnostic) };
}

export function runResult(evaluation: Evaluation): RunResult {
  const values = Object.fromEntries(evaluation.inspectAll(jsonValue));
  const { diagnostics, ...head } = checkResult(evaluation.diagnostics());
  return { ...head, values, diagnostics };
}

export const runFormats = ["text", "json", "csv", "markdown"] as const;

export function renderRun(evaluation: Evaluation, format: (typeof runFormats)[number], palette: Palette): string {
  switch (format) {
    case "text":
      return renderText(summaryOf(evaluation), palette);
    case "markdown":
      return renderMarkdown(summaryOf(evaluation));
    case "json":
      return renderJson(runResult(evaluation));
    case "csv":
      return (
        CSV_HEADER + [...evaluation.inspectAll((value, { name }) => csvRows(name, jsonValue(value))).values()].join("")
      );
  }
}
