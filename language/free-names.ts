import type { Expression, Identifier, Step } from "./ast.ts";

function partsOfStep(step: Step): readonly Expression[] {
  if (step.kind === "call") return step.arguments.map(({ value }) => value);
  return step.kind === "index" ? [step.index] : step.kind === "with" ? [step.record] : [];
}

function union(parts: readonly (Expression | undefined)[], without: readonly Identifier[] = []): Set<string> {
  const names = new Set<string>();
  for (const part of parts) if (part) for (const name of freeNames(part)) names.add(name);
  for (const { name } of without) names.delete(name);
  return names;
}

function collect(expression: Expression): Set<string> {
  switch (expression.kind) {
    case "name":
      return new Set([expression.name]);
    case "parenthesised":
      return union([expression.inner]);
    case "prefix":
      return union([expression.operand]);
    case "list":
      return union(expression.items);
    case "comprehension":
      return new Set([
        ...freeNames(expression.list),
        ...union([expression.body, expression.filter], [expression.variable]),
      ]);
    case "lambda":
      return union([expression.body], expression.parameters);
    case "record":
      return union(expression.fields.map(({ value }) => value));
    case "block":
      return union([expression.record]);
    case "operation":
      return union([expression.first, ...expression.rest.map(({ operand }) => operand)]);
    case "if":
      return union([
        ...expression.branches.flatMap(({ condition, value }) => [condition, value]),
        expression.otherwise,
      ]);
    case "postfix":
      return union([expression.target, ...expression.steps.flatMap(partsOfStep)]);
    default:
      return new Set();
  }
}

const known = new WeakMap<Expression, ReadonlySet<string>>();

/** The names that an expression takes from around it. */
export function freeNames(expression: Expression): ReadonlySet<string> {
  let names = known.get(expression);
  if (!names) {
    names = collect(expression);
    known.set(expression, names);
  }
  return names;
}
