import type { Caveat } from "../../numerics/domain-error.ts";
import type { Entries } from "../../valuation/reserving/entries.ts";
import { buildTriangle, type Triangle } from "../../valuation/reserving/triangle.ts";
import type { Context } from "../context.ts";
import { type Definition, defaulted, defineFunction, form, optional, type Received, required } from "../definition.ts";
import { boolean, libraryKind, number, type Shape, text } from "../shapes.ts";
import { findColumn, table } from "../table-shape.ts";
import { longEntries, wideEntries } from "./layouts.ts";

export const triangleKind: Shape<Triangle> = libraryKind<Triangle>("triangle");

const options = {
  incremental: defaulted(boolean, false, "Whether the amounts are each period's payments rather than running totals."),
  periods_per_year: defaulted(number, 1, "4 for quarterly development, 12 for monthly.", {
    atLeast: 1,
    atMost: 12,
    whole: true,
  }),
  day_first: optional(boolean, "Whether 01/04/2024 is 1 April, where the file's other dates do not show it."),
};

function triangleOf(read: (caveats: Caveat[]) => Entries, given: Received<typeof options>, context: Context): Triangle {
  const ofLayout: Caveat[] = [];
  const { triangle, caveats } = buildTriangle(read(ofLayout), {
    incremental: given.incremental,
    periodsPerYear: given.periods_per_year,
    dayFirst: given.day_first,
  });
  for (const caveat of [...ofLayout, ...caveats]) context.warn(caveat);
  return triangle;
}

export const triangle: Definition = defineFunction({
  name: "triangle",
  doc:
    "A claims triangle from a table: either with origins down the first column and ages across, or with one row for each " +
    "cell or payment, in any order, and its three columns named. Totals are left out, and the shape need not be square.",
  example: 'let paid = triangle(table("motor_paid.csv"))\nlet reserve = chain_ladder(paid).reserve',
  forms: [
    form(
      { table: required(table, "Origins down the first column, ages across."), ...options },
      triangleKind,
      (given, context) => triangleOf((caveats) => wideEntries(given.table, caveats), given, context),
    ),
    form(
      {
        table: required(table, "One row for each cell or payment."),
        origin: required(text, "The column of accident or underwriting periods: 2024, 2024Q3, 2024-07 or dates."),
        development: required(text, "The column of lags (from 0, from 1, or in months), calendar periods or dates."),
        value: required(text, "The column of amounts."),
        ...options,
      },
      triangleKind,
      (given, context) => {
        const columns = (["origin", "development", "value"] as const).map((name) =>
          findColumn(given.table, given[name], name),
        );
        return triangleOf((caveats) => longEntries(given.table, columns, given.incremental, caveats), given, context);
      },
    ),
  ],
});
