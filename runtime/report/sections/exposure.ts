import type { Evaluation } from "../../evaluate/evaluation.ts";
import type { BlockValue } from "../../library/value.ts";
import type { Entry, Part, PlainPart, Row } from "../document.ts";
import { amountsLike, plain, plainRate } from "../figures.ts";
import type { Reading } from "../reading.ts";
import { assumptionsOf } from "./assumptions.ts";
import type { Presenter } from "./presenter.ts";

const MEASURES = { sd: "Standard deviation", value_at_risk: "Value at risk", adjustment: "Risk adjustment" };

function summary(block: Reading): PlainPart[] {
  const measures = Object.entries(MEASURES).filter(([name]) => block.at(name).at("total").number !== null);
  const amount = amountsLike(...measures.map(([name]) => block.at(name).at("total").number));
  const row = (label: string, pick: (measure: Reading) => Reading): Row => ({
    label,
    entries: measures.map(([name]) => amount(pick(block.at(name)))),
  });
  const rows = [
    ...block
      .at("sd")
      .at("by_risk")
      .names.map((risk) => row(risk, (measure) => measure.at("by_risk").at(risk))),
    row("Together, uncorrelated", (measure) => measure.at("uncorrelated")),
    row("Effect of correlation", (measure) => measure.at("correlation_effect")),
    { ...row("Total", (measure) => measure.at("total")), strong: true },
  ];
  const facts = [
    { label: "Value", figure: block.given("value") },
    { label: "Risk-adjusted value", figure: block.at("risk_adjusted_value") },
  ].flatMap(({ label, figure }) => (figure.number === null ? [] : { label, entry: amount(figure) }));
  const [level, multiple] = [block.given("level"), block.given("multiple")];
  const basis: Entry =
    multiple.number === null
      ? level.number === null
        ? "99%"
        : plainRate(level)
      : [plain(multiple), " standard deviations"];
  return [
    { kind: "grid", headings: ["Risk", ...measures.map(([, heading]) => heading)], rows },
    { kind: "facts", facts: [...facts, { label: "Value at risk taken at", entry: basis }] },
  ];
}

export const exposure: Presenter = {
  summary,
  full(block: Reading, evaluation: Evaluation): Part[] {
    const { doc, formula, reference } = (block.value as BlockValue).definition;
    const method: Part = {
      kind: "method",
      title: "Method",
      written: "exposure",
      paragraphs: [doc],
      formula,
      reference,
    };
    return [...summary(block), assumptionsOf(block, evaluation), method];
  },
};
