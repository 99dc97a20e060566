import { RecordValue, type Value } from "../library/value.ts";
import { DomainError } from "../numerics/domain-error.ts";

/** Undefined where what `read` asks for does not exist. */
export function ifItExists<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}

/** What a path of names leads to; undefined where that result does not exist. */
export function resultAt(value: Value | undefined, ...path: string[]): Value | undefined {
  return ifItExists(() =>
    path.reduce((owner, name) => (owner instanceof RecordValue ? owner.get(name) : undefined), value),
  );
}

export function numberAt(value: Value | undefined, ...path: string[]): number | null {
  const figure = resultAt(value, ...path);
  return typeof figure === "number" ? figure : null;
}
