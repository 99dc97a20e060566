import type { RecordExpression } from "../ast.ts";
import type { Diagnostic } from "../diagnostic.ts";
import { errorAt } from "../faults.ts";
import { formulaOrder } from "../formula-order.ts";
import type { FormulaScope } from "../formula-scope.ts";
import { listedNames } from "../wording.ts";
import { describeCycle } from "./cycles.ts";

export const CYCLE_ADVICE = "for last year's value, write `previous.` before the name";

function cycleIn(record: RecordExpression): Diagnostic[] {
  const { cycle } = formulaOrder(record);
  if (cycle.length === 0) return [];
  const names = cycle.map(({ name }) => name.name);
  return [
    errorAt(cycle[0].name.span, "cycle", `${listedNames(names, names.length)} depend on each other in a cycle`, {
      hint: `${describeCycle(names.length, (index) => names[index])}; ${CYCLE_ADVICE}`,
    }),
  ];
}

/** What is wrong with a set of formulas as a whole. */
export function formulaFaults({ field: { name, value }, provided }: FormulaScope): Diagnostic[] {
  if (value.kind === "invalid") return [];
  if (value.kind !== "record") {
    const hint = "to share them, make the whole block with a function, or change one with `with`";
    return [errorAt(value.span, "wrong-type", `\`${name.name}\` must be written out here, in braces`, { hint })];
  }
  const taken = value.fields.filter((field) => provided.some((entry) => entry.name === field.name.name));
  if (taken.length === 0) return cycleIn(value);
  return taken.map((field) =>
    errorAt(field.name.span, "duplicate-name", `\`${field.name.name}\` has a meaning of its own in \`${name.name}\``, {
      hint: "choose another name",
    }),
  );
}
