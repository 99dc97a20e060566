import type { BlockValue } from "../../library/value.ts";
import type { Grid, PlainPart } from "../document.ts";
import type { Show } from "../figures.ts";
import type { Reading } from "../reading.ts";
import { asWritten } from "./in-brief.ts";
import { valuationPresenter } from "./liability.ts";
import type { Presenter } from "./presenter.ts";
import { type Column, gridOf, labelsOf } from "./tables.ts";

function allocationTable(block: Reading, amount: Show): Grid {
  const allocation = block.at("allocation");
  const headings = Object.entries({
    best_estimate: "Best estimate",
    standalone: "Margin alone",
    margin: "Allocated margin",
  });
  const present = headings.filter(([name]) => allocation.at(name).length > 0);
  const columns = present.map(([name, heading]): Column => [heading, allocation.at(name), amount]);
  const grid = gridOf("Member", labelsOf(allocation.at("name")), columns, "Allocation");
  const total = { label: "Total", entries: present.map(([name]) => amount(block.at(name))), strong: true };
  return { ...grid, rows: grid.rows.length > 0 ? [...grid.rows, total] : [] };
}

export const portfolio: Presenter = valuationPresenter((block: Reading, amount: Show): PlainPart[] => {
  const dependence = (block.value as BlockValue).allFields.get("dependence");
  const figures = [
    { label: "Diversification", figure: block.at("diversification") },
    { label: "Standard error of the margin", figure: block.at("standard_error") },
  ].filter(({ label, figure }) => figure.number || (figure.number === 0 && label === "Diversification"));
  const facts = [
    { label: "Dependence", entry: dependence ? asWritten(dependence.span) : "" },
    ...figures.map(({ label, figure }) => ({ label, entry: amount(figure) })),
  ];
  const [value, estimate, margin] = ["value", "best_estimate", "margin"].map((name) => block.at(name).number ?? 0);
  const holdsMore = Math.abs(value - estimate - margin) > 1e-9 * (Math.abs(estimate) + Math.abs(margin));
  const note: PlainPart = {
    kind: "note",
    text: "The value also holds the members’ service margins and own credit effects.",
  };
  return [...(holdsMore ? [note] : []), allocationTable(block, amount), { kind: "facts", facts }];
});
