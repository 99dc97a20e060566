import type { Diagnostic } from "../../language/diagnostic.ts";
import type { Declaration, Program } from "../../language/program.ts";
import type { Span } from "../../language/source.ts";
import { library } from "../library/catalog.ts";
import type { Value } from "../library/value.ts";
import { Budget, BudgetSpent, withBudget } from "../numerics/budget.ts";
import { type Activity, during } from "./activity.ts";
import { type Cell, headOf, inDependencyOrder, withAllRead } from "./cell.ts";
import { CellStore } from "./cell-store.ts";
import { DataFiles, Waiting } from "./data-files.ts";
import { gatherDiagnostics } from "./diagnostics.ts";
import { asFault, completeCell, valueOfCell } from "./evaluate-cell.ts";
import { Graph, referencesOf, type Subject } from "./graph.ts";
import type { Host } from "./host.ts";

export interface EvaluationOptions {
  /** Multiplies the budget of work and memory; or is a budget that several evaluations share. */
  readonly budget?: number | Budget;
  /** Shared with other evaluations, whose unchanged values are then not computed again. */
  readonly store?: CellStore;
  /** Called often during long work. To abandon the run it throws an `Interruption`; the finished cells stay in the store. */
  readonly onProgress?: (progress: Progress) => void;
  /** Awaited before each name that needs computing, so that a worker can take its messages. It may throw as well. */
  readonly pause?: () => Promise<void> | undefined;
}

/** What a command passes on to each of its evaluations. */
export interface RunSettings extends Pick<EvaluationOptions, "onProgress"> {
  readonly budget?: number;
}

export interface Progress {
  /** The name at work, or "assert". */
  readonly name: string;
  /** How many names and assertions are finished, and how many there are. */
  readonly done: number;
  readonly total: number;
}

/** What is left for showing the finished values once a budget is spent. */
const SHARE_FOR_PRINTING = 0.05;

/** In source order, but each after those that it refers to, so that a chain of lazy results needs no stack. */
function readersLast(subjects: readonly Subject[]): Subject[] {
  const ordered = new Set<Subject>();
  const wanted = new Set(subjects);
  for (const subject of subjects) {
    inDependencyOrder(
      subject,
      (each) => referencesOf(each).values(),
      (each) => ordered.has(each) || !wanted.has(each),
      (each) => ordered.add(each),
    );
  }
  return [...ordered];
}

/** One run of a program against one state of its files. */
export class Evaluation {
  readonly program: Program;
  private readonly store: CellStore;
  private readonly files: DataFiles;
  private readonly graph: Graph;
  /** Errors that belong to the run rather than to one value. */
  private readonly mishaps: Diagnostic[] = [];
  private budget: Budget;
  private timesSpent = 0;
  private bytesKept = 0;
  private progress: Progress = { name: "", done: 0, total: 0 };

  private constructor(program: Program, host: Host, options: EvaluationOptions) {
    const { budget, store = new CellStore(), onProgress } = options;
    this.program = program;
    this.store = store;
    this.files = new DataFiles(host, store.contents);
    this.graph = new Graph(program, (subject, links) => store.cellFor(subject, links, library, this.files));
    this.budget = budget instanceof Budget ? budget : new Budget(budget, () => onProgress?.(this.progress));
  }

  /** Takes in every top-level name of the spec, and every assertion in it and its imports. */
  static async of(program: Program, host: Host, options: EvaluationOptions = {}): Promise<Evaluation> {
    const evaluation = new Evaluation(program, host, options);
    const subjects = readersLast(evaluation.subjects());
    for (const [done, subject] of subjects.entries()) {
      evaluation.progress = { name: "name" in subject ? subject.name : "assert", done, total: subjects.length };
      while (evaluation.timesSpent === 0 && !evaluation.cellOf(subject).complete) {
        if (options.pause) await options.pause();
        try {
          evaluation.within(subject, completeCell);
        } catch (error) {
          if (!(error instanceof Waiting)) throw error;
          await error.ready;
        }
      }
    }
    return evaluation;
  }

  private subjects(): Subject[] {
    const { entry, modules } = this.program;
    return [...entry.declarations.values(), ...[...modules.values()].flatMap(({ assertions }) => assertions)];
  }

  /** Its node in the dependency graph. */
  cellOf(subject: Subject): Cell {
    return this.graph.cellOf(subject);
  }

  private within<T>(subject: Subject, work: (cell: Cell) => T): T | undefined {
    const cell = this.cellOf(subject);
    const { files, bytesKept } = this;
    const account = { cell, quiet: false };
    const state: Activity = { files, valueOfCell, account, callDepth: 0, cellDepth: 0, bytesKept };
    try {
      return withBudget(this.budget, () => during(state, () => work(cell)));
    } catch (error) {
      if (!(error instanceof BudgetSpent)) throw error;
      if (this.timesSpent++ === 0) {
        this.mishaps.push({ severity: "error", code: "budget-spent", message: error.message, span: headOf(subject) });
        this.budget = new Budget(SHARE_FOR_PRINTING);
      }
      return undefined;
    } finally {
      this.bytesKept = state.bytesKept;
    }
  }

  /** Whether a name has its value and headline figures, or an assertion holds. */
  succeeded(subject: Subject): boolean {
    const cell = this.cellOf(subject);
    return cell.complete && !cell.headlineFault;
  }

  /**
   * Looks at a top-level value, whose lazy results can be read only inside `look`.
   * Undefined if it has no value, or if looking spends the budget.
   */
  inspect<T>(declaration: Declaration, look: (value: Value) => T): T | undefined {
    if (!this.succeeded(declaration)) return undefined;
    return this.within(declaration, (cell) => {
      try {
        return look(cell.value as Value);
      } catch (error) {
        this.mishaps.push(...asFault(error, cell).diagnostics);
        return undefined;
      }
    });
  }

  /** `inspect` for each of the spec's own names, in source order. None, if together they overrun the budget. */
  inspectAll<T>(look: (value: Value, declaration: Declaration) => T | undefined): Map<string, T> {
    const { timesSpent } = this;
    const seen = new Map<string, T>();
    for (const declaration of this.program.entry.declarations.values()) {
      const outcome = this.inspect(declaration, (value) => look(value, declaration));
      if (this.timesSpent > timesSpent) return new Map();
      if (outcome !== undefined) seen.set(declaration.name, outcome);
    }
    return seen;
  }

  /** A reused value remembers where its text stood when it was computed. This is where that text is now. */
  relocate(span: Span): Span {
    if (this.program.modules.get(span.source.path)?.syntax.source === span.source) return span;
    for (const [subject, cell] of this.graph.cells) {
      if (headOf(cell.subject) === span) return headOf(subject);
      const then = cell.subject.value.span;
      if (then.source !== span.source || span.start < then.start || span.end > then.end) continue;
      const { source, start } = subject.value.span;
      return { source, start: span.start - then.start + start, end: span.end - then.start + start };
    }
    return span;
  }

  /** Static and evaluated, in source order. Ask last: reading a lazy result may add a warning. */
  diagnostics(): Diagnostic[] {
    const cells = this.subjects().map((subject) => this.cellOf(subject));
    return gatherDiagnostics(this.program, cells, this.mishaps, (span) => this.relocate(span));
  }

  /** The data files that its values were computed from, by path. */
  dataFiles(): Map<string, Uint8Array> {
    const read = [...withAllRead(this.graph.cells.values())].flatMap(({ files }) => [...files]);
    return new Map(read.flatMap(([path, content]) => (content instanceof Uint8Array ? [[path, content]] : [])));
  }

  /** Leaves in the store only what this evaluation used. */
  forgetOthers(): void {
    this.store.keepOnly(new Set(this.graph.cells.values()));
  }
}
