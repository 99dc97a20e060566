import type { Lambda } from "../../language/ast.ts";
import { bindArguments, explainMisfit } from "../../language/bind.ts";
import type { Signature } from "../../language/signature.ts";
import type { Span } from "../../language/source.ts";
import { unknownType } from "../../language/types.ts";
import type { Form, FunctionDefinition, NamedSlot } from "../library/definition.ts";
import {
  FunctionValue,
  type Given,
  type LibraryFunction,
  LibraryValue,
  Results,
  type Value,
} from "../library/value.ts";
import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { activity, memoryMark, releaseWorkings } from "./activity.ts";
import { evaluate } from "./expression.ts";
import { Fault, faultAt } from "./fault.ts";
import { holdToRange, receive, receiveDefault, wrongType } from "./receive.ts";
import type { Scope } from "./scope.ts";
import { Site } from "./site.ts";

export const DEEPEST_CALL = 200;
const STEPS_PER_LIBRARY_CALL = 25;
const BYTES_PER_BINDING = 96;
/** A library value remembers the call that made it. */
const BYTES_PER_MAKING = 1100;

export interface Passed extends Given {
  readonly name?: string;
}

export class Closure extends FunctionValue {
  readonly lambda: Lambda;
  readonly scope: Scope;

  constructor(lambda: Lambda, scope: Scope) {
    super();
    spendBytes(BYTES_PER_BINDING * (1 + scope.size));
    this.lambda = lambda;
    this.scope = scope;
  }
}

export function callFunction(callee: FunctionValue, passed: readonly Passed[], span: Span): Value {
  if (callee instanceof Closure) return callClosure(callee, passed, span);
  return callLibrary((callee as LibraryFunction).definition, passed, span);
}

function misfit(callee: string, forms: readonly Signature[], passed: readonly Passed[], span: Span): Fault {
  const names = passed.map(({ name }) => name);
  const { code, message, hint, argument } = explainMisfit(callee, forms, names);
  return faultAt(argument === undefined ? span : passed[argument].span, code, message, hint);
}

/** For each argument, the index of its parameter; undefined where they simply go in order. */
function positionsIn({ lambda, scope }: Closure, passed: readonly Passed[], span: Span): number[] | undefined {
  if (passed.length === lambda.parameters.length && passed.every(({ name }) => name === undefined)) return undefined;
  spendSteps(STEPS_PER_LIBRARY_CALL);
  const parameters = lambda.parameters.map(({ name }) => ({ name, type: unknownType, required: true }));
  const signature = { parameters, returns: unknownType };
  const positions = bindArguments(
    signature,
    passed.map(({ name }) => name),
  );
  if (positions) return positions;
  const { item, value } = scope.cell.subject;
  const callee =
    item.kind === "let" && value === lambda
      ? item.name.name
      : `(${parameters.map(({ name }) => name).join(", ")}) => …`;
  throw misfit(callee, [signature], passed, span);
}

/** The parameter that each argument is for. */
export function parameterNames(closure: Closure, passed: readonly Passed[], span: Span): string[] {
  const positions = positionsIn(closure, passed, span);
  return passed.map((_, index) => closure.lambda.parameters[positions?.[index] ?? index].name);
}

function callClosure(closure: Closure, passed: readonly Passed[], span: Span): Value {
  const { lambda } = closure;
  const positions = positionsIn(closure, passed, span);
  let scope = closure.scope;
  for (let index = 0; index < passed.length; index++) {
    scope = scope.bind(lambda.parameters[positions ? positions[index] : index].name, passed[index].value);
  }
  const state = activity();
  if (state.callDepth >= DEEPEST_CALL) {
    throw faultAt(span, "limit", "calls are nested more than 200 deep; a function may not lead back to itself");
  }
  spendSteps(4);
  const mark = memoryMark();
  state.callDepth++;
  try {
    const value = evaluate(lambda.body, scope);
    releaseWorkings(mark, value);
    return value;
  } catch (error) {
    throw error instanceof Fault && !error.settled ? seenFromCaller(error, closure, span) : error;
  } finally {
    state.callDepth--;
  }
}

/** A fault inside `std/` is its caller's to mend, so it moves there. Any other says where the outermost call was. */
function seenFromCaller(fault: Fault, { lambda, scope }: Closure, call: Span): Fault {
  const { source, start, end } = lambda.span;
  if (source === call.source && start >= call.start && end <= call.end) return fault;
  const isStandard = scope.cell.library.modules.has(source.path) && source !== call.source;
  return new Fault(
    fault.diagnostics.map((diagnostic) =>
      isStandard && diagnostic.span.source === source
        ? { ...diagnostic, span: call, related: [{ span: diagnostic.span, message: "it arises here" }] }
        : { ...diagnostic, related: [{ span: call, message: "in this call" }] },
    ),
  );
}

type Attempt = { readonly value: Value } | { readonly slot: NamedSlot; readonly argument: number };

function attempt(
  definition: FunctionDefinition,
  form: Form,
  positions: readonly number[],
  passed: readonly Passed[],
  span: Span,
): Attempt {
  const slots = positions.map((position) => form.parameters[position]);
  const given = new Map<string, Passed>();
  for (let index = 0; index < slots.length; index++) given.set(slots[index].name, passed[index]);
  const site = new Site(span, given);
  const received: Record<string, unknown> = {};
  for (const slot of form.parameters) {
    if (slot.variadic) received[slot.name] = [];
    else if (!given.has(slot.name)) received[slot.name] = receiveDefault(slot, site);
  }
  for (let argument = 0; argument < slots.length; argument++) {
    const slot = slots[argument];
    const content = receive(slot, passed[argument], site);
    if (content === undefined) return { slot, argument };
    if (slot.variadic) (received[slot.name] as unknown[]).push(content);
    else received[slot.name] = content;
  }
  for (let index = 0; index < slots.length; index++) holdToRange(slots[index], passed[index], site);
  try {
    const value = site.heeding(() => form.run(received, site));
    if (value instanceof LibraryValue || value instanceof Results) {
      spendBytes(BYTES_PER_MAKING);
      value.madeBy ??= { definition, given };
    }
    return { value };
  } catch (error) {
    throw site.place(error);
  }
}

function callLibrary(definition: FunctionDefinition, passed: readonly Passed[], span: Span): Value {
  spendSteps(STEPS_PER_LIBRARY_CALL);
  const names = passed.map(({ name }) => name);
  // Of the forms that fail on a type, those that got furthest say best what was wanted.
  let furthest = -1;
  let wanted: NamedSlot[] = [];
  for (const form of definition.forms) {
    const positions = bindArguments(form, names);
    if (!positions) continue;
    const outcome = attempt(definition, form, positions, passed, span);
    if ("value" in outcome) return outcome.value;
    if (outcome.argument > furthest) [furthest, wanted] = [outcome.argument, []];
    if (outcome.argument === furthest) wanted.push(outcome.slot);
  }
  throw furthest >= 0 ? wrongType(wanted, passed[furthest]) : misfit(definition.name, definition.forms, passed, span);
}
