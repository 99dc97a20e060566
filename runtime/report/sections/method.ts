import type { Evaluation } from "../../evaluate/evaluation.ts";
import { type Given, LibraryValue, Results } from "../../library/value.ts";
import type { Method, Part } from "../document.ts";
import { amountsLike, fixed, largestOf, plain, rate, type Show } from "../figures.ts";
import { resultAt } from "../read-result.ts";
import type { Reading } from "../reading.ts";
import { declarationBehind } from "./assumptions.ts";
import { asWritten, inBrief } from "./in-brief.ts";
import { type Column, gridOf, inWords, years } from "./tables.ts";

/** One of the compared methods, as if it were a field of its own. */
export function comparedMethod(compare: Given, name: string): Given | undefined {
  const value = resultAt(compare.value, name);
  const fields = compare.expression?.kind === "record" ? compare.expression.fields : [];
  const field = fields.find((each) => each.name.name === name);
  if (value === undefined) return undefined;
  return field
    ? { value, span: field.value.span, expression: field.value, doc: field.doc }
    : { value, span: compare.span };
}

/** As written; or, where it came out of a record from elsewhere, as the call that made it. */
export function methodText({ value, expression, span }: Given): string {
  if (expression || !(value instanceof LibraryValue) || !value.madeBy) return asWritten(span);
  const { definition, given } = value.madeBy;
  return `${definition.name}(${[...given].map(([name, each]) => `${name}: ${inBrief(each.value)}`).join(", ")})`;
}

/** In words and as a formula: the doc of the name that stands for it, then the library's. */
export function methodPart(method: Given, evaluation: Evaluation, title?: string): Method {
  const { value } = method;
  const definition = value instanceof LibraryValue || value instanceof Results ? value.madeBy?.definition : undefined;
  const behind = declarationBehind(method, evaluation);
  // What a method needs of a spec, and where else to look, is advice for its author.
  const doc = definition?.doc.replace(/ (It needs|`std\/).*?\.(?= |$)/g, "");
  return {
    kind: "method",
    title,
    written: methodText(method) + (behind ? ` = ${asWritten(behind.value.span)}` : ""),
    paragraphs: [behind?.item.doc, doc].filter((text) => text !== undefined),
    formula: definition?.formula,
    reference: definition?.reference,
  };
}

const RATES = ["rate", "tax", "level", "cost_rate", "taper"];
const PARAMETERS = ["lambda", "aversion", "multiple", "k", "chosen", "expected_utility"];

/** The figures from which a reviewer can redo the margin. */
export function workingParts(details: Reading, amount: Show): Part[] {
  const show = (name: string): Show => {
    if (RATES.includes(name)) return rate;
    if (name === "present_cost") return amountsLike(largestOf(details.at(name).items()));
    return name === "discount_factor" ? fixed(5) : PARAMETERS.includes(name) ? plain : amount;
  };
  const singles = details.names.filter((name) => details.at(name).number !== null);
  const yearly = details.names.filter((name) => details.at(name).length > 0 && name !== "margins");
  const candidates = details.at("margins").items();
  const facts = [
    ...candidates.map((margin, index) => ({ label: `Margin of method ${index + 1}`, entry: amount(margin) })),
    ...singles.map((name) => ({ label: inWords(name), entry: show(name)(details.at(name)) })),
  ];
  const columns = yearly.map((name): Column => [inWords(name), details.at(name), show(name)]);
  const byYear = yearly.length > 0 ? [gridOf("Year", years(columns[0][1].length), columns)] : [];
  return [{ kind: "facts", title: "Working", facts }, ...byYear];
}
