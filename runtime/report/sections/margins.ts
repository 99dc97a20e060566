import type { BlockValue, Given } from "../../library/value.ts";
import type { Fact, Grid, Note, Row } from "../document.ts";
import { amountsLike, fixed, largestOf, percent, plain, rate, type Show } from "../figures.ts";
import type { Reading } from "../reading.ts";
import { comparedMethod } from "./method.ts";

// The tables that liabilities and portfolios share.

export const BOOKED = "Booked";

export function amountsOf(...blocks: Reading[]): Show {
  return amountsLike(...["best_estimate", "margin"].map((name) => largestOf(blocks.map((block) => block.at(name)))));
}

/** By label: the booked method, then the compared ones. */
export function methodsOf(block: Reading): [string, Given][] {
  const { allFields } = block.value as BlockValue;
  const compare = allFields.get("compare");
  const compared = block.at("compare").names.map((name) => [name, compare && comparedMethod(compare, name)] as const);
  return [[BOOKED, allFields.get("margin")] as const, ...compared].flatMap(([label, method]) =>
    method ? [[label, method]] : [],
  );
}

function byMethod(block: Reading): { headings: string[]; under: Reading[] } {
  const compare = block.at("compare");
  return { headings: ["", BOOKED, ...compare.names], under: [block, ...compare.names.map((name) => compare.at(name))] };
}

export function marginTable(block: Reading, amount: Show): Grid {
  const { headings, under } = byMethod(block);
  const varying = (label: string, result: string, show: Show): Row => ({
    label,
    entries: under.map((method) => show(method.at(result))),
  });
  const shared = (label: string, figure: Reading): Row => ({ label, entries: under.map(() => amount(figure)) });
  const has = (field: string): boolean => block.given(field).value !== undefined;
  const rows = [
    shared("Best estimate", block.at("best_estimate")),
    { ...varying("Risk margin", "margin", amount), strong: true },
    ...(has("service_margin") ? [shared("Service margin", block.given("service_margin"))] : []),
    ...(has("own_credit") ? [shared("Own credit effect", block.at("own_credit_effect"))] : []),
    varying("Value", "value", amount),
    varying("Margin ratio", "margin_ratio", percent),
    varying("Confidence level", "confidence", percent),
  ];
  return { kind: "grid", headings, rows };
}

export function impliedTable(block: Reading): Grid {
  const { headings, under } = byMethod(block);
  const terms: [string, string, Show][] = [
    ["Standard deviations", "sd_multiple", fixed(3)],
    ["Exponential weight, k", "k", fixed(3)],
    ["Wang transform, λ", "lambda", fixed(3)],
    ["Risk aversion", "aversion", plain],
    ["Cost of capital, in arrears", "cost_of_capital", rate],
    ["Cost of capital, in advance", "cost_of_capital_in_advance", rate],
    ["Risk-adjusted discount rate", "discount_rate", rate],
  ];
  const rows = terms.map(([label, name, show]) => ({
    label,
    entries: under.map((method) => show(method.at("implied").at(name))),
  }));
  return { kind: "grid", title: "The same margin in other methods’ terms", headings, rows };
}

export function background(block: Reading, amount: Show): Fact[] {
  const isDiscounted = block.at("nominal").number !== block.at("best_estimate").number;
  return [
    ...(isDiscounted ? [["Undiscounted", "nominal"]] : []),
    ["Standard deviation", "sd"],
    ["Opening capital", "capital"],
    ["Gain at issue", "gain_at_issue"],
  ]
    .filter(([, result]) => block.at(result).number !== null)
    .map(([label, result]) => ({ label, entry: amount(block.at(result)) }));
}

/** Where the figures are right for what was written, but are easily taken for something else. */
export function readingNotes(block: Reading): Note[] {
  const has = (field: string): boolean => block.given(field).value !== undefined;
  const isUndiscounted =
    has("distribution") && !has("payments") && has("discount") && block.given("discount").number !== 0;
  const isCertain = has("cashflows") && !has("uncertainty") && block.at("sd").number === 0;
  return [
    ...(isUndiscounted
      ? ["With no payments given, the distribution is taken as a present value and is not discounted."]
      : []),
    ...(isCertain ? ["With no uncertainty given, the confidence level treats the cash flows as certain."] : []),
  ].map((text) => ({ kind: "note", text }));
}

export function exitValueNotes(block: Reading): Note[] {
  return [
    ["own_credit", "Own credit is for an exit value only. IFRS 17 and Solvency II exclude it."],
    ["premium", "A gain at issue belongs to an exit value: IFRS 17 defers it."],
  ]
    .filter(([field]) => block.given(field).value !== undefined)
    .map(([, text]) => ({ kind: "note", text }));
}

/** Several liabilities, one to a row. */
export function valuationList(blocks: readonly (readonly [label: string, block: Reading])[]): Grid {
  const amount = amountsOf(...blocks.map(([, block]) => block));
  const rows = blocks.map(([label, block]) => ({
    label,
    entries: [
      ...["best_estimate", "margin", "value"].map((name) => amount(block.at(name))),
      percent(block.at("confidence")),
    ],
    strong: block.names.includes("allocation"),
  }));
  return { kind: "grid", headings: ["", "Best estimate", "Risk margin", "Value", "Confidence level"], rows };
}
