import type * as ast from "../ast.ts";
import { type Brackets, bracketed, FIELDS, ITEMS, NUMBERS, ONE_VALUE, ROWS } from "./brackets.ts";
import type { Break } from "./layout.ts";
import type { Writer } from "./writer.ts";

export const INDENTED: Break = { kind: "break", indent: 1, flat: " " };
const LEVEL: Break = { kind: "break", indent: 0, flat: " " };

function isNumber(node: ast.Expression): boolean {
  return (node.kind === "prefix" && node.operator === "-" ? node.operand : node).kind === "number";
}

/** A number, `rate` or `motor.margin`, which has nowhere to break. */
function isSimple(node: ast.Expression): boolean {
  if (node.kind === "postfix") return node.target.kind === "name" && node.steps.every(({ kind }) => kind === "member");
  return node.kind === "name" || isNumber(node);
}

/** `3 * [ … ]` or `( … ) / 2`, which reads better broken at its brackets than at its operator. */
function breaksAtBrackets({ first, rest }: ast.Operation): boolean {
  const sides = [first, rest[0].operand];
  const others = sides.filter((side) => !isSimple(side));
  return rest.length === 1 && others.length === 1 && others[0].kind !== "operation";
}

function listStyle({ items }: ast.ListExpression): Brackets {
  if (items.every(isNumber)) return NUMBERS;
  const isTable = items.length > 1 && items.every((item) => item.kind === "list" && item.items.every(isSimple));
  return isTable ? ROWS : ITEMS;
}

/** The value after `=`, `:` or `=>`. One with no brackets to break at moves to the next line if it is too long. */
export function hanging(out: Writer, node: ast.Expression): void {
  if (node.kind === "if" || (node.kind === "operation" && !breaksAtBrackets(node))) {
    out.beginBeforeGap();
    out.add(INDENTED);
    expression(out, node, LEVEL);
    out.end();
  } else {
    out.space();
    expression(out, node);
  }
}

function labelled(out: Writer, value: ast.Expression): void {
  out.token();
  out.token();
  hanging(out, value);
}

export function record(out: Writer, { fields }: ast.RecordExpression, style = FIELDS): void {
  bracketed(out, style, fields, ({ value }) => labelled(out, value));
}

function enclosed(out: Writer, inner: ast.Expression): void {
  bracketed(out, ONE_VALUE, [inner], () => expression(out, inner, LEVEL));
}

function comprehension(out: Writer, { body, list, filter }: ast.Comprehension): void {
  bracketed(out, ONE_VALUE, [body], () => {
    expression(out, body);
    out.add(INDENTED);
    out.words(3);
    expression(out, list);
    if (!filter) return;
    out.add(INDENTED);
    out.words(1);
    expression(out, filter);
  });
}

function operation(out: Writer, node: ast.Operation, continuation: Break): void {
  const staysTogether = breaksAtBrackets(node);
  out.begin();
  expression(out, node.first);
  for (const { operand } of node.rest) {
    if (staysTogether) out.space();
    else out.add(continuation);
    // With a space after it, a `-` that starts a line still subtracts.
    out.leadingOperator();
    expression(out, operand);
  }
  out.end();
}

function conditional(out: Writer, { branches, otherwise }: ast.Conditional, continuation: Break): void {
  out.begin();
  for (const [at, { condition, value }] of branches.entries()) {
    out.begin();
    out.words(at === 0 ? 1 : 2);
    expression(out, condition);
    out.add(INDENTED);
    out.words(1);
    expression(out, value);
    out.end();
    out.add(continuation);
  }
  out.token();
  hanging(out, otherwise);
  out.end();
}

function lambda(out: Writer, { parameters, body }: ast.Lambda): void {
  if (out.isAt("(")) bracketed(out, ITEMS, parameters, () => out.token());
  else out.token();
  out.space();
  out.token();
  hanging(out, body);
}

function call(out: Writer, { arguments: given }: ast.CallStep): void {
  const only = given.length === 1 && !given[0].name ? given[0].value : undefined;
  if (only && ["list", "comprehension", "record", "block"].includes(only.kind) && !out.hasCommentInside()) {
    out.token();
    expression(out, only);
    out.dropComma();
    out.token();
  } else bracketed(out, ITEMS, given, ({ name, value }) => (name ? labelled(out, value) : expression(out, value)));
}

function postfix(out: Writer, { target, steps }: ast.Postfix): void {
  expression(out, target);
  // `1.x` would be read as one malformed number.
  if (target.kind === "number" && steps[0].kind === "member") out.space();
  for (const step of steps) {
    if (step.kind === "call") call(out, step);
    else if (step.kind === "index") enclosed(out, step.index);
    else if (step.kind === "member") {
      out.token();
      out.token();
    } else {
      out.space();
      out.words(1);
      record(out, step.record);
    }
  }
}

/** `continuation` starts its later lines: level with the first where it has its lines to itself. */
export function expression(out: Writer, node: ast.Expression, continuation = INDENTED): void {
  if (node.kind === "list") bracketed(out, listStyle(node), node.items, (item) => expression(out, item));
  else if (node.kind === "comprehension") comprehension(out, node);
  else if (node.kind === "record") record(out, node);
  else if (node.kind === "parenthesised") enclosed(out, node.inner);
  else if (node.kind === "operation") operation(out, node, continuation);
  else if (node.kind === "if") conditional(out, node, continuation);
  else if (node.kind === "lambda") lambda(out, node);
  else if (node.kind === "postfix") postfix(out, node);
  else if (node.kind === "block") {
    out.words(1);
    record(out, node.record);
  } else if (node.kind === "prefix") {
    out.token();
    if (node.operator === "not") out.space();
    expression(out, node.operand);
  } else out.token();
}
