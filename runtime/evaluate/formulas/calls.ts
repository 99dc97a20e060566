import type { CallStep } from "../../../language/ast.ts";
import { bindArguments } from "../../../language/bind.ts";
import type { FunctionDefinition } from "../../library/definition.ts";
import { type Across, Composite, Varying } from "../../library/formulas.ts";
import { FunctionValue, LibraryFunction, type Value } from "../../library/value.ts";
import { Closure, callFunction, DEEPEST_CALL, parameterNames } from "../call.ts";
import { across, tolerant } from "./across.ts";
import { binding, type Frame, hasFailed, isTruth, isUniform, operand } from "./frame.ts";

/** The function's body is evaluated in place, for all scenarios at once. */
function callClosure(closure: Closure, step: CallStep, values: readonly Across[], frame: Frame): Across | undefined {
  const passed = step.arguments.map(({ name, span }) => ({ name: name?.name, value: 0, span }));
  const names = tolerant(() => parameterNames(closure, passed, step.span));
  if (!names || frame.depth >= DEEPEST_CALL) return undefined;
  const outer: Frame = { scope: closure.scope, varying: new Map(), bench: frame.bench, depth: frame.depth + 1 };
  let outcome = across(
    closure.lambda.body,
    binding(
      outer,
      names.map((name, index) => [name, values[index]] as const),
    ),
  );
  // An argument that fails is an error even if the function does not use it.
  for (const { figures } of values.filter(hasFailed)) {
    const sound = operand(outcome, isTruth(outcome));
    outcome = sound && new Varying(frame.bench.combine("taint", sound, figures), isTruth(outcome));
  }
  return outcome;
}

function callLibrary(
  definition: FunctionDefinition,
  step: CallStep,
  values: readonly Across[],
  frame: Frame,
): Across | undefined {
  const { byScenario, forms } = definition;
  const positions = bindArguments(
    forms[0],
    step.arguments.map(({ name }) => name?.name),
  );
  if (!byScenario || !positions) return undefined;
  if ("fold" in byScenario) {
    const [first] = values;
    const terms =
      values.length === 1 && first instanceof Composite ? first.items : values.length > 1 ? values : undefined;
    const operands = terms?.map((term) => operand(term, false));
    if (!operands?.every((each) => each !== undefined)) return undefined;
    return new Varying(
      operands.reduce((a, b) => frame.bench.combine(byScenario.fold, a, b)),
      false,
    );
  }
  const given = new Map(positions.map((position, index) => [forms[0].parameters[position].name, values[index]]));
  const input = given.get(byScenario.over);
  given.delete(byScenario.over);
  if (!(input instanceof Varying) || input.isBoolean || ![...given.values()].every(isUniform)) return undefined;
  const apply = tolerant(() => byScenario.given(given as Map<string, Value>));
  return apply && new Varying(frame.bench.map(apply, input.figures), false);
}

export function callAcross(callee: Across, step: CallStep, frame: Frame): Across | undefined {
  const values = step.arguments.map(({ value }) => across(value, frame));
  if (!values.every((value) => value !== undefined)) return undefined;
  if (values.every(isUniform)) {
    const isByPosition = step.arguments.every(({ name }) => name === undefined);
    if (callee instanceof Composite) return isByPosition ? callee.call?.(values) : undefined;
    const passed = step.arguments.map(({ name, value }, index) => ({
      name: name?.name,
      value: values[index],
      span: value.span,
    }));
    return callee instanceof FunctionValue ? tolerant(() => callFunction(callee, passed, step.span)) : undefined;
  }
  if (callee instanceof Closure) return callClosure(callee, step, values, frame);
  return callee instanceof LibraryFunction ? callLibrary(callee.definition, step, values, frame) : undefined;
}
