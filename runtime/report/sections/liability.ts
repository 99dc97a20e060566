import type { BlockValue, Value } from "../../library/value.ts";
import type { Fact, Figure, Grid, Part, Row } from "../document.ts";
import { amountsLike, percent } from "../figures.ts";
import { namesAt, numberAt, resultAt } from "../read-result.ts";
import { asWritten } from "./in-brief.ts";
import { methodText } from "./method-text.ts";

type Amount = (value: number | null) => Figure;

const BOOKED = "Booked";

function marginTable(block: BlockValue, compared: readonly string[], amount: Amount): Grid {
  const methods = [block, ...compared.map((name) => resultAt(block, "compare", name))];
  const byMethod = (label: string, result: string, show: Amount): Row => ({
    label,
    entries: methods.map((method) => show(numberAt(method, result))),
  });
  const shared = (label: string, figure: number | null): Row => ({ label, entries: methods.map(() => amount(figure)) });
  const serviceMargin = block.allFields.get("service_margin")?.value;
  const rows = [
    shared("Best estimate", numberAt(block, "best_estimate")),
    { ...byMethod("Risk margin", "margin", amount), strong: true },
    ...(typeof serviceMargin === "number" ? [shared("Service margin", serviceMargin)] : []),
    ...(block.allFields.has("own_credit") ? [shared("Own credit effect", numberAt(block, "own_credit_effect"))] : []),
    byMethod("Value", "value", amount),
    byMethod("Margin ratio", "margin_ratio", percent),
    byMethod("Confidence level", "confidence", percent),
  ];
  return { kind: "grid", headings: ["", BOOKED, ...compared], rows };
}

function methods(block: BlockValue, compared: readonly string[]): Fact[] {
  const booked = block.allFields.get("margin");
  const others = block.allFields.get("compare");
  return [
    { label: `${BOOKED} method`, entry: booked ? asWritten(booked.span) : "" },
    ...compared.map((name) => ({ label: name, entry: others ? methodText(others, name) : "" })),
  ];
}

function background(block: BlockValue, amount: Amount): Fact[] {
  const figures = [
    ["Undiscounted", "nominal"],
    ["Standard deviation", "sd"],
    ["Opening capital", "capital"],
    ["Gain at issue", "gain_at_issue"],
  ].map(([label, result]) => ({ label, result, value: numberAt(block, result) }));
  const repeatsTheEstimate = (result: string, value: number): boolean =>
    result === "nominal" && value === numberAt(block, "best_estimate");
  return figures
    .filter(({ result, value }) => value !== null && !repeatsTheEstimate(result, value))
    .map(({ label, value }) => ({ label, entry: amount(value) }));
}

function exitValueNotes({ allFields }: BlockValue): Part[] {
  const notes = [
    allFields.has("own_credit") && "Own credit belongs to an exit value: IFRS 17 and Solvency II exclude it.",
    allFields.has("premium") && "A gain at issue belongs to an exit value: IFRS 17 defers it.",
  ];
  return notes.filter((text) => text !== false).map((text) => ({ kind: "note", text }));
}

export function liabilityParts(block: BlockValue): Part[] {
  const compared = namesAt(block, "compare");
  const amount = amountsLike(numberAt(block, "best_estimate"), numberAt(block, "margin"));
  return [
    marginTable(block, compared, amount),
    { kind: "facts", facts: background(block, amount) },
    { kind: "facts", facts: methods(block, compared) },
    ...exitValueNotes(block),
  ];
}

/** Several liabilities, one to a row. */
export function liabilityList(blocks: ReadonlyMap<string, Value>): Grid {
  const sizes = (result: string): number =>
    [...blocks.values()].reduce((most: number, block) => Math.max(most, Math.abs(numberAt(block, result) ?? 0)), 0);
  const amount = amountsLike(sizes("best_estimate"), sizes("margin"));
  const rows = [...blocks].map(([label, block]) => ({
    label,
    entries: [
      ...["best_estimate", "margin", "value"].map((result) => amount(numberAt(block, result))),
      percent(numberAt(block, "confidence")),
    ],
  }));
  return { kind: "grid", headings: ["", "Best estimate", "Risk margin", "Value", "Confidence level"], rows };
}
