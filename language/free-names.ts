import type { Expression, Identifier, Step } from "./ast.ts";

export function partsOfStep(step: Step): readonly Expression[] {
  if (step.kind === "call") return step.arguments.map(({ value }) => value);
  return step.kind === "index" ? [step.index] : step.kind === "with" ? [step.record] : [];
}

/** The expressions directly inside one, in the order written. */
export function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "parenthesised":
      return [expression.inner];
    case "prefix":
      return [expression.operand];
    case "list":
      return expression.items;
    case "comprehension":
      return [expression.body, expression.list, ...(expression.filter ? [expression.filter] : [])];
    case "lambda":
      return [expression.body];
    case "record":
      return expression.fields.map(({ value }) => value);
    case "block":
      return [expression.record];
    case "operation":
      return [expression.first, ...expression.rest.map(({ operand }) => operand)];
    case "if":
      return [...expression.branches.flatMap(({ condition, value }) => [condition, value]), expression.otherwise];
    case "postfix":
      return [expression.target, ...expression.steps.flatMap(partsOfStep)];
    default:
      return [];
  }
}

function bindersOver(expression: Expression, part: Expression): readonly Identifier[] {
  if (expression.kind === "lambda") return expression.parameters;
  return expression.kind === "comprehension" && part !== expression.list ? [expression.variable] : [];
}

function collect(expression: Expression): Set<string> {
  const names = new Set(expression.kind === "name" ? [expression.name] : []);
  for (const part of partsOf(expression)) {
    const bound = new Set(bindersOver(expression, part).map(({ name }) => name));
    for (const name of freeNames(part)) if (!bound.has(name)) names.add(name);
  }
  return names;
}

const NONE: ReadonlySet<string> = new Set();
const known = new WeakMap<Expression, ReadonlySet<string>>();

/** The names that an expression takes from around it. */
export function freeNames(expression: Expression): ReadonlySet<string> {
  if (expression.kind === "number") return NONE;
  let names = known.get(expression);
  if (!names) {
    names = collect(expression);
    known.set(expression, names);
  }
  return names;
}
