import type { Expression, Identifier, RecordExpression } from "../ast.ts";
import { errorAt } from "../faults.ts";
import { LAST_YEAR, OPENING_VALUES, valueIn } from "../formula-scope.ts";
import { partsOf } from "../free-names.ts";
import type { Context } from "./context.ts";

/** Those that are evaluated whenever it is. A record may hold the formulas of another block. */
function unguardedParts(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "lambda":
    case "record":
      return [];
    case "comprehension":
      return [expression.list];
    case "if":
      return [expression.branches[0].condition];
    case "operation":
      return ["and", "or"].includes(expression.rest[0].operator) ? [expression.first] : partsOf(expression);
    default:
      return partsOf(expression);
  }
}

function readFromLastYear(expression: Expression): Identifier | undefined {
  if (expression.kind !== "postfix") return undefined;
  const { target, steps } = expression;
  return target.kind === "name" && target.name === LAST_YEAR && steps[0].kind === "member" ? steps[0].name : undefined;
}

/** Reports, once for each column, a `previous.x` that year 1 is sure to read and `start` does not give. */
export function checkOpeningValues({ reporter }: Context, formulasField: string, block: RecordExpression): void {
  const [formulas, start] = [valueIn(block, formulasField), valueIn(block, OPENING_VALUES)];
  if (formulas?.kind !== "record" || (start && start.kind !== "record")) return;
  const lacking = new Set(formulas.fields.map(({ name }) => name.name));
  // A name in `start` that is no column is the mistake to mend, and evaluation names it.
  if (!(start?.fields ?? []).every(({ name }) => lacking.delete(name.name))) return;
  const waiting = formulas.fields.map(({ value }) => value).reverse();
  for (let expression = waiting.pop(); expression; expression = waiting.pop()) {
    for (const part of unguardedParts(expression).toReversed()) waiting.push(part);
    const read = readFromLastYear(expression);
    if (!read || !lacking.delete(read.name)) continue;
    const addition = start ? `\`${read.name}: …\` to \`start\`` : `\`start: { ${read.name}: … }\``;
    reporter.report(
      errorAt(read.span, "missing-field", `\`${read.name}\` has no opening value in \`start\`, and year 1 reads it`, {
        hint: `add ${addition}, or guard this with \`if year > 1\``,
      }),
    );
  }
}
