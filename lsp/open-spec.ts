import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic } from "../language/diagnostic.ts";
import type { Glimpse, LiveFigure, Outcome, Shown, Snapshot } from "./evaluation/messages.ts";
import type { EvaluationQueue } from "./evaluation/queue.ts";
import type { Analysis, Files } from "./files.ts";
import { LastFigures } from "./last-figures.ts";
import { Loader } from "./loader.ts";
import { uriUnder } from "./places.ts";
import type { Results } from "./protocol.ts";

/** Long enough to take a burst of changes as one, and to let the completion that follows a keystroke go first. */
const CHECK_DELAY_MS = 20;
const GLIMPSE_PATIENCE_MS = 2000;

export interface SpecListener {
  checked(spec: OpenSpec): void;
  evaluated(spec: OpenSpec): void;
}

let revisionsMade = 0;

/** One state of a spec and of all that it reads. */
class Revision {
  readonly id = ++revisionsMade;
  readonly ending = new AbortController();
  /** The stamp of each file that it has read, by URI. */
  readonly stamps = new Map<string, string>();
  /** Files that changed while its evaluation was under way, which may or may not have read them. */
  readonly changedMeanwhile = new Set<string>();
  analysis?: Analysis;
  outcome?: Outcome;
  results?: Promise<Shown | undefined>;
  /** Resolves when it has its outcome, or is overtaken. */
  readonly settled: Promise<void>;
  settle: () => void = () => undefined;

  constructor() {
    this.settled = new Promise((resolve) => {
      this.settle = resolve;
    });
  }
}

/** A spec in the editor: checked after each change, then evaluated. */
export class OpenSpec {
  /** Those of the latest evaluation to finish, which may be of an earlier text. */
  figures: ReadonlyMap<string, LiveFigure> = new Map();
  private readonly loader = new Loader();
  private readonly lastFigures = new LastFigures();
  private revision = new Revision();
  /** The latest analysis, for as long as nothing but the spec's own text has changed. */
  private recent: Analysis | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isClosed = false;

  constructor(
    readonly uri: string,
    readonly document: TextDocument,
    readonly files: Files,
    private readonly queue: EvaluationQueue,
    private readonly listener: SpecListener,
  ) {}

  get analysis(): Analysis {
    const { revision } = this;
    if (!revision.analysis) {
      revision.analysis = this.files.analyse(this.uri, this.document.getText(), this.loader);
      this.recent = revision.analysis;
      this.noteStamps(revision.analysis.asked);
    }
    return revision.analysis;
  }

  /** An analysis that is true of the text before `start` and from `end`, which spares a fresh one at each keystroke. */
  analysisOutside(start: number, end: number): Analysis {
    const [then, now] = [this.recent?.program.entry.syntax.source.text, this.document.getText()];
    const holds = then?.startsWith(now.slice(0, start)) && then.endsWith(now.slice(end));
    return (holds && this.recent) || this.analysis;
  }

  get isEvaluated(): boolean {
    return this.revision.outcome !== undefined;
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.revision.outcome?.diagnostics ?? this.analysis.program.diagnostics;
  }

  /** Its text, or something that it reads, has changed. */
  refresh(): void {
    this.endRevision();
    this.revision = new Revision();
    this.timer = setTimeout(() => void this.checkAndEvaluate(), CHECK_DELAY_MS);
  }

  close(): void {
    this.isClosed = true;
    this.endRevision();
  }

  /** Refreshes it if it reads one of these files, or any other that is no longer as it was. */
  noticeChanges(changed: readonly string[]): void {
    const { analysis, outcome, stamps, changedMeanwhile } = this.revision;
    if (changed.length > 0) this.recent = undefined;
    if (!analysis) return;
    if (!outcome) for (const uri of changed) changedMeanwhile.add(uri);
    const isStale =
      changed.some((uri) => stamps.has(uri)) ||
      [...stamps].some(([uri, stamp]) => this.files.stampOf(uri) !== stamp) ||
      this.files.placeOf(this.uri).root !== analysis.root;
    this.recent = isStale ? undefined : analysis;
    if (isStale) this.refresh();
  }

  /** Waits for the present text to be evaluated, but no longer than this. */
  async settledWithin(milliseconds: number): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<void>((resolve) => {
      timer = setTimeout(resolve, milliseconds);
    });
    await Promise.race([late, this.revision.settled]);
    clearTimeout(timer);
  }

  /** Of the text as it stands once the typing has paused. Null if the spec is closed before then. */
  async results(): Promise<Results | null> {
    this.noticeChanges([]);
    while (!this.isClosed) {
      const { revision } = this;
      await revision.settled;
      if (revision.ending.signal.aborted) continue;
      revision.results ??= this.queue.ask({ kind: "results" }, this.snapshot(), revision.ending.signal);
      const results = await revision.results;
      const uriOf = (path: string): string => this.files.forClient(this.files.uriOf(this.analysis, { path }));
      if (results) return this.lastFigures.resultsFor(results, uriOf);
    }
    return null;
  }

  /** The value of an expression of top-level names, if it has one that can be had soon. */
  async glimpse(expression: string): Promise<Glimpse | undefined> {
    const ending = new AbortController();
    const end = (): void => ending.abort();
    const overtaken = this.revision.ending.signal;
    overtaken.addEventListener("abort", end);
    const timer = setTimeout(end, GLIMPSE_PATIENCE_MS);
    const asking = this.queue.ask({ kind: "glimpse", expression }, this.snapshot(), ending.signal);
    const glimpse = await asking.catch(() => undefined);
    clearTimeout(timer);
    overtaken.removeEventListener("abort", end);
    return glimpse;
  }

  private endRevision(): void {
    clearTimeout(this.timer);
    this.revision.ending.abort();
    this.revision.settle();
  }

  private snapshot(): Snapshot {
    const { uri, files } = this;
    const place = files.placeOf(uri);
    const text = this.document.getText();
    return {
      ...place,
      uri,
      revision: this.revision.id,
      text,
      budget: this.queue.budget,
      unsaved: files.unsavedUnder(place.root),
    };
  }

  private noteStamps(paths: Iterable<string>): void {
    const { analysis, stamps } = this.revision;
    if (analysis?.root === undefined) return;
    for (const path of paths) {
      const uri = uriUnder(analysis.root, path);
      if (!stamps.has(uri)) stamps.set(uri, this.files.stampOf(uri));
    }
  }

  private async checkAndEvaluate(): Promise<void> {
    const { revision } = this;
    let outcome: Outcome | undefined;
    try {
      this.listener.checked(this);
      outcome = await this.queue.ask({ kind: "outcome" }, this.snapshot(), revision.ending.signal);
    } catch (error) {
      outcome = this.failure(error);
    }
    if (!outcome || revision.ending.signal.aborted) return;
    this.noteStamps(outcome.asked);
    if ([...revision.changedMeanwhile].some((uri) => revision.stamps.has(uri))) return this.refresh();
    revision.outcome = outcome;
    this.figures = outcome.figures;
    this.listener.evaluated(this);
    revision.settle();
  }

  private failure(error: unknown): Outcome {
    const { entry, diagnostics } = this.analysis.program;
    const span = { source: entry.syntax.source, start: 0, end: 0 };
    const message = `a bug in Margo stopped the evaluation: ${error instanceof Error ? error.message : error}`;
    const fault: Diagnostic = { severity: "error", code: "internal-error", message, span };
    return { diagnostics: [fault, ...diagnostics], figures: new Map(), asked: new Set() };
  }
}
