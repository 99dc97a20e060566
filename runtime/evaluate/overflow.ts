import { Interruption } from "../numerics/budget.ts";

/** Ends a run so that it can start again on a larger stack. */
export class StackSpent extends Interruption {}

let isLargerStackAtHand = false;

/** From now on an overflow ends the run with `StackSpent`, rather than failing one value. */
export function offerLargerStack(): void {
  isLargerStackAtHand = true;
}

/** Whether the stack overflowed, in any browser's words. */
export function isOverflow(error: unknown): boolean {
  if (!(error instanceof Error && /^Maximum call stack|^too much recursion/.test(error.message))) return false;
  if (isLargerStackAtHand) throw new StackSpent();
  return true;
}
