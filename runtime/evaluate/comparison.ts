import type { ComparisonOperator } from "../../language/ast.ts";
import { checkListDepth } from "../library/elementwise.ts";
import { describeValue, isList, OddCell, type Value } from "../library/value.ts";
import { spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";

/** A text in a column of numbers may be compared with a text, and with nothing else. */
function plain(value: Value, other: Value): Value {
  if (!(value instanceof OddCell)) return value;
  if (value.text === null || typeof other === "number") throw value.fault();
  return value.text;
}

/** Values of different types are an error rather than unequal, which would silently drop rows from a filter. */
function areEqual(left: Value, right: Value, depth: number): boolean {
  if (isList(left) && isList(right)) {
    checkListDepth(depth);
    spendSteps(left.length);
    return left.length === right.length && left.every((item, index) => areEqual(item, right[index], depth + 1));
  }
  const a = plain(left, right);
  const b = plain(right, left);
  if (typeof a === "string" && typeof b === "string") {
    spendSteps((a.length + b.length) / 16);
    return a.normalize() === b.normalize();
  }
  if (typeof a === typeof b && typeof a !== "object") return a === b;
  throw new DomainError("invalid-value", `${describeValue(a)} cannot be compared with ${describeValue(b)}`);
}

function figure(value: Value, operator: ComparisonOperator): number {
  if (typeof value === "number") return value;
  if (value instanceof OddCell) throw value.fault();
  throw new DomainError("invalid-value", `\`${operator}\` compares numbers, not ${describeValue(value)}`);
}

export function compare(operator: ComparisonOperator, left: Value, right: Value): boolean {
  if (operator === "==") return areEqual(left, right, 0);
  if (operator === "!=") return !areEqual(left, right, 0);
  const a = figure(left, operator);
  const b = figure(right, operator);
  if (operator === "<") return a < b;
  if (operator === "<=") return a <= b;
  return operator === ">" ? a > b : a >= b;
}
