import type { Value } from "../library/value.ts";
import { Reading } from "./reading.ts";

const NAME = String.raw`[\p{XID_Start}_]\p{XID_Continue}*`;
const STEP = String.raw`\.(${NAME})|\.("(?:[^"\\]|\\.)*")|\[(\d+)\]|:(given|base|quantile|origin)\(([^()]*)\)| - `;

function take(reading: Reading, [, name, quoted, position, kind, argument]: RegExpExecArray): Reading {
  if (name !== undefined || quoted !== undefined) return reading.at(name ?? JSON.parse(quoted));
  if (position !== undefined) return reading.item(Number(position));
  if (kind === "given" || kind === "base") return reading[kind](argument);
  const figure = Number(argument);
  return kind === "origin" ? reading.origin(figure) : reading.quantile(figure >= 0 && figure <= 1 ? figure : 0);
}

/** The top-level name with which an address starts. */
export function rootOfAddress(address: string): string {
  return new RegExp(`^${NAME}`, "u").exec(address)?.[0] ?? "";
}

/**
 * The readings along an address that a `Reading` wrote, from its top-level name's value to its end.
 * Undefined if it is not such an address.
 */
export function follow(value: Value, address: string): Reading[] | undefined {
  const root = rootOfAddress(address);
  const trail = [new Reading(value, root)];
  const steps = new RegExp(STEP, "uy");
  steps.lastIndex = root.length;
  while (steps.lastIndex < address.length) {
    const step = steps.exec(address);
    if (!step) return undefined;
    const last = trail[trail.length - 1];
    if (step[0] === " - ") {
      const rest = address.slice(steps.lastIndex);
      const other = rootOfAddress(rest) === root && !rest.includes(" - ") ? follow(value, rest)?.at(-1) : undefined;
      return other && [...trail, last.less(other)];
    }
    try {
      trail.push(take(last, step));
    } catch (error) {
      if (error instanceof SyntaxError) return undefined;
      throw error;
    }
  }
  return trail;
}
