import { DomainError } from "../numerics/domain-error.ts";

/** A result that is computed when it is first asked for. */
export type Lazy<T> = () => T;

/** Remembers the result, or the reason that there is none. */
export function once<T>(compute: () => T): Lazy<T> {
  let outcome: { readonly value: T } | DomainError | undefined;
  return (): T => {
    outcome ??= attempt(() => ({ value: compute() }));
    if (outcome instanceof DomainError) throw outcome;
    return outcome.value;
  };
}

/** The result, or the user's mistake that stopped it. */
export function attempt<T>(compute: () => T): T | DomainError {
  try {
    return compute();
  } catch (error) {
    if (error instanceof DomainError) return error;
    throw error;
  }
}
