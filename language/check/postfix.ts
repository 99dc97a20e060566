import type { CallStep, Expression, IndexStep, MemberStep, Postfix } from "../ast.ts";
import { describeType } from "../describe-type.ts";
import { errorAt, quoted, replacing } from "../faults.ts";
import type { Catalog } from "../signature.ts";
import { type Span, textOf } from "../source.ts";
import { listType, type Member, numberType, type Type, unknownType } from "../types.ts";
import { checkWith } from "./blocks.ts";
import { checkCall } from "./calls.ts";
import type { Context } from "./context.ts";
import { fits } from "./fit.ts";
import { checkType } from "./inputs.ts";
import { literalNumber } from "./literals.ts";

/** What a step applies to. */
interface Subject {
  readonly type: Type;
  readonly span: Span;
  /** Where it is a plain name. */
  readonly name?: string;
}

/** What `.name` can read from a value of this type, where that is known. */
export function membersOf(catalog: Catalog, type: Type): ReadonlyMap<string, Member> | undefined {
  if (type.kind === "record") return type.fields;
  if (type.kind === "table") return type.columns;
  return type.kind === "block" ? catalog.blocks.get(type.name)?.results(type.given) : undefined;
}

function shown({ span }: Subject, otherwise: string): string {
  return span.end - span.start > 40 || /[\s(]/.test(textOf(span)) ? otherwise : quoted(textOf(span));
}

function reportMemberless(context: Context, subject: Subject, { name: { name, span } }: MemberStep): void {
  const entry = context.catalog.names.get(name);
  const takesIt =
    entry?.kind === "function" &&
    entry.forms.some(({ parameters: [first] }) => first && fits(subject.type, first.type));
  const call = `${name}(${subject.name ?? "…"})`;
  const advice = takesIt
    ? { hint: `write \`${call}\``, ...(subject.name && { fix: replacing({ ...subject.span, end: span.end }, call) }) }
    : { hint: subject.type.kind === "list" ? `for that of each item, write \`[x.${name} for x in …]\`` : undefined };
  const message = `${shown(subject, "this")} is ${describeType(subject.type)}, which has no \`${name}\` to read`;
  context.reporter.report(errorAt(span, "wrong-type", message, advice));
}

function checkMember(context: Context, subject: Subject, step: MemberStep): Type {
  const { type } = subject;
  const { name, span } = step.name;
  if (name === "" || type.kind === "unknown" || type.kind === "union") return unknownType;
  if (type.kind !== "record" && type.kind !== "table" && type.kind !== "block") {
    reportMemberless(context, subject, step);
    return unknownType;
  }
  const members = membersOf(context.catalog, type);
  if (!members)
    return type.kind === "table" ? listType(unknownType) : (type.kind === "record" && type.each) || unknownType;
  const isColumn = ([column]: [string, Member]): boolean => column.toLowerCase() === name.toLowerCase();
  const member = members.get(name) ?? (type.kind === "table" ? [...members].find(isColumn)?.[1] : undefined);
  if (member) return member.type;

  const noun = { record: "field", table: "column", block: "result" }[type.kind];
  const owner = shown(subject, `this ${type.kind === "block" ? type.name : type.kind}`);
  const isInput =
    type.kind === "block" && context.catalog.blocks.get(type.name)?.fields.some((field) => field.name === name);
  const advice = isInput
    ? { hint: "that is a field, and only results can be read; give its value a name with `let`" }
    : context.reporter.adviseOn(step.name, members, "it has");
  context.reporter.report(errorAt(span, `unknown-${noun}`, `${owner} has no ${noun} \`${name}\``, advice));
  return unknownType;
}

function checkPosition(context: Context, index: Expression): void {
  if (!checkType(context, "a position in a list", index, numberType)) return;
  const position = literalNumber(index);
  if (position === undefined || (Number.isInteger(position) && position >= 1)) return;
  const reason = Number.isInteger(position) ? "lists count from 1" : "a position is a whole number";
  const advice =
    position === 0
      ? { hint: "the first item is number 1", fix: replacing(index.span, "1") }
      : { hint: position === -1 ? "the last item of `a` is `a[len(a)]`" : undefined };
  context.reporter.report(errorAt(index.span, "out-of-range", `there is no item ${position}: ${reason}`, advice));
}

function checkIndex(context: Context, subject: Subject, { index, span }: IndexStep): Type {
  const { type } = subject;
  context.typeOf(index);
  const isUnsure = type.kind === "unknown" || type.kind === "union";
  const item = isUnsure ? unknownType : type.kind === "list" ? type.item : context.catalog.itemOf(type);
  if (item) checkPosition(context, index);
  else {
    const hints: Partial<Record<Type["kind"], string>> = {
      record: "read a field as `record.name`",
      table: 'read a column as `table.name` or `column(table, "Name")`',
      function: "a function is called with round brackets",
    };
    const message = `only a list has numbered items, not ${describeType(type)}`;
    context.reporter.report(errorAt(span, "wrong-type", message, { hint: hints[type.kind] }));
  }
  return item ?? unknownType;
}

function checkCallStep(context: Context, subject: Subject, step: CallStep): Type {
  const { type, name } = subject;
  const types = step.arguments.map(({ value }) => context.typeOf(value));
  if (type.kind === "function") {
    if (!type.forms) return unknownType;
    const span = { ...subject.span, end: step.span.end };
    return checkCall(
      context,
      { name: name ?? shown(subject, "`(…)`").slice(1, -1), forms: type.forms, span },
      step,
      types,
    );
  }
  if (type.kind === "unknown" || type.kind === "union") return unknownType;
  const hides = name !== undefined && context.catalog.names.get(name)?.kind === "function";
  const hints: Partial<Record<Type["kind"], string>> = {
    number: "to multiply, write `*`",
    list: "an item is read with square brackets",
    library: "use it without brackets",
  };
  const hint = hides ? `this \`${name}\` hides the library's function; give it another name` : hints[type.kind];
  const message = `${shown(subject, "this")} is ${describeType(type)}, not a function`;
  context.reporter.report(errorAt(subject.span, "not-a-function", message, { hint }));
  return unknownType;
}

export function checkPostfix(context: Context, { target, steps }: Postfix): Type {
  let subject: Subject = {
    type: context.typeOf(target),
    span: target.span,
    name: target.kind === "name" ? target.name : undefined,
  };
  for (const step of steps) {
    let type: Type;
    if (step.kind === "call") type = checkCallStep(context, subject, step);
    else if (step.kind === "member") type = checkMember(context, subject, step);
    else if (step.kind === "index") type = checkIndex(context, subject, step);
    else type = checkWith(context, subject.type, step);
    context.types.set(step, type);
    subject = { type, span: { ...target.span, end: step.span.end } };
  }
  return subject.type;
}
