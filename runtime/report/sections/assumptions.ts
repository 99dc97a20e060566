import type { Declaration } from "../../../language/program.ts";
import type { Evaluation } from "../../evaluate/evaluation.ts";
import { BlockValue, FunctionValue, type Given, LibraryValue, RecordValue, Results } from "../../library/value.ts";
import type { Entry, Fact, Facts } from "../document.ts";
import { asPhrase, entryText, isFigure, plainRate } from "../figures.ts";
import type { Reading } from "../reading.ts";
import { asWritten, briefly } from "./in-brief.ts";

const ROOM_IN_A_REPORT = 240;

/** The top-level name that a field or argument merely passes on. */
export function declarationBehind({ expression, value }: Given, evaluation: Evaluation): Declaration | undefined {
  if (expression?.kind !== "name") return undefined;
  const target = evaluation.program.modules.get(expression.span.source.path)?.scope.get(expression.name);
  const declaration = target && "declaration" in target ? target.declaration : undefined;
  return declaration && evaluation.cellOf(declaration).value === value ? declaration : undefined;
}

/** Numbers, lists and records of them, and nothing to work out. */
function isLiteral(written: string): boolean {
  return /^[-\d_.%, [\]{}]+$/.test(written.replace(/\w+: |(?<=\d)bp/g, "")) && !/[\d%p\]] *-/.test(written);
}

/** Whether a value shows nothing that its expression does not: a literal, a method, a function. */
export function speaksForItself(reading: Reading, written: string): boolean {
  const { value } = reading;
  if (value instanceof LibraryValue) return Object.keys(value.summary()).length === 0;
  if (value instanceof FunctionValue || (value instanceof BlockValue && value.kind === "basis")) return true;
  if (isLiteral(written)) return true;
  if (!(value instanceof RecordValue) || value instanceof Results) return entryText(briefly(reading)) === written;
  return reading.names.every(
    (name) => typeof reading.at(name).value === "object" && speaksForItself(reading.at(name), ""),
  );
}

/** A number is shown as a percentage where it is known to be one, or comes of adding one to something. */
export function valueInBrief(reading: Reading, written: string, isRate = false): Entry {
  const addsRates = /^[\w.%]+( [+-] [\w.%]+)*$/.test(written) && /\d(%|bp)/.test(written);
  return reading.number !== null && Math.abs(reading.number) < 10 && (isRate || addsRates)
    ? plainRate(reading)
    : briefly(reading);
}

export function assumption(
  label: string,
  reading: Reading,
  { span, doc }: Pick<Given, "span" | "doc">,
  evaluation: Evaluation,
  isRate = false,
): Fact {
  const written = asWritten(span, ROOM_IN_A_REPORT);
  const value = valueInBrief(reading, written, isRate);
  const figure = reading.number === null ? undefined : asPhrase(value).find(isFigure);
  return {
    label,
    entry: speaksForItself(reading, written) ? "" : value,
    written,
    doc,
    figure,
    source: evaluation.relocate(span),
  };
}

/** What went in, in the order of the definition. Formulas are left to a table of their own. */
function inputsOf({ value }: Reading): [name: string, given: Given, isRate: boolean][] {
  const isBlock = value instanceof BlockValue;
  const making = value instanceof Results ? value.madeBy : undefined;
  const slots = isBlock ? value.definition.fields : (making?.definition.forms[0].parameters ?? []);
  const place = (name: string): number => slots.findIndex((slot) => slot.name === name);
  return [...((isBlock ? value.allFields : making?.given) ?? [])]
    .filter(([name]) => !isBlock || name !== value.definition.formulas?.field)
    .sort(([a], [b]) => place(a) - place(b))
    .map(([name, given]) => [name, given, slots[place(name)]?.range?.percent !== undefined]);
}

/** A block's fields, inherited ones too, or the arguments of the call that gave these results. */
export function assumptionsOf(results: Reading, evaluation: Evaluation): Facts {
  const facts = inputsOf(results).map(([name, each, isRate]) => {
    const behind = declarationBehind(each, evaluation);
    const isMethod = each.value instanceof LibraryValue && each.value.kind === "margin method";
    const doc = each.doc ?? (isMethod ? undefined : behind?.item.doc);
    const fact = assumption(name, results.given(name), { span: each.span, doc }, evaluation, isRate);
    if (!behind || each.value instanceof BlockValue) return fact;
    const definition = asWritten(behind.value.span, ROOM_IN_A_REPORT);
    return speaksForItself(results.given(name), definition) ? { ...fact, entry: definition } : fact;
  });
  return { kind: "facts", title: "Assumptions", facts };
}
