import type { Value } from "../library/value.ts";
import { bytesLeft, releaseBytes } from "../numerics/budget.ts";
import type { Cell } from "./cell.ts";
import type { DataFiles } from "./data-files.ts";

/** On whose behalf work is done: that cell gets the reads and, unless this is a trial, the warnings. */
export interface Account {
  readonly cell: Cell;
  readonly quiet: boolean;
}

/** The state of the evaluation that is under way. */
export interface Activity {
  readonly files: DataFiles;
  readonly valueOfCell: (cell: Cell) => Value;
  account: Account;
  callDepth: number;
  cellDepth: number;
  /** The memory held by the cells finished so far. */
  bytesKept: number;
}

// A value may outlive the evaluation that made it, so its lazy results find the present one here.
let current: Activity | undefined;

export function activity(): Activity {
  if (!current) throw new Error("a result was read outside an evaluation");
  return current;
}

export function during<T>(next: Activity, work: () => T): T {
  const outer = current;
  current = next;
  try {
    return work();
  } finally {
    current = outer;
  }
}

export function onAccountOf<T>(account: Account, work: () => T): T {
  const state = activity();
  const outer = state.account;
  state.account = account;
  try {
    return work();
  } finally {
    state.account = outer;
  }
}

export function memoryMark(): number {
  return bytesLeft() + activity().bytesKept;
}

/** What was spent since `mark` stays spent, whatever the work around it gives back. */
export function keepWorkings(mark: number): void {
  activity().bytesKept = Number.isFinite(mark) ? mark - bytesLeft() : 0;
}

/** A plain figure refers to nothing, so all that was made on the way to it is garbage and goes back into the budget. */
export function releaseWorkings(mark: number, outcome: Value): void {
  const isPlain = typeof outcome === "number" || typeof outcome === "boolean";
  const kept = isPlain ? 0 : outcome instanceof Float64Array ? outcome.byteLength + 200 : undefined;
  if (kept !== undefined) releaseBytes(Math.max(bytesLeft(), mark - activity().bytesKept - kept));
}
