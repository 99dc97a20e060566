import type { ArithmeticOperator } from "../../language/ast.ts";
import { describeType } from "../../language/describe-type.ts";
import type { Finding } from "../../language/diagnostic.ts";
import type { Type } from "../../language/types.ts";
import { affine } from "../distributions/affine.ts";
import type { Distribution } from "../distributions/distribution.ts";
import { spendBytes } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { distributionKind } from "./distribution-shape.ts";
import { type Pairing, pairwise } from "./elementwise.ts";
import { combinePaths, type PathsOperand } from "./paths-arithmetic.ts";
import { pathsKind } from "./paths-shape.ts";
import { contentOf, finite } from "./shapes.ts";
import { describeValue, OddCell, type Value } from "./value.ts";

const LONGEST_TEXT = 10_000_000;
const HIDDEN_DEPENDENCE =
  "arithmetic on two distributions hides an assumption about their dependence: use `independent_sum([a, b])`, or a `portfolio`";
const ONLY_AFFINE = "a distribution can only be shifted or scaled by a number, as in `a + b * d`";

function divide(left: number, right: number): number {
  if (right === 0) throw new DomainError("not-finite", "division by zero");
  return finite(left / right);
}

function power(base: number, exponent: number): number {
  const figure = base ** exponent;
  if (Number.isFinite(figure)) return figure;
  if (base === 0) throw new DomainError("not-finite", "zero to a negative power is a division by zero");
  if (!Number.isNaN(figure)) return finite(figure);
  throw new DomainError("not-finite", `a negative number (${base}) has no fractional power (${exponent})`);
}

/** Each gives a finite number or throws. */
export const onNumbers: Readonly<Record<ArithmeticOperator, (left: number, right: number) => number>> = {
  "+": (left, right) => finite(left + right),
  "-": (left, right) => finite(left - right),
  "*": (left, right) => finite(left * right),
  "/": divide,
  "^": power,
};

function transformed(operator: ArithmeticOperator, d: Distribution, x: number, numberFirst: boolean): Distribution {
  if (operator === "+") return affine(d, x, 1);
  if (operator === "*") return affine(d, 0, x);
  if (operator === "-") return numberFirst ? affine(d, x, -1) : affine(d, -x, 1);
  if (operator === "/" && !numberFirst) return affine(d, 0, divide(1, x));
  throw new DomainError("invalid-value", ONLY_AFFINE);
}

function joined(left: string, right: string): string {
  if (left.length + right.length > LONGEST_TEXT)
    throw new DomainError("limit", "a text may hold 10 million characters");
  spendBytes(2 * (left.length + right.length));
  return left + right;
}

function onOthers(operator: ArithmeticOperator, left: Value, right: Value): Value {
  if (left instanceof OddCell) throw left.fault();
  if (right instanceof OddCell) throw right.fault();
  if (operator === "+" && typeof left === "string" && typeof right === "string") return joined(left, right);
  const first = contentOf(distributionKind, left);
  const second = contentOf(distributionKind, right);
  if (first && second) throw new DomainError("invalid-value", HIDDEN_DEPENDENCE);
  if (first && typeof right === "number") {
    return distributionKind.wrap(transformed(operator, first, right, false));
  }
  if (second && typeof left === "number") {
    return distributionKind.wrap(transformed(operator, second, left, true));
  }
  throw new DomainError("invalid-value", cannotCombine(operator, describeValue(left), describeValue(right)));
}

function cannotCombine(operator: ArithmeticOperator, left: string, right: string): string {
  return `\`${operator}\` cannot combine ${left} and ${right}`;
}

function pathsOperand(value: Value): PathsOperand | undefined {
  return typeof value === "number" || value instanceof Float64Array ? value : contentOf(pathsKind, value);
}

export function arithmetic(operator: ArithmeticOperator, left: Value, right: Value): Value {
  if (contentOf(pathsKind, left) || contentOf(pathsKind, right)) {
    const [a, b] = [pathsOperand(left), pathsOperand(right)];
    if (a !== undefined && b !== undefined) return pathsKind.wrap(combinePaths(a, b, onNumbers[operator]));
  }
  const pairing: Pairing = { numbers: onNumbers[operator], others: (a, b) => onOthers(operator, a, b) };
  return pairwise(left, right, pairing);
}

/** The checker's view of `arithmetic`, where either side is a library value. */
export function arithmeticType(operator: ArithmeticOperator, left: Type, right: Type): Type | Finding {
  const fault = (code: string, message: string): Finding => ({ severity: "error", code, message });
  const isDistribution = (type: Type): boolean => type.kind === "library" && type.name === "distribution";
  const mayBeNumbers = (type: Type): boolean => ["number", "unknown", "list", "union"].includes(type.kind);
  const isPaths = (type: Type): boolean => type.kind === "library" && type.name === "paths";
  if ([left, right].some(isPaths) && [left, right].every((type) => isPaths(type) || mayBeNumbers(type)))
    return pathsKind.type;
  if (isDistribution(left) && isDistribution(right)) return fault("hidden-dependence", HIDDEN_DEPENDENCE);
  const other = isDistribution(left) ? right : isDistribution(right) ? left : undefined;
  if (!other || !mayBeNumbers(other)) {
    return fault("wrong-type", cannotCombine(operator, describeType(left), describeType(right)));
  }
  if (operator === "^" || (operator === "/" && isDistribution(right))) return fault("wrong-type", ONLY_AFFINE);
  return other.kind === "number" ? distributionKind.type : { kind: "unknown" };
}
