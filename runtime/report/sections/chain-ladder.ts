import type { Evaluation } from "../../evaluate/evaluation.ts";
import type { Results } from "../../library/value.ts";
import type { Grid, Part, PlainPart } from "../document.ts";
import { amountsLike, fixed, percent, type Show } from "../figures.ts";
import type { Reading } from "../reading.ts";
import { assumptionsOf } from "./assumptions.ts";
import type { Presenter } from "./presenter.ts";
import { type Column, gridOf, labelsOf, years } from "./tables.ts";

/** Past this many origins, a report shows the latest ones' triangle alone. */
const MOST_ORIGINS = 40;

function amountsOf(reserves: Reading): Show {
  return amountsLike(reserves.at("ultimate").number, reserves.at("reserve").number);
}

function reserveTable(reserves: Reading): Grid {
  const amount = amountsOf(reserves);
  const byOrigin = reserves.at("by_origin");
  const headings = Object.entries({ latest: "Latest", ultimate: "Ultimate", reserve: "Reserve", sd: "Standard error" });
  const columns = headings.map(([name, heading]): Column => [heading, byOrigin.at(name), amount]);
  const grid = gridOf("Origin", labelsOf(byOrigin.at("origin")), columns);
  const total = { label: "Total", entries: headings.map(([name]) => amount(reserves.at(name))), strong: true };
  return { ...grid, rows: [...grid.rows, total] };
}

function factorTable(reserves: Reading, withSigma: boolean): Grid[] {
  const factors = reserves.at("factors").items();
  const tail = reserves.at("tail").number === 1 ? [] : [reserves.at("tail")];
  if (factors.length + tail.length === 0) return [];
  const sigma = { label: "σ", entries: [...reserves.at("sigma").items().map(fixed(3)), ...tail.map(() => "")] };
  return [
    {
      kind: "grid",
      title: withSigma ? "Development factors" : undefined,
      headings: ["Period", ...factors.map((_, step) => `${step + 1}–${step + 2}`), ...tail.map(() => "Tail")],
      rows: [{ label: "Factor", entries: [...factors, ...tail].map(fixed(3)) }, ...(withSigma ? [sigma] : [])],
    },
  ];
}

function triangleTable(reserves: Reading): Grid {
  const triangle = reserves.given("triangle");
  const all = labelsOf(reserves.at("by_origin").at("origin")).map((label, row) => ({
    label,
    amounts: triangle.origin(row + 1),
  }));
  const origins = all.slice(-MOST_ORIGINS);
  const ages = years(Math.max(...origins.map(({ amounts }) => amounts.length)));
  const amount = amountsOf(reserves);
  const rows = origins.map(({ label, amounts }) => ({
    label,
    entries: ages.map((_, age) => (age < amounts.length ? amount(amounts.item(age + 1)) : "")),
  }));
  const title = `Cumulative amounts by development period${all.length > origins.length ? ", latest origins" : ""}`;
  return { kind: "grid", title, headings: ["Origin", ...ages], rows };
}

function futureTables(reserves: Reading): Grid[] {
  const [oneYear, payments] = [reserves.at("one_year_sd"), reserves.at("payments")];
  const shares: Column = ["Share of the reserve paid", payments.at("amounts"), percent];
  const risk: Column = ["Standard deviation of the year’s result", oneYear, amountsOf(reserves)];
  if (shares[1].length === oneYear.length)
    return [gridOf("Year", years(oneYear.length), [shares, risk], "Future years")];
  return [
    gridOf("Year", years(oneYear.length), [risk], "Future years"),
    gridOf("Period", years(shares[1].length), [["Paid at, in years", payments.at("times"), fixed(3)], shares]),
  ];
}

export const chainLadder: Presenter = {
  summary: (reserves: Reading): PlainPart[] => [reserveTable(reserves), ...factorTable(reserves, false)],
  full(reserves: Reading, evaluation: Evaluation): Part[] {
    const { doc = "", formula, reference } = (reserves.value as Results).madeBy?.definition ?? {};
    return [
      reserveTable(reserves),
      assumptionsOf(reserves, evaluation),
      { kind: "method", title: "Method", written: "chain_ladder", paragraphs: [doc], formula, reference },
      triangleTable(reserves),
      ...factorTable(reserves, true),
      ...futureTables(reserves),
    ];
  },
};
