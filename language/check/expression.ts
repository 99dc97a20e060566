import type { Comprehension, Conditional, Expression, Lambda, ListExpression, NameExpression } from "../ast.ts";
import type { Catalog, FunctionEntry } from "../signature.ts";
import { booleanType, failureType, listType, numberType, type Type, textType, unknownType } from "../types.ts";
import { checkBlock, checkRecord } from "./blocks.ts";
import type { Context } from "./context.ts";
import { join, joinAll, listOf } from "./fit.ts";
import { checkType } from "./inputs.ts";
import { isPlainNumber } from "./literals.ts";
import { checkOperation, checkPrefix } from "./operators.ts";
import { checkPostfix } from "./postfix.ts";
import type { Reporter } from "./reporter.ts";

function functionType({ forms }: FunctionEntry): Type {
  return { kind: "function", forms };
}

function typeOfName({ targets, types }: Context, name: NameExpression): Type {
  const target = targets.get(name);
  if (!target) return unknownType;
  if (target.kind === "local") return types.get(target.binder) ?? unknownType;
  if (target.kind !== "library") return target.declaration?.type ?? unknownType;
  const { entry } = target;
  return entry.kind === "function" ? functionType(entry) : entry.kind === "constant" ? entry.type : unknownType;
}

function guarded(context: Context, expression: Expression): Type {
  context.guards++;
  const type = context.typeOf(expression);
  context.guards--;
  return type;
}

function checkConditional(context: Context, { branches, otherwise }: Conditional): Type {
  const types = branches.map(({ condition, value }) => {
    guarded(context, condition);
    checkType(context, "a condition", condition, booleanType);
    return guarded(context, value);
  });
  const outcomes = [...types, guarded(context, otherwise)].filter((type) => type !== failureType);
  return outcomes.length > 0 ? joinAll(outcomes) : failureType;
}

function checkComprehension(context: Context, { body, variable, list, filter }: Comprehension): Type {
  const source = context.typeOf(list);
  checkType(context, "what follows `in`", list, listType(unknownType));
  context.types.set(variable, source.kind === "list" ? source.item : unknownType);
  if (filter) {
    guarded(context, filter);
    checkType(context, "a condition", filter, booleanType);
  }
  return listOf(guarded(context, body));
}

function checkList(context: Context, { items }: ListExpression): Type {
  let joined: Type | undefined;
  for (const item of items) {
    const type = isPlainNumber(item) ? numberType : context.typeOf(item);
    joined = joined ? join(joined, type) : type;
  }
  return listOf(joined ?? unknownType);
}

function checkLambda(context: Context, lambda: Lambda): Type {
  const parameters = lambda.parameters.map(({ name }) => ({ name, type: unknownType, required: true }));
  return { kind: "function", forms: [{ parameters, returns: guarded(context, lambda.body) }] };
}

function infer(context: Context, expression: Expression): Type {
  switch (expression.kind) {
    case "number":
      return numberType;
    case "text":
      return textType;
    case "boolean":
      return booleanType;
    case "invalid":
      return unknownType;
    case "name":
      return typeOfName(context, expression);
    case "parenthesised":
      return context.typeOf(expression.inner);
    case "list":
      return checkList(context, expression);
    case "comprehension":
      return checkComprehension(context, expression);
    case "record":
      return checkRecord(context, expression);
    case "block":
      return checkBlock(context, expression);
    case "prefix":
      return checkPrefix(context, expression);
    case "operation":
      return checkOperation(context, expression);
    case "if":
      return checkConditional(context, expression);
    case "lambda":
      return checkLambda(context, expression);
    case "postfix":
      return checkPostfix(context, expression);
  }
}

export function createContext(catalog: Catalog, reporter: Reporter, declarations: Context["declarations"]): Context {
  const context: Context = {
    catalog,
    reporter,
    declarations,
    targets: new Map(),
    types: new Map(),
    guards: 0,
    typeOf(expression: Expression): Type {
      const inferred = infer(context, expression);
      // What has a syntax error in it may not be what was meant, but a block's kind stands apart from its fields.
      const type = expression.kind !== "block" && reporter.isDamaged(expression.span) ? unknownType : inferred;
      context.types.set(expression, type);
      return type;
    },
  };
  return context;
}
