import type { Declaration } from "../../../language/program.ts";
import type { Span } from "../../../language/source.ts";
import type { Evaluation } from "../../evaluate/evaluation.ts";
import { formulasKind } from "../../library/formulas.ts";
import { contentOf } from "../../library/shapes.ts";
import { BlockValue, FunctionValue, type Given, LibraryValue, RecordValue, Results } from "../../library/value.ts";
import type { Fact, Facts } from "../document.ts";
import { entryText, plain, rate } from "../figures.ts";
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

/** Whether a value shows nothing that its expression does not: a literal, a method, a function. */
export function speaksForItself(reading: Reading, written: string): boolean {
  const { value } = reading;
  if (value instanceof LibraryValue) return Object.keys(value.summary()).length === 0;
  if (value instanceof FunctionValue || (value instanceof BlockValue && value.kind === "basis")) return true;
  if (value instanceof RecordValue && !(value instanceof Results)) {
    return reading.names.every(
      (name) => typeof reading.at(name).value === "object" && speaksForItself(reading.at(name), ""),
    );
  }
  const areRates = /^[-\d_.%bp, [\]]+$/.test(written) && /\d(%|bp)/.test(written) && !/[\d%p] *-/.test(written);
  return areRates || entryText(briefly(reading)).replace(/[,;]/g, "") === written.replace(/[_,]/g, "");
}

export function assumption(
  label: string,
  reading: Reading,
  span: Span,
  doc: string | undefined,
  evaluation: Evaluation,
): Fact {
  const written = asWritten(span, ROOM_IN_A_REPORT);
  const entry = speaksForItself(reading, written) ? "" : briefly(reading);
  const figure = reading.number === null ? undefined : (/%|bp/.test(written) && entry === "" ? rate : plain)(reading);
  return { label, entry, written, doc, figure, source: evaluation.relocate(span) };
}

/** A block's fields, inherited ones too, or the arguments of the call that gave these results. */
export function assumptionsOf(results: Reading, evaluation: Evaluation): Facts {
  const { value } = results;
  const given =
    value instanceof BlockValue ? value.allFields : value instanceof Results ? value.madeBy?.given : undefined;
  const facts = [...(given ?? [])]
    .filter(([, each]) => !contentOf(formulasKind, each.value))
    .map(([name, each]) => {
      const behind = declarationBehind(each, evaluation);
      const isMethod = each.value instanceof LibraryValue && each.value.kind === "margin method";
      const doc = each.doc ?? (isMethod ? undefined : behind?.item.doc);
      const fact = assumption(name, results.given(name), each.span, doc, evaluation);
      if (!behind || each.value instanceof BlockValue) return fact;
      const definition = asWritten(behind.value.span, ROOM_IN_A_REPORT);
      return speaksForItself(results.given(name), definition) ? { ...fact, entry: definition } : fact;
    });
  return { kind: "facts", title: "Assumptions", facts };
}
