import { describeType } from "../../language/describe-type.ts";
import { checkRange } from "../../language/range.ts";
import type { Span } from "../../language/source.ts";
import type { NamedSlot } from "../library/definition.ts";
import { describeValue, type Given, isList, RecordValue, type Value } from "../library/value.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { type Fault, faultAt } from "./fault.ts";
import type { Site } from "./site.ts";

// How a spec's value becomes what a parameter or field takes.

/** Undefined where the value is of another type. */
export function receive(slot: NamedSlot, { value, span }: Given, site: Site): unknown {
  try {
    return slot.input.read(value, site);
  } catch (error) {
    throw error instanceof DomainError ? faultAt(span, error.code, error.message) : error;
  }
}

export function receiveDefault(slot: NamedSlot, site: Site): unknown {
  return slot.fallback === undefined ? undefined : slot.input.read(slot.fallback, site);
}

function describeContents(value: Value): string {
  if (typeof value === "string") return value.length > 40 ? "a text" : `the text "${value}"`;
  const isPlainRecord = value instanceof RecordValue && value.constructor === RecordValue;
  const items = isPlainRecord ? [...value.entries.keys()].map((name) => value.get(name) as Value) : value;
  if (!Array.isArray(items)) return describeValue(value);
  const kinds = [...new Set(items.slice(0, 1000).map(describeValue))].slice(0, 3);
  return kinds.length === 0 ? describeValue(value) : `${describeValue(value)} that holds ${kinds.join(" and ")}`;
}

export function wrongType(slots: readonly NamedSlot[], { value, span }: Given): Fault {
  const wanted = [...new Set(slots.map(({ type }) => describeType(type)))].join(" or ");
  return faultAt(span, "wrong-type", `\`${slots[0].name}\` must be ${wanted}, not ${describeContents(value)}`);
}

/** Enough of an expression to see whether it ends in `%`. */
function writtenEnd({ source, start, end }: Span): string {
  return source.text.slice(Math.max(start, end - 20), end);
}

export function holdToRange({ name, range }: NamedSlot, { value, span }: Given, site: Site): void {
  if (!range) return;
  const figures = typeof value === "number" ? [value] : isList(value) ? value : [];
  let warned = false;
  for (const figure of figures) {
    const finding = typeof figure === "number" ? checkRange(name, range, figure, writtenEnd(span)) : undefined;
    if (!finding || (warned && finding.severity === "warning")) continue;
    const { severity, code, message, hint } = finding;
    site.report({ severity, code, message, hint }, span);
    warned = true;
  }
}
