import type {
  ArithmeticOperator,
  CallStep,
  ComparisonOperator,
  Comprehension,
  Expression,
  Operation,
  Postfix,
  Prefix,
} from "../../language/ast.ts";
import { type Span, spanning } from "../../language/source.ts";
import { arithmetic, onNumbers } from "../library/arithmetic.ts";
import { ListBuilder } from "../library/list-builder.ts";
import { describeValue, FunctionValue, isList, listOf, reserveList, type Value } from "../library/value.ts";
import { spendSteps } from "../numerics/budget.ts";
import { readItem, readMember } from "./access.ts";
import { memoryMark, releaseWorkings } from "./activity.ts";
import { evaluateBlock, evaluateRecord, evaluateWith } from "./block.ts";
import { Closure, callFunction, type Passed } from "./call.ts";
import { compare } from "./comparison.ts";
import { faultAt, mapAll, placed } from "./fault.ts";
import type { Scope } from "./scope.ts";

export function evaluate(expression: Expression, scope: Scope): Value {
  spendSteps(1);
  switch (expression.kind) {
    case "number":
    case "text":
    case "boolean":
      return expression.value;
    case "name":
      return scope.lookUp(expression);
    case "operation":
      return evaluateOperation(expression, scope);
    case "postfix":
      return evaluatePostfix(expression, scope);
    case "parenthesised":
      return evaluate(expression.inner, scope);
    case "prefix":
      return evaluatePrefix(expression, scope);
    case "if":
      for (const { condition, value } of expression.branches) {
        if (holds(condition, scope)) return evaluate(value, scope);
      }
      return evaluate(expression.otherwise, scope);
    case "lambda":
      return new Closure(expression, scope);
    case "list":
      spendSteps(8);
      reserveList(expression.items.length);
      return listOf(mapAll(expression.items, (item) => evaluate(item, scope)));
    case "comprehension":
      return evaluateComprehension(expression, scope);
    case "record":
      return evaluateRecord(expression, scope);
    case "block":
      return evaluateBlock(expression, scope);
    case "invalid":
      throw new Error("an expression with a syntax error was evaluated");
  }
}

export function truthOf(value: Value, span: Span): boolean {
  if (typeof value === "boolean") return value;
  throw faultAt(span, "wrong-type", `a condition must be true or false, not ${describeValue(value)}`);
}

function holds(condition: Expression, scope: Scope): boolean {
  return truthOf(evaluate(condition, scope), condition.span);
}

function calculate(operator: ArithmeticOperator, left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number") return onNumbers[operator](left, right);
  return arithmetic(operator, left, right);
}

export function applyOperator(operator: ArithmeticOperator | ComparisonOperator, left: Value, right: Value): Value {
  switch (operator) {
    case "+":
    case "-":
    case "*":
    case "/":
    case "^":
      return calculate(operator, left, right);
    default:
      return compare(operator, left, right);
  }
}

function evaluatePrefix({ operator, operand, span }: Prefix, scope: Scope): Value {
  if (operator === "not") return !holds(operand, scope);
  try {
    return calculate("-", 0, evaluate(operand, scope));
  } catch (error) {
    throw placed(error, span);
  }
}

function evaluateOperation({ first, rest }: Operation, scope: Scope): Value {
  let value = evaluate(first, scope);
  for (const { operator, operand } of rest) {
    if (operator === "and" || operator === "or") {
      if (truthOf(value, first.span) === (operator === "or")) return value;
      value = holds(operand, scope);
      continue;
    }
    const right = evaluate(operand, scope);
    try {
      value = applyOperator(operator, value, right);
    } catch (error) {
      throw placed(error, spanning(first.span, operand.span));
    }
  }
  return value;
}

function evaluateComprehension({ body, variable, list, filter }: Comprehension, scope: Scope): Value {
  const items = evaluate(list, scope);
  if (!isList(items)) {
    const hint = describeValue(items) === "a table" ? "use `rows(…)` to go through a table" : undefined;
    throw faultAt(list.span, "wrong-type", `\`for\` goes through a list, not ${describeValue(items)}`, hint);
  }
  spendSteps(8 + items.length);
  const made = new ListBuilder(items.length);
  for (let index = 0; index < items.length; index++) {
    const inner = scope.bind(variable.name, items[index]);
    const mark = memoryMark();
    const item = !filter || holds(filter, inner) ? evaluate(body, inner) : undefined;
    releaseWorkings(mark, item ?? false);
    if (item !== undefined) made.add(item);
  }
  return made.finish();
}

function evaluateCall(callee: Value, step: CallStep, span: Span, scope: Scope): Value {
  if (!(callee instanceof FunctionValue)) {
    throw faultAt(span, "wrong-type", `only a function can be called, not ${describeValue(callee)}`);
  }
  const passed = mapAll(
    step.arguments,
    ({ name, value: expression }): Passed => ({
      name: name?.name,
      value: evaluate(expression, scope),
      span: expression.span,
      expression,
    }),
  );
  return callFunction(callee, passed, span);
}

function evaluatePostfix({ target, steps }: Postfix, scope: Scope): Value {
  let value = evaluate(target, scope);
  for (const step of steps) {
    const span = spanning(target.span, step.span);
    try {
      if (step.kind === "call") value = evaluateCall(value, step, span, scope);
      else if (step.kind === "member") value = readMember(value, step.name);
      else if (step.kind === "index") value = readItem(value, evaluate(step.index, scope), span);
      else value = evaluateWith(value, step, scope);
    } catch (error) {
      throw placed(error, span);
    }
  }
  return value;
}
