/** A step is about what evaluating one expression costs, some 20 ns; a tight loop over ten doubles is one step. */
const STEPS = 250e6;
const BYTES = 720e6;

const STEPS_PER_TICK = 500_000;

/** Stops a whole run. Not a `DomainError`, because nothing may catch it and carry on. */
export class Interruption extends Error {}

export class BudgetSpent extends Interruption {
  constructor(resource: "work" | "memory") {
    super(`this run has spent its budget of ${resource}; if the spec really needs more, raise it with \`--budget 10\``);
  }
}

/** What one run may still use. It is counted rather than timed, so a spec passes or fails alike on every machine. */
export class Budget {
  steps: number;
  bytes: number;
  /** Called every 10 ms or so of work. It may throw an `Interruption`. */
  readonly tick?: () => void;
  nextTick: number;

  constructor(factor = 1, tick?: () => void) {
    this.steps = STEPS * factor;
    this.bytes = BYTES * factor;
    this.tick = tick;
    this.nextTick = 0;
    this.scheduleTick();
  }

  scheduleTick(): void {
    this.nextTick = Math.max(0, this.steps - STEPS_PER_TICK);
  }
}

// Evaluation is synchronous, so one current budget spares every numerical routine a parameter.
let current = new Budget(Number.POSITIVE_INFINITY);

export function withBudget<T>(budget: Budget, work: () => T): T {
  const outer = current;
  current = budget;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** Work that waits for a promise would otherwise run outside every budget. */
export function onThisBudget<A, T>(work: (argument: A) => T): (argument: A) => T {
  const budget = current;
  return (argument) => withBudget(budget, () => work(argument));
}

/** Call before the work, so that too much of it is never started. */
export function spendSteps(steps: number): void {
  current.steps -= steps;
  if (current.steps >= current.nextTick) return;
  if (!(current.steps >= 0)) throw new BudgetSpent("work");
  current.scheduleTick();
  current.tick?.();
}

/** Call before allocating what a result will keep. */
export function spendBytes(bytes: number): void {
  current.bytes -= bytes;
  if (current.bytes < 0) throw new BudgetSpent("memory");
}

export function bytesLeft(): number {
  return current.bytes;
}

/** Gives back all that was spent since `bytesLeft` returned `mark`, once nothing can refer to it. */
export function releaseBytes(mark: number): void {
  current.bytes = mark;
}
