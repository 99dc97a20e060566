import type { Diagnostic, Finding } from "../../language/diagnostic.ts";
import type { Span } from "../../language/source.ts";
import { spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";

/** Errors that have their place. Whatever reads a failed value fails with the same fault, so each is reported once. */
export class Fault {
  /** Empty where the checker has reported the cause. */
  readonly diagnostics: readonly Diagnostic[];
  /** It belongs to a finished value, and passes through its readers unchanged. */
  settled = false;

  constructor(diagnostics: readonly Diagnostic[]) {
    this.diagnostics = diagnostics;
  }
}

export function faultAt(span: Span, code: string, message: string, hint?: string): Fault {
  return new Fault([{ severity: "error", code, message, hint, span }]);
}

export function findingOf({ code, message }: DomainError): Finding {
  return { severity: "error", code, message };
}

/** Gives a domain error its place; anything else passes. */
export function placed(error: unknown, span: Span): unknown {
  return error instanceof DomainError ? faultAt(span, error.code, error.message) : error;
}

const MOST_MERGED = 50;
const STEPS_PER_THROW = 300;

/** Maps every item even after one fails, so that independent mistakes show in one run. */
export function mapAll<T, U>(items: readonly T[], convert: (item: T, index: number) => U): U[] {
  const converted: U[] = [];
  let faults: Set<Fault> | undefined;
  for (let index = 0; index < items.length && (faults?.size ?? 0) < MOST_MERGED; index++) {
    try {
      converted.push(convert(items[index], index));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      spendSteps(STEPS_PER_THROW);
      faults = (faults ?? new Set()).add(error);
    }
  }
  if (!faults) return converted;
  const all = [...faults];
  if (all.length === 1) throw all[0];
  const merged = new Fault([...new Set(all.flatMap(({ diagnostics }) => diagnostics))].slice(0, MOST_MERGED));
  merged.settled = all.some(({ settled }) => settled);
  throw merged;
}
