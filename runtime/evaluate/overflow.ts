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
