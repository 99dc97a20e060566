import { listType, type Member, type Type, unknownType } from "../../../language/types.ts";
import { LONGEST_RUNOFF } from "../../valuation/runoff.ts";
import type { Context } from "../context.ts";
import { type BlockDefinition, defineBlock, optional, required } from "../definition.ts";
import { formulasKind } from "../formulas.ts";
import { pathsKind } from "../paths-shape.ts";
import { boolean, either, named, number } from "../shapes.ts";
import { Results, type Value } from "../value.ts";
import type { Column } from "./history.ts";
import { project } from "./project.ts";
import { providedNames } from "./scope.ts";

interface Projection {
  readonly columns: ReadonlyMap<string, Column>;
  readonly hasScenarios: boolean;
}

const block = defineBlock({
  name: "projection",
  doc: "Figures year by year, like the columns of a spreadsheet. A column's formula may read the other columns, `year`, `previous.NAME`, `years_ago(n).NAME` and `scenario.NAME`. A dot reads any column afterwards, as a yearly list or, given `scenarios`, as paths.",
  example: `projection term {
  years: 10
  start: { in_force: 1_000 }
  columns: {
    deaths: previous.in_force * 0.2% * 1.09 ^ (year - 1)
    in_force: (previous.in_force - deaths) * (1 - 6%)
    claims: deaths * 100_000
  }
}
let total_claims = sum(term.claims)`,
  fields: {
    years: required(number, "How many years to project.", { whole: true, atLeast: 1, atMost: LONGEST_RUNOFF }),
    columns: required(formulasKind, "A formula for each column, in any order."),
    start: optional(named(either(number, boolean)), "The values before year 1, for the columns that `previous` reads."),
    scenarios: optional(named(pathsKind), "Paths by name, all over the same scenarios."),
  },
  build: ({ years, columns, start = new Map(), scenarios = new Map() }): Projection => ({
    columns: project(years, columns, start, scenarios),
    hasScenarios: scenarios.size > 0,
  }),
  results: {},
});

function columnTypes(given: ReadonlyMap<string, Type> | undefined): ReadonlyMap<string, Member> | undefined {
  const [columns, scenarios] = [given?.get("columns"), given?.get("scenarios")];
  if (columns?.kind !== "record" || !columns.fields) return undefined;
  const hasPaths = scenarios?.kind === "record" && (scenarios.fields?.size ?? 0) > 0;
  const type = hasPaths ? pathsKind.type : scenarios ? unknownType : listType(unknownType);
  return new Map([...columns.fields].map(([name, { doc }]) => [name, { type, doc }]));
}

export const projection: BlockDefinition = {
  ...block,
  formulas: { field: "columns", provides: providedNames },
  results: columnTypes,
  build(received: Readonly<Record<string, unknown>>, context: Context): Results {
    const model = block.build(received, context).model as Projection;
    const result = ({ paths, isBoolean }: Column): Value => {
      if (model.hasScenarios) return pathsKind.wrap(paths);
      return isBoolean ? Array.from(paths.cells, (truth) => truth === 1) : paths.cells;
    };
    return new Results(block.name, model, new Map([...model.columns].map(([name, column]) => [name, result(column)])));
  },
};
