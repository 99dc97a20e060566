import type { EvaluationThread, Platform } from "../platform.ts";
import type { Answers, Question, Reply, Snapshot } from "./messages.ts";

/** How long a thread has to give a job up before it is ended, and its kept values with it. */
const PATIENCE_MS = 1000;

interface Task {
  readonly question: Question;
  readonly spec: Snapshot;
  readonly signal: AbortSignal;
  resolve(answer: Answers[keyof Answers]): void;
  reject(error: Error): void;
}

interface Running {
  readonly task: Task;
  readonly id: number;
  /** Set once it has been told to stop. */
  deadline?: ReturnType<typeof setTimeout>;
}

/** A hover or a completion is waiting for it, and will not wait long, so it goes before the rest. */
function isAwaited({ question }: Task): boolean {
  return question.kind === "glimpse";
}

/** Feeds the evaluation thread one job at a time. The newest goes first, and one that makes way for it is taken up again. */
export class EvaluationQueue {
  /** The setting that multiplies the budget of each job. */
  budget = 1;
  private thread: EvaluationThread | undefined;
  private isReady = false;
  private running: Running | undefined;
  private waiting: Task[] = [];
  private jobsSent = 0;

  constructor(
    private readonly platform: Platform,
    private readonly openSpecs: () => string[],
  ) {}

  /** Undefined as soon as `signal` is aborted. Rejects if the thread fails. */
  ask<Q extends Question>(question: Q, spec: Snapshot, signal: AbortSignal): Promise<Answers[Q["kind"]] | undefined> {
    return new Promise((resolve, reject) => {
      if (signal.aborted) return resolve(undefined);
      const task: Task = { question, spec, signal, resolve: resolve as Task["resolve"], reject };
      signal.addEventListener("abort", () => this.withdraw(task), { once: true });
      this.waiting.push(task);
      if (!this.running || !isAwaited(this.running.task)) this.interrupt();
      this.advance();
    });
  }

  /** The thread takes a moment to load, which need not wait for the first spec. */
  start(): void {
    if (this.thread) return;
    const thread = this.platform.startThread(
      {
        reply: (reply) => this.thread === thread && this.receive(reply),
        died: (cause) => this.thread === thread && this.mourn(cause),
      },
      this.budget,
    );
    this.thread = thread;
  }

  /** A thread's memory is fixed when it starts, so another takes over. */
  changeBudget(factor: number): void {
    this.budget = factor;
    this.discardThread();
    this.receive({ kind: "abandoned" });
  }

  private withdraw(task: Task): void {
    task.resolve(undefined);
    this.waiting = this.waiting.filter((each) => each !== task);
    if (this.running?.task === task) this.interrupt();
  }

  private interrupt(): void {
    const { running } = this;
    if (!running || running.deadline !== undefined) return;
    this.thread?.abandon(running.id);
    running.deadline = setTimeout(() => {
      this.discardThread();
      this.receive({ kind: "abandoned" });
    }, PATIENCE_MS);
  }

  private advance(): void {
    if (this.waiting.length > 0) this.start();
    const task = this.waiting.findLast(isAwaited) ?? this.waiting.at(-1);
    if (!task || !this.isReady || this.running) return;
    this.waiting = this.waiting.filter((each) => each !== task);
    this.running = { task, id: ++this.jobsSent };
    this.thread?.send({ id: this.running.id, question: task.question, spec: task.spec, open: this.openSpecs() });
  }

  private receive(reply: Reply): void {
    const task = this.running?.task;
    clearTimeout(this.running?.deadline);
    this.running = undefined;
    if (reply.kind === "ready") this.isReady = true;
    else if (reply.kind === "answer") task?.resolve(reply.answer);
    else if (reply.kind === "failed") task?.reject(new Error(reply.cause));
    else if (task && !task.signal.aborted) this.waiting.unshift(task);
    this.advance();
  }

  private mourn(cause: string): void {
    // A thread that cannot even start would fail every job in the same way.
    if (!this.isReady) for (const task of this.waiting.splice(0)) task.reject(new Error(cause));
    this.discardThread();
    this.receive({ kind: "failed", cause });
  }

  private discardThread(): void {
    this.thread?.terminate();
    this.thread = undefined;
    this.isReady = false;
  }
}
