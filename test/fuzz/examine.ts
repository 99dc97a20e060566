import type { Diagnostic } from "../../language/diagnostic.ts";
import { format } from "../../language/format/format.ts";
import type { Evaluation } from "../../runtime/evaluate/evaluation.ts";
import { memoryHost } from "../../runtime/evaluate/host.ts";
import { compareSpecs } from "../../runtime/report/diff/diff.ts";
import { diffDocument } from "../../runtime/report/diff/document.ts";
import { explainFigure } from "../../runtime/report/explain/index.ts";
import { renderDiagnostics } from "../../runtime/report/render/diagnostics.ts";
import { articleOf } from "../../runtime/report/render/html/article.ts";
import { renderMarkdown } from "../../runtime/report/render/markdown.ts";
import { noColours } from "../../runtime/report/render/terminal.ts";
import { renderWorkbook } from "../../runtime/report/render/xlsx.ts";
import { reviewOf } from "../../runtime/report/review.ts";
import { renderRun, runFormats } from "../../runtime/report/run-output.ts";
import { reportPage } from "../../runtime/report/stored/page.ts";
import { openReport, verifyReport } from "../../runtime/report/stored/verify.ts";
import { sourceOf } from "../language/format/support.ts";
import { evaluationOf } from "../support.ts";
import type { Reached } from "./campaign.ts";

export type Files = Record<string, string | Uint8Array>;

/** About a fifth of a second of work. */
const BUDGET = 0.04;
const LEAK = /\bNaN\b|Infinity|∞|\bundefined\b|\[object /;

function demand(holds: boolean, complaint: () => string) {
  if (!holds) throw new Error(complaint());
}

/** No word of JavaScript's may show, unless the input itself holds one. */
function examineText(what: string, text: string, input: string) {
  const at = LEAK.test(input) ? -1 : text.search(LEAK);
  demand(at < 0, () => `${what} says: ${text.slice(Math.max(0, at - 70), at + 40)}`);
}

function examineDiagnostics(diagnostics: readonly Diagnostic[], input: string, reached: Reached) {
  for (const { code, message, hint = "", span, related = [], fix } of diagnostics) {
    reached("diagnostic codes", code);
    demand(!code.startsWith("internal") && !message.includes("nested too deeply"), () => message);
    examineText(code, `${message} ${hint}`, input);
    for (const { source, start, end } of [{ span }, ...related, ...(fix?.edits ?? [])].map((each) => each.span)) {
      const isPlaced = Number.isInteger(start + end) && start >= 0 && start <= end && end <= source.text.length;
      demand(isPlaced, () => `${code} is placed at ${start} to ${end}`);
    }
    demand(!span.source.path.startsWith("std/"), () => `${code} is placed in ${span.source.path}: ${message}`);
  }
  renderDiagnostics(diagnostics, noColours);
}

function hasOnly(diagnostics: readonly Diagnostic[], excused: string) {
  return diagnostics.every(({ severity, code }) => severity === "warning" || code === excused);
}

/** The layout must be refused for a stated reason, or be one that formatting again leaves alone. */
export function examineFormat(spec: string, reached: Reached) {
  const once = format(sourceOf(spec));
  if ("diagnostics" in once) return examineDiagnostics(once.diagnostics, spec, reached);
  const twice = format(sourceOf(once.text));
  demand("text" in twice && twice.text === once.text, () => "formatting twice differs from formatting once");
  reached("formatted", "spec");
}

async function examineReport(evaluation: Evaluation, input: string, reached: Reached) {
  const review = reviewOf(evaluation);
  if (!hasOnly(review.diagnostics, "assertion-failed")) return;
  examineText("the report", articleOf(review), input);
  const { problems, notes, diagnostics } = await verifyReport(openReport(reportPage(review)), { budget: 4 * BUDGET });
  if (diagnostics.some(({ code }) => code === "budget-spent")) return;
  demand(problems.length + notes.length === 0, () => `the report does not verify: ${[...problems, ...notes][0]}`);
  reached("reports verified", "html");
  if (input.length % 8 === 0) await renderWorkbook(review);
}

/** Evaluates a spec, prints it in every format, explains it and verifies its report. True if it has no error. */
export async function examineSpec(spec: string, files: Files, reached: Reached, input = spec) {
  const evaluation = await evaluationOf(spec, files, { budget: BUDGET });
  const isSound = hasOnly(evaluation.diagnostics(), "assertion-failed");
  for (const each of runFormats) examineText(each, renderRun(evaluation, each, noColours), input);
  for (const name of [...evaluation.program.entry.declarations.keys()].slice(-2)) {
    for (const path of [name, `${name}.margin`])
      examineText("explain", JSON.stringify(explainFigure(evaluation, path) ?? ""), input);
  }
  if (hasOnly(evaluation.diagnostics(), "assertion-failed")) await examineReport(evaluation, input, reached);
  examineDiagnostics(evaluation.diagnostics(), input, reached);
  return isSound;
}

export async function examineDiff(before: string, after: string, files: Files, reached: Reached) {
  const side = (spec: string) => ({
    host: memoryHost(new Map(Object.entries({ ...files, "spec.margo": spec }))),
    path: "spec.margo",
  });
  const comparison = await compareSpecs(side(before), side(after), { budget: BUDGET });
  examineDiagnostics(comparison.diagnostics, before + after, reached);
  examineText("diff", renderMarkdown(diffDocument(comparison)), before + after);
  for (const { figure, causes, old, new: now } of comparison.changes) {
    const effects = causes.map(({ effect }) => effect);
    const gap = Math.abs(effects.reduce((a, b) => a + b, 0) - (now - old));
    const scale = Math.max(...[old, now, ...effects].map(Math.abs));
    demand(gap <= 1e-6 * scale + 1e-9, () => `the effects on ${figure} miss its movement by ${gap}`);
    reached("movements explained", figure);
  }
}
