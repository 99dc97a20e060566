import { DomainError } from "../../numerics/domain-error.ts";
import { lognormalPaths } from "../../valuation/lognormal-paths.ts";
import { newPaths, type Paths, scaledWeights } from "../../valuation/paths.ts";
import { LONGEST_RUNOFF } from "../../valuation/runoff.ts";
import { type Definition, defaulted, defineFunction, form, optional, required } from "../definition.ts";
import { pathsKind } from "../paths-shape.ts";
import { each, number, numbers, text } from "../shapes.ts";
import { findColumn, table } from "../table-shape.ts";
import { pathsFromTable } from "./scenario-file.ts";

function pathsFromRows(rows: readonly Float64Array[], weights: Float64Array | undefined): Paths {
  const years = rows[0]?.length ?? 0;
  if (years === 0) throw new DomainError("invalid-value", "paths need at least one scenario of one year", "rows");
  const ragged = rows.findIndex(({ length }) => length !== years);
  if (ragged >= 0) {
    const message = `scenario ${ragged + 1} ends at year ${rows[ragged].length}, but scenario 1 at year ${years}`;
    throw new DomainError("invalid-value", message, "rows");
  }
  const count = rows.length;
  const paths = newPaths({ count, weights: weights && scaledWeights(weights, { count }) }, years);
  for (const [scenario, row] of rows.entries()) {
    for (let year = 0; year < years; year++) paths.cells[year * count + scenario] = row[year];
  }
  return paths;
}

export const pathDefinitions: readonly Definition[] = [
  defineFunction({
    name: "paths",
    doc: "Scenarios by years, from a list for each scenario or from a file with a row for each scenario and year. For a distribution over the scenarios, take one year with `p[n]`, or all of them with `sum(p)` or `present_value(p, discount)`. `mean(p)` lists the yearly means.",
    example: "let returns = paths([[5%, 7%], [2%, -10%]], weights: [3, 1])\nlet expected_returns = mean(returns)",
    forms: [
      form(
        {
          rows: required(each(numbers), "For each scenario, its figures from year 1."),
          weights: optional(numbers, "How likely each scenario is; equal by default.", { atLeast: 0 }),
        },
        pathsKind,
        ({ rows, weights }) => pathsFromRows(rows, weights),
      ),
      form(
        {
          table: required(table, "A scenario file. Its rows may come in any order."),
          scenario: required(text, "The column that names the scenario."),
          year: required(text, "The column of years: from 1, or calendar years."),
          value: required(text, "The column of figures."),
          weight: optional(text, "The column of each scenario's weight."),
        },
        pathsKind,
        (given) =>
          pathsFromTable(given.table, {
            scenario: findColumn(given.table, given.scenario, "scenario"),
            year: findColumn(given.table, given.year, "year"),
            value: findColumn(given.table, given.value, "value"),
            weight: given.weight === undefined ? undefined : findColumn(given.table, given.weight, "weight"),
          }),
      ),
    ],
  }),
  defineFunction({
    name: "lognormal_paths",
    doc: "Random paths that grow by a lognormal factor each year; year 1 is one step from `start`. A seed always gives the same draws, so two sets of paths are independent only if their seeds differ.",
    formula: "xₙ = xₙ₋₁ · exp(drift − volatility²/2 + volatility · Z)",
    example:
      "let rates = lognormal_paths(start: 5%, volatility: 15%, years: 10, count: 1_000, seed: 1)\nlet high = quantile(rates[10], 95%)",
    forms: [
      form(
        {
          start: required(number, "The figure at the valuation date."),
          volatility: required(number, "The sd of a year's change in the logarithm.", {
            atLeast: 0,
            percent: { noun: "a volatility", implausibleFrom: 2 },
          }),
          years: required(number, "How many years.", { whole: true, atLeast: 1, atMost: LONGEST_RUNOFF }),
          count: required(number, "How many scenarios.", { whole: true, atLeast: 1 }),
          seed: required(number, "Chooses the draws.", { whole: true }),
          drift: defaulted(number, 0, "The mean grows by e to this power each year.", {
            percent: { noun: "a drift", implausibleFrom: 1 },
          }),
        },
        pathsKind,
        lognormalPaths,
      ),
    ],
  }),
];
