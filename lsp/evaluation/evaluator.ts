import type { Diagnostic } from "../../language/diagnostic.ts";
import type { Program } from "../../language/program.ts";
import { CellStore } from "../../runtime/evaluate/cell-store.ts";
import { Evaluation, type EvaluationOptions } from "../../runtime/evaluate/evaluation.ts";
import type { Host } from "../../runtime/evaluate/host.ts";
import { Budget, Interruption } from "../../runtime/numerics/budget.ts";
import { resultsView } from "../../runtime/report/results-view.ts";
import { EditorHost, Loader } from "../loader.ts";
import { glimpseOf, liveFigures } from "./live-figures.ts";
import type { Answers, Glimpse, Job, Reply, Snapshot } from "./messages.ts";

const GLIMPSED = "_the_value_that_the_editor_asked_for";
const TEXTS_ALWAYS_KEPT = 10;
const MOST_KEPT_CHARACTERS = 4e6;

export interface Surroundings {
  hostOf(root: string): Host;
  isAbandoned(id: number): boolean;
  /** What to do about a spent budget, in place of the command's `--budget`. */
  readonly budgetAdvice: string;
  /** The memory that earlier evaluations still take, where that can be told. */
  bytesHeld?(): number;
  /** For a thread that learns of that only from its messages. */
  readonly pause?: EvaluationOptions["pause"];
}

interface Evaluated {
  readonly revision: number;
  readonly evaluation: Evaluation;
  readonly host: EditorHost;
}

/** What is kept of an open spec from one edit to the next. */
interface Kept {
  readonly loader: Loader;
  store: CellStore;
  latest?: Evaluated;
}

/** A kept value holds on to the whole text that it was computed from, so each name that is edited adds one. */
function holdsTooManyTexts(evaluation: Evaluation): boolean {
  const { declarations, syntax } = evaluation.program.entry;
  const texts = new Set([...declarations.values()].map((each) => evaluation.cellOf(each).subject.value.span.source));
  return texts.size > TEXTS_ALWAYS_KEPT && texts.size * syntax.source.text.length > MOST_KEPT_CHARACTERS;
}

/** The work of the evaluation thread. It is given one job at a time. */
export class Evaluator {
  private readonly specs = new Map<string, Kept>();
  private jobId = 0;

  constructor(private readonly surroundings: Surroundings) {}

  async work(job: Job): Promise<Reply> {
    this.jobId = job.id;
    for (const uri of this.specs.keys()) if (!job.open.includes(uri)) this.specs.delete(uri);
    const kept = this.specs.get(job.spec.uri) ?? { loader: new Loader(), store: new CellStore() };
    this.specs.set(job.spec.uri, kept);
    try {
      this.stopIfAbandoned();
      return { kind: "answer", answer: await this.answer(job, kept) };
    } catch (error) {
      if (error instanceof Interruption) return { kind: "abandoned" };
      this.specs.delete(job.spec.uri);
      return { kind: "failed", cause: error instanceof Error ? error.message : String(error) };
    }
  }

  private async answer({ question, spec }: Job, kept: Kept): Promise<Answers[keyof Answers]> {
    if (question.kind === "glimpse") return this.glimpse(spec, question.expression, kept);
    const { evaluation, host } = await this.evaluated(spec, kept);
    const reworded = (diagnostic: Diagnostic): Diagnostic => this.reworded(diagnostic);
    if (question.kind === "outcome") {
      return {
        figures: liveFigures(evaluation),
        diagnostics: evaluation.diagnostics().map(reworded),
        asked: host.asked,
      };
    }
    const view = resultsView(evaluation, reworded);
    const errors = evaluation.diagnostics().filter(({ severity }) => severity === "error");
    const valued = [...evaluation.program.entry.declarations.values()].filter((each) => evaluation.succeeded(each));
    const isBroken = errors.some(({ code }) => code !== "assertion-failed");
    return { view, errors: errors.length, isBroken, valued: new Set(valued.map(({ name }) => name)) };
  }

  private reworded(diagnostic: Diagnostic): Diagnostic {
    if (diagnostic.code !== "budget-spent") return diagnostic;
    const [cause] = diagnostic.message.split(";");
    return { ...diagnostic, message: `${cause}; if the spec really needs more, ${this.surroundings.budgetAdvice}` };
  }

  /** Kept values share the run's memory. If that is why it runs out, they all go, and it runs again. */
  private async run(program: Program, host: Host, spec: Snapshot, kept: Kept): Promise<Evaluation> {
    const first = this.budgetFor(spec);
    const isShared = first.bytes < new Budget(spec.budget).bytes;
    // Nothing here may refer to the first run while the second is under way.
    const outcome = await Evaluation.of(program, host, this.optionsFor(kept, first)).then((evaluation) =>
      isShared && first.bytes < 0 ? undefined : evaluation,
    );
    if (outcome) return outcome;
    for (const each of this.specs.values()) Object.assign(each, { store: new CellStore(), latest: undefined });
    this.surroundings.bytesHeld?.();
    return Evaluation.of(program, host, this.optionsFor(kept, new Budget(spec.budget, first.tick)));
  }

  private budgetFor({ budget: factor }: Snapshot): Budget {
    const budget = new Budget(factor, () => this.stopIfAbandoned());
    budget.bytes -= this.surroundings.bytesHeld?.() ?? 0;
    return budget;
  }

  private async evaluated(spec: Snapshot, kept: Kept): Promise<Evaluated> {
    if (kept.latest?.revision === spec.revision) return kept.latest;
    kept.latest = undefined;
    const host = this.hostFor(spec);
    const evaluation = await this.run(kept.loader.load(spec.path, spec.text, host), host, spec, kept);
    evaluation.forgetOthers();
    if (holdsTooManyTexts(evaluation)) kept.store = new CellStore();
    kept.latest = { revision: spec.revision, evaluation, host };
    return kept.latest;
  }

  /** Declares the expression at the end of the spec, and evaluates only what that needs. */
  private async glimpse(spec: Snapshot, expression: string, kept: Kept): Promise<Glimpse | undefined> {
    const host = this.hostFor(spec);
    const program = kept.loader.load(spec.path, `${spec.text}\nlet ${GLIMPSED} = ${expression}`, host);
    const declaration = program.entry.declarations.get(GLIMPSED);
    if (!declaration) return undefined;
    const entry = { ...program.entry, declarations: new Map([[GLIMPSED, declaration]]) };
    const evaluation = await Evaluation.of(
      { ...program, entry, modules: new Map() },
      host,
      this.optionsFor(kept, this.budgetFor(spec)),
    );
    return evaluation.inspect(declaration, glimpseOf);
  }

  private hostFor({ root, unsaved }: Snapshot): EditorHost {
    return new EditorHost(root === undefined ? undefined : this.surroundings.hostOf(root), unsaved);
  }

  private optionsFor({ store }: Kept, budget: Budget): EvaluationOptions {
    const check = (): void => this.stopIfAbandoned();
    return { store, budget, pause: () => this.surroundings.pause?.()?.then(check) ?? void check() };
  }

  private stopIfAbandoned(): void {
    if (this.surroundings.isAbandoned(this.jobId)) throw new Interruption();
  }
}
