import type { Results } from "../../library/value.ts";
import type { Part } from "../document.ts";
import { amountsLike, fixed } from "../figures.ts";
import { numberAt, resultAt } from "../read-result.ts";
import { tableRows } from "./result-table.ts";

export function chainLadderParts(reserves: Results): Part[] {
  const amount = amountsLike(numberAt(reserves, "ultimate"), numberAt(reserves, "reserve"));
  const columns = { latest: amount, ultimate: amount, reserve: amount, sd: amount };
  const total = { label: "Total", entries: Object.keys(columns).map((name) => amount(numberAt(reserves, name))) };
  const factors = resultAt(reserves, "factors");
  const steps = factors instanceof Float64Array ? [...factors] : [];
  const tail = numberAt(reserves, "tail") ?? 1;
  const parts: Part[] = [
    {
      kind: "grid",
      headings: ["Origin", "Latest", "Ultimate", "Reserve", "Standard error"],
      rows: [...tableRows(resultAt(reserves, "by_origin"), "origin", columns), { ...total, strong: true }],
    },
  ];
  if (steps.length === 0) return parts;
  parts.push({
    kind: "grid",
    headings: ["Period", ...steps.map((_, step) => `${step + 1}–${step + 2}`), ...(tail === 1 ? [] : ["Tail"])],
    rows: [{ label: "Factor", entries: [...steps, ...(tail === 1 ? [] : [tail])].map((factor) => fixed(factor, 3)) }],
  });
  return parts;
}
