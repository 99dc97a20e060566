import type { ArithmeticOperator, Operation, Prefix, Term } from "../ast.ts";
import { describeType } from "../describe-type.ts";
import type { Finding } from "../diagnostic.ts";
import { errorAt, placed } from "../faults.ts";
import type { Catalog } from "../signature.ts";
import type { Span } from "../source.ts";
import { booleanType, numberType, type Type, textType, unknownType } from "../types.ts";
import type { Context } from "./context.ts";
import { listOf } from "./fit.ts";
import { checkType } from "./inputs.ts";

function isUnsure({ kind }: Type): boolean {
  return kind === "unknown" || kind === "union";
}

/** Undefined where the operator cannot combine them. */
function arithmetic(
  catalog: Catalog,
  operator: ArithmeticOperator,
  left: Type,
  right: Type,
): Type | Finding | undefined {
  if (left.kind === "number" && right.kind === "number") return numberType;
  if (left.kind === "library" || right.kind === "library") return catalog.arithmetic(operator, left, right);
  if (left.kind === "list" || right.kind === "list") {
    const itemOf = (type: Type): Type => (type.kind === "list" ? type.item : type);
    const item = arithmetic(catalog, operator, itemOf(left), itemOf(right));
    return item && "kind" in item ? listOf(item) : item;
  }
  const mayBe = (kind: Type["kind"]): boolean => [left, right].every((type) => type.kind === kind || isUnsure(type));
  if (!mayBe("number") && !(operator === "+" && mayBe("text"))) return undefined;
  return isUnsure(left) || isUnsure(right) ? unknownType : textType;
}

function checkArithmetic(
  context: Context,
  operator: ArithmeticOperator,
  left: Type,
  right: Type,
  span: Span,
  describe: () => string,
): Type {
  const outcome = arithmetic(context.catalog, operator, left, right);
  if (outcome && "kind" in outcome) return outcome;
  const block = [left, right].find((type) => type.kind === "block");
  const hint = block && `read one of the ${block.name}'s results with \`.\``;
  context.reporter.report(outcome ? placed(outcome, span) : errorAt(span, "wrong-type", describe(), { hint }));
  return unknownType;
}

function areComparable(left: Type, right: Type): boolean {
  if (left.kind === "list" && right.kind === "list") return areComparable(left.item, right.item);
  const isPlain = (type: Type): boolean => isUnsure(type) || ["number", "text", "boolean", "list"].includes(type.kind);
  return isPlain(left) && isPlain(right) && (left.kind === right.kind || isUnsure(left) || isUnsure(right));
}

function checkTerm(context: Context, left: Type, { operator, operatorSpan, operand }: Term): Type {
  const right = context.typeOf(operand);
  const both = (): string => `${describeType(left)} and ${describeType(right)}`;
  if (operator === "==" || operator === "!=") {
    if (!areComparable(left, right)) {
      context.reporter.report(errorAt(operatorSpan, "wrong-type", `\`${operator}\` cannot compare ${both()}`));
    }
    return booleanType;
  }
  const describe = (): string => {
    const known = [left, right].filter((type) => !isUnsure(type));
    return `\`${operator}\` cannot ${known.length === 2 ? `combine ${both()}` : `work on ${describeType(known[0])}`}`;
  };
  return checkArithmetic(context, operator as ArithmeticOperator, left, right, operatorSpan, describe);
}

/** `and`, `or` and the orderings take one type on every side. */
function checkTest(context: Context, { first, rest }: Operation, expected: Type): Type {
  const guards = expected === booleanType ? 1 : 0;
  context.typeOf(first);
  context.guards += guards;
  for (const { operand } of rest) context.typeOf(operand);
  context.guards -= guards;
  const subject = `each side of \`${rest[0].operator}\``;
  [first, ...rest.map(({ operand }) => operand)].every((side) => checkType(context, subject, side, expected));
  return booleanType;
}

export function checkOperation(context: Context, operation: Operation): Type {
  const { first, rest, span } = operation;
  if (context.reporter.isDamaged(span)) {
    for (const operand of [first, ...rest.map((term) => term.operand)]) context.typeOf(operand);
    return unknownType;
  }
  const [{ operator }] = rest;
  if (operator === "and" || operator === "or") return checkTest(context, operation, booleanType);
  if (operator.startsWith("<") || operator.startsWith(">")) return checkTest(context, operation, numberType);
  let type = context.typeOf(first);
  for (const term of rest) type = checkTerm(context, type, term);
  return type;
}

export function checkPrefix(context: Context, { operator, operand, span }: Prefix): Type {
  const type = context.typeOf(operand);
  if (operator === "-") {
    return checkArithmetic(context, "-", numberType, type, span, () => `\`-\` cannot work on ${describeType(type)}`);
  }
  checkType(context, "what follows `not`", operand, booleanType);
  return booleanType;
}
