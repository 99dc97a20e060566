import type { AssertItem } from "../../language/ast.ts";
import type { Value } from "../library/value.ts";
import { evaluate, truthOf } from "./expression.ts";
import { faultAt } from "./fault.ts";
import type { Scope } from "./scope.ts";

function shown(value: Value, digits: number): string | undefined {
  if (typeof value === "number") return value.toLocaleString("en-US", { maximumSignificantDigits: digits });
  return typeof value === "string" && value.length < 60 ? `"${value}"` : undefined;
}

/** The two sides of a comparison, with enough digits to tell them apart. */
function sidesOf({ condition }: AssertItem, scope: Scope): string | undefined {
  if (condition.kind !== "operation" || ["and", "or"].includes(condition.rest[0].operator)) return undefined;
  const sides = [evaluate(condition.first, scope), evaluate(condition.rest[0].operand, scope)];
  const digits = shown(sides[0], 7) === shown(sides[1], 7) ? 17 : 7;
  const [left, right] = sides.map((side) => shown(side, digits));
  return left && right && `the left side is ${left}, the right ${right}`;
}

export function evaluateAssertion(item: AssertItem, scope: Scope): true {
  const { condition, message } = item;
  if (truthOf(evaluate(condition, scope), condition.span)) return true;
  throw faultAt(
    condition.span,
    "assertion-failed",
    message?.value || "this assertion does not hold",
    sidesOf(item, scope),
  );
}
