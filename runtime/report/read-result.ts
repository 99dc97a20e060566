import { RecordValue, type Value } from "../library/value.ts";
import { DomainError } from "../numerics/domain-error.ts";

/** What a path of names leads to; undefined where that result does not exist. */
export function resultAt(value: Value | undefined, ...path: string[]): Value | undefined {
  try {
    return path.reduce((owner, name) => (owner instanceof RecordValue ? owner.get(name) : undefined), value);
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}

export function numberAt(value: Value | undefined, ...path: string[]): number | null {
  const figure = resultAt(value, ...path);
  return typeof figure === "number" ? figure : null;
}

export function namesAt(value: Value | undefined, ...path: string[]): string[] {
  const record = resultAt(value, ...path);
  return record instanceof RecordValue ? [...record.entries.keys()] : [];
}
