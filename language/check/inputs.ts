import type { Expression } from "../ast.ts";
import { describeType } from "../describe-type.ts";
import { type Advice, errorAt, replacing } from "../faults.ts";
import type { Parameter } from "../signature.ts";
import { numberType, type Type, unknownType } from "../types.ts";
import type { Context } from "./context.ts";
import { expectedField, fits, optionsOf } from "./fit.ts";
import { checkLiterals, isPlainNumber, withoutParentheses } from "./literals.ts";

function adviseOnType(context: Context, value: Expression, actual: Type, expected: Type): Advice {
  if (actual.kind === "function" && value.kind === "name") {
    const form = actual.forms?.find(({ returns }) => returns.kind !== "unknown" && fits(returns, expected));
    const needed = form?.parameters.filter(({ required }) => required).map(({ name }) => name);
    if (needed) {
      const call = `${value.name}(${needed.join(", ")})`;
      return { hint: `call it: \`${call}\``, ...(needed.length === 0 && { fix: replacing(value.span, call) }) };
    }
  }
  const members = actual.kind === "block" ? context.catalog.blocks.get(actual.name)?.results(actual.given) : undefined;
  if (members && value.kind === "name" && [...members.values()].some(({ type }) => fits(type, expected))) {
    return { hint: `read one of its results, as in \`${value.name}.…\`` };
  }
  if (value.kind === "text" && /^-?\d+(\.\d+)?%?$/.test(value.value) && fits({ kind: "number" }, expected)) {
    return { hint: "a number is written without quotes", fix: replacing(value.span, value.value) };
  }
  const needsList = optionsOf(expected).some(
    (option) => option.kind === "list" && option.item.kind !== "unknown" && fits(actual, option.item),
  );
  return needsList ? { hint: "a list is written in square brackets" } : {};
}

/** Reports a value that cannot be of the expected type; of a written list or record, the part at fault. */
export function checkType(context: Context, subject: string, value: Expression, expected: Type): boolean {
  const actual = context.types.get(value) ?? (isPlainNumber(value) ? numberType : unknownType);
  const inner = withoutParentheses(value);
  if (inner.kind === "list" || inner.kind === "record") {
    const options = optionsOf(expected).filter(({ kind }) => kind === inner.kind || kind === "unknown");
    const only = options.length === 1 ? options[0] : undefined;
    if (only?.kind === "list" && inner.kind === "list") {
      const each = subject.startsWith("each") ? subject : `each item of ${subject}`;
      return inner.items.every((item) => checkType(context, each, item, only.item));
    }
    if (only?.kind === "record" && inner.kind === "record" && !context.reporter.isDamaged(inner.span)) {
      return inner.fields
        .map(({ name: { name }, value }) =>
          checkType(context, `\`${name}\` in ${subject}`, value, expectedField(only, name)),
        )
        .every(Boolean);
    }
  }
  if (fits(actual, expected)) return true;
  const message = `${subject} must be ${describeType(expected)}, not ${describeType(actual)}`;
  context.reporter.report(errorAt(value.span, "wrong-type", message, adviseOnType(context, inner, actual, expected)));
  return false;
}

/** Holds an argument or a field, whose type is already recorded, to what its parameter takes. */
export function checkInput(context: Context, parameter: Parameter, value: Expression): void {
  if (checkType(context, `\`${parameter.name}\``, value, parameter.type)) checkLiterals(context, parameter, value);
}
