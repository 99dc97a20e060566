import type { Expression } from "../ast.ts";
import type { Diagnostic, Edit } from "../diagnostic.ts";
import { errorAt, placed, quoted, replacing } from "../faults.ts";
import { checkRange } from "../range.ts";
import type { Parameter, Range } from "../signature.ts";
import { type Span, textOf } from "../source.ts";
import { listed } from "../wording.ts";
import type { Context } from "./context.ts";
import { optionsOf } from "./fit.ts";

// Only what is written out is checked here. Arithmetic is never folded, for its branch may not be taken.

const mostNamesFollowed = 4;
/** A named list is read again at each use. */
const longestNamedList = 200;

export function withoutParentheses(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === "parenthesised") inner = inner.inner;
  return inner;
}

/** A list may hold millions of these, so the checker records no type for them there. */
export function isPlainNumber(expression: Expression): boolean {
  return (
    (expression.kind === "prefix" && expression.operator === "-" ? expression.operand : expression).kind === "number"
  );
}

export function literalNumber(expression: Expression): number | undefined {
  const inner = withoutParentheses(expression);
  if (inner.kind === "number") return inner.value;
  if (inner.kind !== "prefix" || inner.operator !== "-") return undefined;
  const operand = literalNumber(inner.operand);
  return operand === undefined ? undefined : -operand;
}

/** The expression itself, or the one that it names. A guard may be there to keep that very value out, so not in one. */
function spelledOut(context: Context, expression: Expression): Expression {
  let inner = withoutParentheses(expression);
  for (let followed = 0; inner.kind === "name" && context.guards === 0 && followed < mostNamesFollowed; followed++) {
    const target = context.targets.get(inner);
    const declaration = target && "declaration" in target ? target.declaration : undefined;
    if (!declaration || declaration.broken) break;
    inner = withoutParentheses(declaration.value);
  }
  return inner;
}

function contains(outer: Span, inner: Span): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

function whereWritten(use: Span, literal: Span): Pick<Diagnostic, "related"> {
  return contains(use, literal) ? {} : { related: [{ span: literal, message: "the value is written here" }] };
}

function checkFigures(context: Context, name: string, range: Range, value: Expression): void {
  const whole = spelledOut(context, value);
  if (whole.kind === "list" && whole.items.length > longestNamedList && !contains(value.span, whole.span)) return;
  const literals = whole.kind === "list" ? whole.items.map((item) => spelledOut(context, item)) : [whole];
  const faults = [...new Set(literals)].flatMap((literal) => {
    const figure = literalNumber(literal);
    if (figure === undefined || context.reporter.isDamaged(literal.span)) return [];
    const finding = checkRange(name, range, figure, textOf(literal.span));
    return finding ? [{ literal, finding }] : [];
  });
  const first = faults.find(({ finding }) => finding.severity === "error") ?? faults.at(0);
  if (!first) return;

  const { literal, finding } = first;
  const edits = faults.flatMap(({ literal: { span }, finding: { replacement } }): Edit[] =>
    replacement === undefined || context.catalog.modules.has(span.source.path) ? [] : [{ span, text: replacement }],
  );
  const title = edits.length === 1 ? `Write ${edits[0].text}` : "Write these as percentages";
  const fix = finding.replacement !== undefined && edits.length > 0 ? { title, edits } : undefined;
  const span = whole.kind === "list" && contains(value.span, literal.span) ? literal.span : value.span;
  if (finding.severity === "error") {
    context.reporter.reportOnce(literal, { ...placed(finding, span, fix), ...whereWritten(span, literal.span) });
  } else {
    // Evaluation meets the same warning and places it on the whole value, where the two merge.
    context.reporter.report({ ...placed(finding, value.span, fix), ...whereWritten(value.span, literal.span) });
  }
}

export function choicesOf({ type }: Parameter): readonly string[] | undefined {
  const texts = optionsOf(type).filter((option) => option.kind === "text");
  return texts.length > 0 && texts.every(({ choices }) => choices)
    ? texts.flatMap(({ choices }) => choices ?? [])
    : undefined;
}

function checkChoice(context: Context, parameter: Parameter, value: Expression): void {
  const literal = spelledOut(context, value);
  if (literal.kind !== "text") return;
  const choices = choicesOf(parameter);
  if (!choices || choices.includes(literal.value)) return;
  const near = context.reporter.nearest(literal.value, new Set(choices));
  const allowed = listed(
    choices.map((choice) => `"${choice}"`),
    "or",
  );
  const message = `\`${parameter.name}\` must be ${allowed}, not ${quoted(textOf(literal.span)).slice(1, -1)}`;
  const advice =
    near === undefined ? {} : { hint: `did you mean "${near}"?`, fix: replacing(literal.span, `"${near}"`) };
  const diagnostic = errorAt(value.span, "unknown-choice", message, advice);
  context.reporter.reportOnce(literal, { ...diagnostic, ...whereWritten(value.span, literal.span) });
}

/** Holds an argument or a field to its range and its choices, as far as it is written out. */
export function checkLiterals(context: Context, parameter: Parameter, value: Expression): void {
  if (parameter.range) checkFigures(context, parameter.name, parameter.range, value);
  checkChoice(context, parameter, value);
}
