import type { Field, RecordExpression } from "../../../language/ast.ts";
import { formulaOrder } from "../../../language/formula-order.ts";
import { freeNames } from "../../../language/free-names.ts";
import { type Across, type Formula, formulasKind, Varying } from "../../library/formulas.ts";
import { describeValue, OddCell, type Value } from "../../library/value.ts";
import { memoryMark, releaseWorkings } from "../activity.ts";
import { evaluate } from "../expression.ts";
import { Fault, faultAt, placed } from "../fault.ts";
import type { Scope } from "../scope.ts";
import { across } from "./across.ts";
import { binding, isTruth, operand } from "./frame.ts";
import { Workbench } from "./kernels.ts";

// A formula may hold a projection of its own, which needs a bench while the outer one's is in use.
const idleBenches: Workbench[] = [];

function evaluateOnce({ name, value: expression }: Field, scope: Scope): number | boolean {
  const mark = memoryMark();
  const value = evaluate(expression, scope);
  releaseWorkings(mark, value);
  if (typeof value === "number" || typeof value === "boolean") return value;
  if (value instanceof OddCell) throw placed(value.fault(), expression.span);
  const hint = value instanceof Float64Array ? "for this year's item of a list, add `[year]`" : undefined;
  throw faultAt(expression.span, "wrong-type", `\`${name.name}\` must be a number, not ${describeValue(value)}`, hint);
}

function formulaOf(field: Field, scope: Scope): Formula {
  return {
    name: field.name.name,
    uses: [...freeNames(field.value)].filter((name) => name !== field.name.name),
    once(names: ReadonlyMap<string, Value>, where: () => string): number | boolean {
      let inner = scope;
      for (const [name, value] of names) inner = inner.bind(name, value);
      try {
        return evaluateOnce(field, inner);
      } catch (error) {
        if (!(error instanceof Fault) || error.settled) throw error;
        throw new Fault(error.diagnostics.map((each) => ({ ...each, message: `${each.message}, ${where()}` })));
      }
    },
    across(names: ReadonlyMap<string, Across>, count: number): Varying {
      const bench = idleBenches.pop() ?? new Workbench();
      bench.reset(count);
      const mark = memoryMark();
      const outcome = across(field.value, binding({ scope, varying: new Map(), bench, depth: 0 }, names));
      const figures = operand(outcome, isTruth(outcome));
      const all = figures?.length === count ? figures : bench.take().fill(figures?.[0] ?? Number.NaN);
      releaseWorkings(mark, 0);
      idleBenches.push(bench);
      return new Varying(all, isTruth(outcome));
    },
  };
}

/** A record of formulas, left for its block to evaluate. */
export function formulasOf(record: RecordExpression, scope: Scope): Value {
  const names = record.fields.map(({ name }) => name.name);
  const ordered = formulaOrder(record).ordered.map((field) => formulaOf(field, scope));
  return formulasKind.wrap({ names, ordered });
}
