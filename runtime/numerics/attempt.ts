import { spendSteps } from "./budget.ts";
import { DomainError } from "./domain-error.ts";
import type { RealFunction } from "./quadrature.ts";

const STEPS_PER_THROW = 300;

/**
 * A spec's own function fails with the evaluator's fault, which is `settled` when its cause is another value rather than
 * the argument. That, and whatever stops or suspends the run, must pass.
 */
function isFailureOfArgument(error: unknown): boolean {
  return error instanceof DomainError || (error instanceof Object && "settled" in error && error.settled === false);
}

/** The value of `f`, or NaN where it has none. */
export function attempt(f: RealFunction, x: number): number {
  try {
    const y = f(x);
    return Number.isFinite(y) ? y : Number.NaN;
  } catch (error) {
    if (!isFailureOfArgument(error)) throw error;
    spendSteps(STEPS_PER_THROW);
    return Number.NaN;
  }
}
