import type { Evaluation } from "../../evaluate/evaluation.ts";
import type { Part, PlainPart, Series } from "../document.ts";
import type { Show } from "../figures.ts";
import type { Reading } from "../reading.ts";
import { assumptionsOf } from "./assumptions.ts";
import { accuracyNotes, distributionParts } from "./distribution.ts";
import {
  amountsOf,
  BOOKED,
  background,
  exitValueNotes,
  impliedTable,
  marginTable,
  methodsOf,
  readingNotes,
} from "./margins.ts";
import { methodPart, methodText, workingParts } from "./method.ts";
import type { Presenter } from "./presenter.ts";
import { gridOf, years } from "./tables.ts";

function runoffParts(runoff: Reading, amount: Show): Part[] {
  const { length } = runoff.at("year");
  if (length < 2) return [];
  const series = (label: string, column: string, style: Series["style"]): Series => ({
    label,
    style,
    values: runoff
      .at(column)
      .items()
      .map(({ number }) => number),
  });
  return [
    {
      kind: "yearly",
      title: "Run-off, at the start of each year",
      series: [
        series("Best estimate", "best_estimate", "bars"),
        series("Risk margin", "margin", "bars"),
        series("Capital", "capital", "line"),
      ].filter(({ values }) => values.length > 0),
    },
    gridOf("Year", years(length), [
      ["Unpaid", runoff.at("unpaid"), amount],
      ["Best estimate", runoff.at("best_estimate"), amount],
      ["Capital", runoff.at("capital"), amount],
      ["Risk margin", runoff.at("margin"), amount],
      ["Release", runoff.at("release"), amount],
    ]),
  ];
}

/** `extra` follows the margins: what a portfolio adds to a liability. */
export function valuationPresenter(extra: (block: Reading, amount: Show) => PlainPart[]): Presenter {
  const headlines = (block: Reading, amount: Show): PlainPart[] => [
    marginTable(block, amount),
    { kind: "facts", facts: background(block, amount) },
    ...readingNotes(block),
    ...exitValueNotes(block),
    ...extra(block, amount),
  ];
  return {
    summary(block: Reading): PlainPart[] {
      const methods = methodsOf(block).map(([label, method], index) => ({
        label: index === 0 ? `${BOOKED} method` : label,
        entry: methodText(method),
      }));
      return [...headlines(block, amountsOf(block)), { kind: "facts", facts: methods }];
    },
    full(block: Reading, evaluation: Evaluation): Part[] {
      const amount = amountsOf(block);
      const [[, booked], ...compared] = methodsOf(block);
      return [
        ...headlines(block, amount),
        ...distributionParts(block, amount),
        assumptionsOf(block, evaluation),
        methodPart(booked, evaluation, "Booked method"),
        ...workingParts(block.at("details"), amount),
        ...runoffParts(block.at("runoff"), amount),
        ...compared.map(([name, method]) => methodPart(method, evaluation, `Compared: ${name}`)),
        impliedTable(block),
        ...accuracyNotes(block),
      ];
    },
  };
}

export const liability: Presenter = valuationPresenter(() => []);
