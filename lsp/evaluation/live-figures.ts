import type { Expression } from "../../language/ast.ts";
import type { Evaluation } from "../../runtime/evaluate/evaluation.ts";
import {
  FunctionValue,
  LibraryValue,
  RecordValue,
  Results,
  TableValue,
  type Value,
} from "../../runtime/library/value.ts";
import { amountsLike, entryText, percent } from "../../runtime/report/figures.ts";
import { numberAt } from "../../runtime/report/read-result.ts";
import { inBrief } from "../../runtime/report/sections/in-brief.ts";
import type { Glimpse, LiveFigure } from "./messages.ts";

const HINT_ROOM = 48;
const GLIMPSE_ROOM = 200;
const MOST_MEMBERS = 1000;

/** The first of these results that a block has chooses its line. */
const HEADLINES: readonly (readonly string[])[] = [
  ["best_estimate", "margin"],
  ["reserve", "sd"],
  ["value_at_risk", "risk_adjusted_value"],
];

/** Results are read by name, so any kind of block that has them gets its line. */
export function headlineNames(results: ReadonlyMap<string, unknown>): readonly string[] | undefined {
  return HEADLINES.find(([first]) => results.has(first));
}

function headline(value: Value): string | undefined {
  if (!(value instanceof Results)) return undefined;
  const names = headlineNames(value.entries) ?? [];
  const amounts = names.map((name) => numberAt(value, name) ?? numberAt(value, name, "total"));
  if (names.length === 0 || amounts[0] === null) return undefined;
  const amount = amountsLike(...amounts);
  const parts = names.flatMap((name, index) =>
    amounts[index] === null
      ? []
      : `${name.replace("risk_", "risk-").replaceAll("_", " ")} ${entryText(amount({ number: amounts[index], address: name }))}`,
  );
  const confidence = numberAt(value, "confidence");
  if (confidence !== null)
    parts.push(`confidence ${entryText(percent({ number: confidence, address: "confidence" }))}`);
  return parts.join(" · ");
}

/** Whether the text already says what the value is. */
function isLiteral(expression: Expression): boolean {
  if (expression.kind === "list") return expression.items.every(isLiteral);
  if (expression.kind === "record") return expression.fields.every(({ value }) => isLiteral(value));
  if (expression.kind === "prefix") return isLiteral(expression.operand);
  return ["number", "text", "boolean"].includes(expression.kind);
}

function hasFigures(value: Value): boolean {
  if (value instanceof LibraryValue) return Object.keys(value.summary()).length > 0;
  return !(value instanceof FunctionValue || value instanceof Results);
}

export function liveFigures(evaluation: Evaluation): Map<string, LiveFigure> {
  return evaluation.inspectAll((value, declaration): LiveFigure | undefined => {
    const line = headline(value);
    if (line !== undefined) return { shownAs: "lens", text: line };
    if (isLiteral(declaration.value) || !hasFigures(value)) return undefined;
    return { shownAs: "hint", text: inBrief(value, HINT_ROOM) };
  });
}

function membersOf(value: Value): string[] {
  if (value instanceof TableValue) return value.table.columns.map(({ header }) => header);
  return value instanceof RecordValue ? [...value.entries.keys()] : [];
}

export function glimpseOf(value: Value): Glimpse {
  const isTelling = hasFigures(value);
  return {
    text: headline(value) ?? (isTelling ? inBrief(value, GLIMPSE_ROOM) : ""),
    members: membersOf(value).slice(0, MOST_MEMBERS),
  };
}
