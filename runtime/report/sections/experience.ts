import type { Evaluation } from "../../evaluate/evaluation.ts";
import type { BlockValue } from "../../library/value.ts";
import type { Grid, Part, PlainPart, Series, YearlyChart } from "../document.ts";
import { amountsLike, largestOf, percent, rate, type Show } from "../figures.ts";
import type { Reading } from "../reading.ts";
import { assumptionsOf } from "./assumptions.ts";
import type { Presenter } from "./presenter.ts";
import { type Column, gridOf, years } from "./tables.ts";

type Headings = Readonly<Record<string, string>>;

const LOSS_RATIOS: Headings = { unadjusted_loss_ratio: "Plain loss ratio", loss_ratio: "Adjusted loss ratio" };
const EXPENSE_RATIOS: Headings = {
  expense_ratio: "Expense ratio",
  combined_ratio: "Combined ratio",
  profit_margin: "Profit margin",
};

function givesAny(block: Reading, ...fields: string[]): boolean {
  return fields.some((field) => block.given(field).length > 0);
}

function yearlyTable(block: Reading, headings: Headings, show: Show, totalLabel: string, title?: string): Grid {
  const byYear = block.at("by_year");
  const columns = Object.entries(headings).map(([name, heading]): Column => [heading, byYear.at(name), show]);
  const grid = gridOf("Year", years(byYear.at("year").length), columns, title);
  const total = { label: totalLabel, entries: Object.keys(headings).map((name) => show(block.at(name))), strong: true };
  return { ...grid, rows: [...grid.rows, total] };
}

function ratioParts(block: Reading): PlainPart[] {
  const headings = givesAny(block, "expenses", "deferred_costs") ? { ...LOSS_RATIOS, ...EXPENSE_RATIOS } : LOSS_RATIOS;
  const basis = { label: "Adjusted for interest at", entry: rate(block.given("interest")) };
  return [yearlyTable(block, headings, percent, "All years"), { kind: "facts", facts: [basis] }];
}

function amountTable(block: Reading): Grid {
  const headings = {
    ...(givesAny(block, "unearned") && { incurred_premium: "Incurred premium" }),
    earned_premium: "Earned premium",
    incurred_claims: "Incurred claims",
    ...(givesAny(block, "active_life_reserve") && { reserve_increase: "Increase in active life reserve" }),
  };
  const amount = amountsLike(largestOf(block.at("by_year").at("earned_premium").items()));
  return yearlyTable(block, headings, amount, "Present value", "Amounts, valued at the start of each year");
}

function ratioChart(byYear: Reading): YearlyChart[] {
  if (byYear.at("year").length < 2) return [];
  const series = Object.entries(LOSS_RATIOS).map(([name, label]): Series => {
    const ratios = byYear.at(name).items();
    return { label, style: "line", values: ratios.map(({ number }) => number) };
  });
  return [{ kind: "yearly", title: "Loss ratios by year", series, percent: true }];
}

export const experience: Presenter = {
  summary: ratioParts,
  full(block: Reading, evaluation: Evaluation): Part[] {
    const { doc, formula, reference } = (block.value as BlockValue).definition;
    return [
      ...ratioParts(block),
      ...ratioChart(block.at("by_year")),
      amountTable(block),
      assumptionsOf(block, evaluation),
      { kind: "method", title: "Method", written: "experience", paragraphs: [doc], formula, reference },
    ];
  },
};
