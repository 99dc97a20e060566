import { BlockValue, type Value } from "../library/value.ts";
import { Interruption } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { activity, keepWorkings, memoryMark, onAccountOf, releaseWorkings } from "./activity.ts";
import { evaluateAssertion } from "./assertion.ts";
import { makerOf } from "./block.ts";
import { type Cell, headOf, inDependencyOrder } from "./cell.ts";
import { Waiting } from "./data-files.ts";
import { evaluate } from "./expression.ts";
import { Fault, faultAt, placed } from "./fault.ts";
import { takeInHeadlines } from "./headlines.ts";
import { isOverflow, needsLargerStack } from "./overflow.ts";
import { Scope } from "./scope.ts";

/** Names are evaluated on demand down to this depth; below it, in dependency order, which needs no stack. */
const DEEPEST_ON_DEMAND = 4;

/** Whatever went wrong in a cell, as a fault with a place. What ends or suspends the whole run is thrown on. */
export function asFault(error: unknown, cell: Cell): Fault {
  if (error instanceof Interruption || error instanceof Waiting || needsLargerStack(error)) throw error;
  const head = headOf(cell.subject);
  let fault = placed(error, head);
  if (isOverflow(error)) {
    fault = faultAt(head, "limit", "this value is nested too deeply to evaluate; build it in fewer steps");
  }
  const cause = error instanceof Error ? error.message : String(error);
  const known =
    fault instanceof Fault ? fault : faultAt(head, "internal-error", `a bug in Margo stopped this: ${cause}`);
  known.settled = true;
  return known;
}

function compute(cell: Cell): Value {
  const { item, value: expression, broken } = cell.subject;
  if (broken) throw new Fault([]);
  const scope = new Scope(cell);
  if (item.kind === "assert") return evaluateAssertion(item, scope);
  const value = evaluate(expression, scope);
  if (value instanceof BlockValue && makerOf(value) === cell) value.declaredName = item.name.name;
  return value;
}

function evaluateCell(cell: Cell): void {
  if (cell.isUnderWay) {
    throw faultAt(headOf(cell.subject), "cycle", "this value depends on itself under a sensitivity, which is a cycle");
  }
  cell.isUnderWay = true;
  const state = activity();
  const { callDepth } = state;
  const mark = memoryMark();
  state.callDepth = 0;
  state.cellDepth++;
  try {
    cell.value = onAccountOf({ cell, quiet: false }, () => compute(cell));
    releaseWorkings(mark, cell.value);
    keepWorkings(mark);
  } catch (error) {
    cell.fault = asFault(error, cell);
  } finally {
    cell.isUnderWay = false;
    state.callDepth = callDepth;
    state.cellDepth--;
  }
}

export function valueOfCell(cell: Cell): Value {
  if (cell.value !== undefined) return cell.value;
  const onDemand = activity().cellDepth < DEEPEST_ON_DEMAND;
  inDependencyOrder(
    cell,
    (each) => (onDemand ? [] : each.links.values()),
    (each) => each.isEvaluated,
    evaluateCell,
  );
  if (cell.value === undefined) throw cell.fault;
  return cell.value;
}

/** What wraps a value that is nested too deeply is so too, and needs no error of its own. */
function inheritedFault(error: unknown, { reads }: Cell): Fault | undefined {
  if (!(error instanceof DomainError)) return undefined;
  return [...reads].find((read) => read.headlineFault?.diagnostics[0]?.message === error.message)?.headlineFault;
}

/** Evaluates a cell and the headline figures in its value. */
export function completeCell(cell: Cell): void {
  if (cell.complete) return;
  try {
    takeInHeadlines(valueOfCell(cell));
  } catch (error) {
    cell.headlineFault = inheritedFault(error, cell) ?? asFault(error, cell);
  }
  cell.complete = true;
}
