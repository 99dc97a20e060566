import type { Caveat } from "../numerics/domain-error.ts";
import type { Deferred, FunctionValue, Value } from "./value.ts";

/**
 * What the evaluator offers to one call of a function, or to one block. It stays valid for results that are read later.
 * A `subject`, on a caveat or a `DomainError`, places it on that argument or field; "compare.apra" reaches into a record.
 */
export interface Context {
  warn(caveat: Caveat): void;
  /** Whether the spec gave this field or argument right here, rather than through a basis or the block before `with`. */
  wasWritten(name: string): boolean;
  /** Its text, if it is a percentage written right here, such as "15%". */
  percentageAt(name: string): string | undefined;
  /** A fault inside `callee` is the evaluator's own error. Let it pass, or use `attempt` for a trial value. */
  call(callee: FunctionValue, ...values: Value[]): Value;
  /** Drops the warnings of trial values, such as those of a search. */
  quietly<T>(work: () => T): T;
  /**
   * Reads a file, relative to the spec that asks, and records the dependency. The result is kept for the same bytes and
   * `variant`, which must cover all else that `parse` depends on. If `parse` returns a promise, evaluation waits for it.
   */
  readFile<T>(path: string, variant: string, parse: (bytes: Uint8Array, name: string) => T | Promise<T>): T;
  defer(compute: () => Value, headline: boolean): Deferred;
}
