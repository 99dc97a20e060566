import type { Evaluation } from "../../evaluate/evaluation.ts";
import type { BlockValue } from "../../library/value.ts";
import type { Entry, Fact, Grid, Part, PlainPart } from "../document.ts";
import { amountsLike, counted, largestOf } from "../figures.ts";
import type { Reading } from "../reading.ts";
import { assumptionsOf } from "./assumptions.ts";
import { asWritten } from "./in-brief.ts";
import type { Presenter } from "./presenter.ts";
import { years } from "./tables.ts";

const MOST_YEARS_IN_BRIEF = 30;
const LONGEST_FORMULA = 400;
const BAND = [0.05, 0.95];

function scenarioCount(block: Reading): number | null {
  return block.names.length === 0 ? null : block.at(block.names[0]).at("count").number;
}

/** A column's figures, or their means over the scenarios. */
function byYear(column: Reading): Reading[] {
  return (column.length > 0 ? column : column.at("mean")).items();
}

function yearTable(block: Reading, mostYears: number): Grid {
  const columns = block.names.map((name): Entry[] => {
    const cells = byYear(block.at(name)).slice(0, mostYears);
    const amount = amountsLike(largestOf(cells));
    return cells.map((cell) => (typeof cell.value === "boolean" ? String(cell.value) : amount(cell)));
  });
  const count = scenarioCount(block);
  return {
    kind: "grid",
    title: count === null ? undefined : `Means over ${counted(count, "scenario")}`,
    headings: ["Year", ...block.names],
    rows: years(columns[0]?.length ?? 0).map((label, row) => ({ label, entries: columns.map((cells) => cells[row]) })),
  };
}

function formulas(block: Reading, evaluation: Evaluation): Fact[] {
  const columns = (block.value as BlockValue).fields.get("columns")?.expression;
  return (columns?.kind === "record" ? columns.fields : []).map(({ name, value, doc }) => ({
    label: name.name,
    entry: "",
    written: asWritten(value.span, LONGEST_FORMULA),
    doc,
    source: evaluation.relocate(value.span),
  }));
}

/** The last column is, by custom, the one that the others lead up to. */
function chart(block: Reading): Part[] {
  const name = block.names.at(-1) ?? "";
  const column = block.at(name);
  const values = byYear(column).map(({ number }) => number);
  if (values.length < 2 || values.includes(null)) return [];
  if (scenarioCount(block) === null) return [{ kind: "yearly", series: [{ label: name, style: "bars", values }] }];
  const [low, high] = BAND.map((level) => values.map((_, year) => column.item(year + 1).quantile(level).number ?? 0));
  const series = [{ label: `${name}: mean`, style: "line" as const, values }];
  return [{ kind: "yearly", series, band: { label: "5th to 95th percentile", low, high } }];
}

export const projection: Presenter = {
  summary(block: Reading): PlainPart[] {
    const more = (block.given("years").number ?? 0) - MOST_YEARS_IN_BRIEF;
    const note: PlainPart = { kind: "note", text: `${counted(more, "more year")} in the JSON and CSV formats.` };
    return [yearTable(block, MOST_YEARS_IN_BRIEF), ...(more > 0 ? [note] : [])];
  },
  full: (block: Reading, evaluation: Evaluation): Part[] => [
    ...chart(block),
    yearTable(block, Number.POSITIVE_INFINITY),
    assumptionsOf(block, evaluation),
    { kind: "facts", title: "Columns", facts: formulas(block, evaluation) },
  ],
};
