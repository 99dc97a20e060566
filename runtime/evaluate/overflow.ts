/** A worker's limits, under which the deepest lawful spec fits. */
export const LARGER_STACK = {
  stackSizeMb: 256,
  // Each collection of young objects walks the whole stack, so they must be rare.
  maxYoungGenerationSizeMb: 192,
};

let isLargerStackAtHand = false;

/** From now on an overflow ends the run, to be started again, rather than failing one value. */
export function offerLargerStack(): void {
  isLargerStackAtHand = true;
}

/** Whether the stack overflowed, in any browser's words. */
export function isOverflow(error: unknown): boolean {
  return error instanceof Error && /^Maximum call stack|^too much recursion/.test(error.message);
}

export function needsLargerStack(error: unknown): boolean {
  return isLargerStackAtHand && isOverflow(error);
}
