import type { Diagnostic } from "../../../language/diagnostic.ts";
import { decodeText } from "../../data/decode.ts";
import { Evaluation, type RunSettings } from "../../evaluate/evaluation.ts";
import { memoryHost } from "../../evaluate/host.ts";
import { openSpec } from "../../evaluate/load.ts";
import { counted } from "../figures.ts";
import { articleOf, MOST_FINDINGS } from "../render/html/article.ts";
import { linesOf } from "../render/html/listing.ts";
import { printable } from "../render/terminal.ts";
import { hashOf, reviewOf } from "../review.ts";
import { shortened } from "../sections/in-brief.ts";
import { version } from "../version.ts";
import { type Mismatch, mismatchesIn } from "./figure-check.ts";
import { contentOfFile, type Manifest, readManifest } from "./manifest.ts";
import { type Claim, readShown, type Shown } from "./shown.ts";

export interface StoredReport {
  readonly shown: Shown;
  readonly manifest: Manifest;
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export interface Verification {
  /** How many shown figures were recomputed. */
  readonly figures: number;
  /** Each way in which the report is not what its sources give. None means that it is verified. */
  readonly problems: readonly string[];
  /** What a reviewer should know besides. */
  readonly notes: readonly string[];
  /** Of the recomputation. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Throws a `DomainError` for what is not a report. */
export function openReport(html: string): StoredReport {
  const shown = readShown(html);
  const manifest = readManifest(shown.manifest);
  return { shown, manifest, files: new Map(manifest.files.map((file) => [file.path, contentOfFile(file)])) };
}

function listingProblem({ key, text }: Claim, source: string): string[] {
  const [shown, stored] = [text, source].map((each) => linesOf(each).map((line) => printable(line).trimEnd()));
  const line = (shown.length > stored.length ? shown : stored).findIndex(
    (_, row) => (shown[row] ?? "") !== (stored[row] ?? ""),
  );
  return line < 0
    ? []
    : [
        `line ${line + 1} of ${key} is shown as "${shortened(shown[line]?.trim() ?? "")}", but is "${shortened(stored[line]?.trim() ?? "")}"`,
      ];
}

function sourceProblems({ shown, manifest, files }: StoredReport): string[] {
  const hashes = new Map([...files].map(([path, bytes]) => [path, hashOf(bytes)]));
  const edited = new Set(
    manifest.files.filter(({ path, sha256 }) => hashes.get(path) !== sha256).map(({ path }) => path),
  );
  const problems = shown.claims.flatMap((claim) => {
    const { kind, key, text } = claim;
    const bytes = files.get(key);
    if (kind === "hash" && hashes.get(key) !== text.trim()) edited.add(key);
    if (kind === "set" && printable(new Map(manifest.set).get(key) ?? "") !== text)
      return [`the value shown for --set ${key} is not the one stored`];
    if (kind !== "source") return [];
    // The wording of a std/ module may change between releases; its meaning may not.
    return bytes
      ? listingProblem(claim, decodeText(bytes))
      : key.startsWith("std/")
        ? []
        : [`${key} is listed, but not stored`];
  });
  return [
    ...[...edited].map((path) => `${path} does not have its stated hash: one of the two was edited`),
    ...problems,
  ];
}

/** The page may have gained words, but must still make each statement that it was written with, in order. */
function lostStatement({ shown, manifest: { statements } }: StoredReport): string[] {
  let kept = 0;
  for (const statement of shown.statements) if (statement === statements[kept]) kept++;
  if (kept === statements.length) return [];
  // A repeat further on can stand in for a lost statement, so the blame goes to the first of which there are too few.
  const spare = new Map<string, number>();
  for (const statement of shown.statements) spare.set(statement, (spare.get(statement) ?? 0) + 1);
  for (const statement of statements) spare.set(statement, (spare.get(statement) ?? 0) - 1);
  const short = statements.findIndex(
    (statement, at) => (spare.get(statement) ?? 0) < 0 && statement !== shown.statements[at],
  );
  if (short >= 0) kept = short;
  const lost = statements[kept].slice(1);
  const near = statements.slice(0, kept).findLast((statement) => statement.startsWith("@"));
  const what = statements[kept].startsWith("@")
    ? lost
    : `the text "${shortened(lost)}"${near ? `, after ${near.slice(1)},` : ""}`;
  return [`${what} was edited, moved or removed`];
}

function mismatchText({ address, shown, recomputed }: Mismatch): string {
  return `${address} is shown as ${shortened(shown, 40) || "nothing"}, but the sources give ${recomputed ?? "no such figure"}`;
}

/** Anyone who edits a page can edit its manifest too, so the words are also held against a page written afresh. */
function wordingNotes({ shown, manifest }: StoredReport, evaluation: Evaluation): string[] {
  const fresh = readShown(articleOf(reviewOf(evaluation))).words;
  const index = (fresh.length > shown.words.length ? fresh : shown.words).findIndex(
    (_, at) => fresh[at] !== shown.words[at],
  );
  if (index < 0) return [];
  const [was, now] = [shown.words[index], fresh[index]].map((text) =>
    text === undefined ? "nothing" : `"${shortened(text, 60)}"`,
  );
  const author = manifest.margo === version ? "" : `it was written by Margo ${manifest.margo}, and `;
  return [
    `${author}its words are not all as Margo ${version} writes them, first ${was} for ${now}; if in doubt, write it afresh from --extract`,
  ];
}

export async function verifyReport(report: StoredReport, options: RunSettings): Promise<Verification> {
  const { shown, manifest, files } = report;
  const host = memoryHost(files);
  const evaluation = await Evaluation.of(
    openSpec(host, manifest.entry, { set: new Map(manifest.set), budget: options.budget }),
    host,
    options,
  );
  const figures = shown.claims
    .filter(({ kind }) => kind === "figure")
    .map(({ key, text }) => [key, text.trim()] as const);
  const errorsIn = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
    diagnostics.filter(({ severity }) => severity === "error");
  const isEvaluable = errorsIn(evaluation.diagnostics()).every(({ code }) => code === "assertion-failed");
  const mismatches = isEvaluable ? mismatchesIn(figures, evaluation) : [];
  const isExcused = ({ isWithinAccuracy }: Mismatch): boolean => isWithinAccuracy && manifest.margo !== version;
  const failed = errorsIn(evaluation.diagnostics()).length;
  const problems = [
    ...mismatches.filter((mismatch) => !isExcused(mismatch)).map(mismatchText),
    ...sourceProblems(report),
    ...(mismatches.every(isExcused) ? lostStatement(report) : []),
    ...(shown.hasScript ? ["a script was added to the page, and could change what it shows"] : []),
    ...(isEvaluable ? [] : ["its sources do not evaluate"]),
    ...(isEvaluable && Math.min(failed, MOST_FINDINGS) !== shown.errors
      ? [`the sources give ${counted(failed, "failed assertion")}, but it shows ${shown.errors}`]
      : []),
  ];
  const notes = [
    ...mismatches.filter(isExcused).map((mismatch) => `${mismatchText(mismatch)}, which is within its stated accuracy`),
    ...(problems.length === 0 ? wordingNotes(report, evaluation) : []),
  ];
  return { figures: figures.length, problems, notes, diagnostics: evaluation.diagnostics() };
}
