import { type Across, Composite, Varying } from "../../library/formulas.ts";
import type { Value } from "../../library/value.ts";
import type { Scope } from "../scope.ts";
import { hasFailure, type Workbench } from "./kernels.ts";

/** Where an expression is evaluated across scenarios: the names that vary, over a scope with all the rest. */
export interface Frame {
  readonly scope: Scope;
  readonly varying: ReadonlyMap<string, Varying | Composite>;
  readonly bench: Workbench;
  readonly depth: number;
}

export function isUniform(value: Across): value is Value {
  return !(value instanceof Varying || value instanceof Composite);
}

export function binding(frame: Frame, names: Iterable<readonly [string, Across]>): Frame {
  const varying = new Map(frame.varying);
  let { scope } = frame;
  for (const [name, value] of names) {
    varying.delete(name);
    if (isUniform(value)) scope = scope.bind(name, value);
    else varying.set(name, value);
  }
  return { ...frame, scope, varying };
}

/** A value as an operand of a kernel; undefined if it is not of the type wanted. */
export function operand(value: Across | undefined, isBoolean: boolean): Float64Array | undefined {
  if (value instanceof Varying) return value.isBoolean === isBoolean ? value.figures : undefined;
  return typeof value === (isBoolean ? "boolean" : "number") ? Float64Array.of(Number(value)) : undefined;
}

export function isTruth(value: Across | undefined): boolean {
  return typeof value === "boolean" || (value instanceof Varying && value.isBoolean);
}

export function hasFailed(value: Across): value is Varying {
  return value instanceof Varying && hasFailure(value.figures);
}
