import type { Field } from "../../../language/ast.ts";
import type { ConstantEntry, Documentation, Range } from "../../../language/signature.ts";
import { numberType, type Type, unknownType } from "../../../language/types.ts";

export const yearsBack: Range = { whole: true, atLeast: 1 };

export const YEARS_AGO: Documentation = {
  name: "years_ago",
  doc: "The columns as they stood that many years ago. `start` holds those of year 0, and nothing comes before it.",
  example: "years_ago(5).bought",
};

function recordOf(fields: readonly Field[] | undefined, type: Type): Type {
  return fields
    ? { kind: "record", fields: new Map(fields.map(({ name, doc }) => [name.name, { type, doc }])) }
    : { kind: "record", each: type };
}

/** The names that a projection's columns see besides each other, for the checker and the editor. */
export function providedNames(fieldsIn: (field: string) => readonly Field[] | undefined): ConstantEntry[] {
  const row = recordOf(fieldsIn("columns"), unknownType);
  const parameters = [{ name: "years", type: numberType, required: true, range: yearsBack }];
  const entries: (Documentation & { type: Type })[] = [
    { name: "year", doc: "The year being projected, from 1.", example: "mortality[year]", type: numberType },
    { name: "previous", doc: "Last year's columns. In year 1, those in `start`.", example: "previous.fund", type: row },
    {
      name: "scenario",
      doc: "This year's figure, in this scenario, of each entry in `scenarios`.",
      example: "scenario.rate",
      type: recordOf(fieldsIn("scenarios"), numberType),
    },
    { ...YEARS_AGO, type: { kind: "function", forms: [{ parameters, returns: row }] } },
  ];
  return entries.map((entry) => ({ kind: "constant", ...entry }));
}
