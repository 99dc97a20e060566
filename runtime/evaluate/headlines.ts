import { checkListDepth } from "../library/elementwise.ts";
import { Deferred, RecordValue, type Value } from "../library/value.ts";
import { spendSteps } from "../numerics/budget.ts";
import { mapAll } from "./fault.ts";

interface Extent {
  /** How many items it would print as. Parts may be shared, so this can far exceed its size in memory. */
  readonly items: number;
  readonly depth: number;
}

const SINGLE: Extent = { items: 1, depth: 0 };
const extents = new WeakMap<object, Extent>();

function partsOf(value: Value): readonly (Value | Deferred)[] | undefined {
  if (Array.isArray(value)) return value;
  if (!(value instanceof RecordValue)) return undefined;
  return [...value.entries.values()].filter((entry) => !(entry instanceof Deferred) || entry.headline);
}

function visit(value: Value, depth: number): Extent {
  if (typeof value !== "object") return SINGLE;
  if (value instanceof Float64Array) return { items: 1 + value.length / 8, depth: 1 };
  checkListDepth(depth);
  let extent = extents.get(value);
  if (extent) return extent;
  const parts = partsOf(value);
  if (!parts) return SINGLE;
  let items = 1;
  let deepest = 0;
  mapAll(parts, (part) => {
    const inner = visit(part instanceof Deferred ? part.read() : part, depth + 1);
    items += inner.items;
    deepest = Math.max(deepest, inner.depth);
  });
  extent = { items, depth: deepest + 1 };
  extents.set(value, extent);
  return extent;
}

/** Computes the headline figures inside a top-level value, and charges for its size whether it is printed or not. */
export function takeInHeadlines(value: Value): void {
  const { items, depth } = visit(value, 0);
  checkListDepth(depth);
  spendSteps(items);
}
