import { nearest } from "../../../language/spelling.ts";
import type { Evaluation } from "../../evaluate/evaluation.ts";
import { RecordValue, TableValue, type Value } from "../../library/value.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { follow, rootOfAddress } from "../address.ts";
import type { Explanation } from "../output.ts";
import type { Reading } from "../reading.ts";
import { Explainer } from "./explain.ts";

function advice(name: string, names: readonly string[]): string {
  const near = nearest(name, names);
  return near ? `did you mean \`${near}\`?` : `it has ${names.slice(0, 25).join(", ") || "none"}`;
}

/** Why a step leads nowhere. */
function deadEnd(owner: Reading, step: string): string {
  const { value, address, length } = owner;
  if (step.startsWith("["))
    return length > 0 ? `${address} has items 1 to ${length}` : `${address} has no item ${step}`;
  const name = step.slice(1);
  const names = value instanceof TableValue ? value.table.columns.map(({ header }) => header) : owner.names;
  try {
    if (value instanceof RecordValue) value.get(name);
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    return `${address}${step} does not exist: ${error.message}`;
  }
  return `${address} has no \`${name}\`; ${advice(name, names)}`;
}

function faultIn(value: Value, path: string): string | undefined {
  const trail = / - |:/.test(path) ? undefined : follow(value, path);
  if (!trail) return `"${path}" is not a figure's path, such as motor.margin or motor.runoff.capital[2]`;
  const end = trail.findIndex((reading) => reading.value === undefined);
  return end < 0 ? undefined : deadEnd(trail[end - 1], trail[end].address.slice(trail[end - 1].address.length));
}

/** How one figure arises; or why the path names none. Undefined where the spec's own errors leave it without a value. */
export function explainFigure(evaluation: Evaluation, written: string): Explanation | string | undefined {
  const path = written.trim().normalize("NFC");
  const { declarations, syntax } = evaluation.program.entry;
  const name = rootOfAddress(path);
  const declaration = declarations.get(name);
  if (!declaration) {
    if (evaluation.program.diagnostics.some(({ severity }) => severity === "error")) return undefined;
    return `${syntax.source.name} does not declare \`${name || path}\`; ${advice(name, [...declarations.keys()])}`;
  }
  const cell = evaluation.cellOf(declaration);
  return evaluation.inspect(declaration, (value) => faultIn(value, path) ?? new Explainer(cell).figure(cell, path));
}
