import type {
  ArithmeticOperator,
  ComparisonOperator,
  Comprehension,
  Conditional,
  Expression,
  Operation,
  Postfix,
  Step,
} from "../../../language/ast.ts";
import { freeNames } from "../../../language/free-names.ts";
import { type Across, Composite, Varying } from "../../library/formulas.ts";
import { isList, listOf, type Value } from "../../library/value.ts";
import { spendSteps } from "../../numerics/budget.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { readItem, readMember } from "../access.ts";
import { applyOperator, evaluate } from "../expression.ts";
import { Fault } from "../fault.ts";
import { callAcross } from "./calls.ts";
import { binding, type Frame, hasFailed, isTruth, isUniform, operand } from "./frame.ts";
import { unanimous } from "./kernels.ts";

// A fast way to the figures that `evaluate` would give scenario by scenario. It never raises an error itself: where it
// fails or cannot follow, it gives NaN for that scenario or undefined for all, and `evaluate` then has the last word.

const FAILED = Float64Array.of(Number.NaN);
const LONGEST_VARYING_LIST = 200;
const STEPS_PER_THROW = 300;

export function tolerant<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Fault || error instanceof DomainError)) throw error;
    spendSteps(STEPS_PER_THROW);
    return undefined;
  }
}

function varies(expression: Expression, { varying }: Frame): boolean {
  for (const name of freeNames(expression)) if (varying.has(name)) return true;
  return false;
}

export function across(expression: Expression, frame: Frame): Across | undefined {
  spendSteps(4);
  if (!varies(expression, frame)) return tolerant(() => evaluate(expression, frame.scope));
  switch (expression.kind) {
    case "name":
      return frame.varying.get(expression.name);
    case "parenthesised":
      return across(expression.inner, frame);
    case "prefix": {
      const value = across(expression.operand, frame);
      return expression.operator === "-"
        ? combine("-", 0, value, frame)
        : select(
            value,
            () => false,
            () => true,
            frame,
          );
    }
    case "operation":
      return acrossOperation(expression, frame);
    case "if":
      return acrossBranches(expression, frame);
    case "postfix":
      return acrossPostfix(expression, frame);
    case "list":
      return listAcross(expression.items.map((item) => across(item, frame)));
    case "comprehension":
      return acrossComprehension(expression, frame);
    case "record": {
      const fields = new Map(expression.fields.map(({ name, value }) => [name.name, across(value, frame)]));
      return areSound([...fields.values()]) ? new Composite({ member: (name) => fields.get(name) }) : undefined;
    }
    default:
      return undefined;
  }
}

/** A part that fails is an error even if nothing reads it. */
function areSound(parts: readonly (Across | undefined)[]): parts is readonly Across[] {
  return parts.every((part) => part !== undefined && !hasFailed(part));
}

function listAcross(items: readonly (Across | undefined)[]): Across | undefined {
  if (!areSound(items)) return undefined;
  return items.every(isUniform) ? listOf(items as Value[]) : new Composite({ items });
}

function itemsOf(list: Across | undefined): readonly Across[] | Float64Array | undefined {
  if (list instanceof Composite) return list.items;
  return list !== undefined && isUniform(list) && isList(list) ? list : undefined;
}

function acrossComprehension({ body, variable, list, filter }: Comprehension, frame: Frame): Across | undefined {
  const items = itemsOf(across(list, frame));
  if (!items || items.length > LONGEST_VARYING_LIST) return undefined;
  const made: (Across | undefined)[] = [];
  for (const item of items) {
    const inner = binding(frame, [[variable.name, item]]);
    const isKept = filter ? across(filter, inner) : true;
    if (typeof isKept !== "boolean") return undefined;
    if (isKept) made.push(across(body, inner));
  }
  return listAcross(made);
}

type Branch = () => Across | undefined;

/** A branch that no scenario takes is not evaluated, and one that fails matters only to those that take it. */
function select(condition: Across | undefined, ifTrue: Branch, ifFalse: Branch, frame: Frame): Across | undefined {
  const truths = operand(condition, true);
  if (!truths) return undefined;
  const truth = unanimous(truths);
  if (truth !== undefined) return truth ? ifTrue() : ifFalse();
  const [a, b] = [ifTrue(), ifFalse()];
  const isBoolean = isTruth(a ?? b);
  return new Varying(
    frame.bench.choose(truths, operand(a, isBoolean) ?? FAILED, operand(b, isBoolean) ?? FAILED),
    isBoolean,
  );
}

function acrossBranches({ branches, otherwise }: Conditional, frame: Frame): Across | undefined {
  if (branches.length > LONGEST_VARYING_LIST) return undefined;
  const from = (index: number): Across | undefined => {
    if (index === branches.length) return across(otherwise, frame);
    const { condition, value } = branches[index];
    return select(
      across(condition, frame),
      () => across(value, frame),
      () => from(index + 1),
      frame,
    );
  };
  return from(0);
}

function combine(
  operator: ArithmeticOperator | ComparisonOperator,
  left: Across | undefined,
  right: Across | undefined,
  { bench }: Frame,
): Across | undefined {
  if (left === undefined || right === undefined) return undefined;
  if (isUniform(left) && isUniform(right)) return tolerant(() => applyOperator(operator, left, right));
  const onTruths = (operator === "==" || operator === "!=") && isTruth(left);
  const [a, b] = [operand(left, onTruths), operand(right, onTruths)];
  return a && b && new Varying(bench.combine(operator, a, b), !"+-*/^".includes(operator));
}

function acrossOperation(operation: Operation, frame: Frame): Across | undefined {
  let value = across(operation.first, frame);
  for (const { operator, operand: term } of operation.rest) {
    const truthOfTerm = (): Across | undefined => {
      const truth = across(term, frame);
      return isTruth(truth) ? truth : undefined;
    };
    if (operator === "and") value = select(value, truthOfTerm, () => false, frame);
    else if (operator === "or") value = select(value, () => true, truthOfTerm, frame);
    else value = combine(operator, value, across(term, frame), frame);
  }
  return value;
}

function takeStep(target: Across, step: Step, frame: Frame): Across | undefined {
  if (step.kind === "call") return callAcross(target, step, frame);
  if (step.kind === "with" || target instanceof Varying) return undefined;
  if (step.kind === "member") {
    return target instanceof Composite
      ? target.member?.(step.name.name)
      : tolerant(() => readMember(target, step.name));
  }
  const index = across(step.index, frame);
  if (target instanceof Composite) return typeof index === "number" ? target.items?.[index - 1] : undefined;
  if (typeof index === "number") return tolerant(() => readItem(target, index, step.span));
  const positions = operand(index, false);
  if (!positions || !(target instanceof Float64Array)) return undefined;
  return new Varying(
    frame.bench.map((position) => target[position - 1] ?? Number.NaN, positions),
    false,
  );
}

function acrossPostfix({ target, steps }: Postfix, frame: Frame): Across | undefined {
  let value = across(target, frame);
  for (const step of steps) value = value === undefined ? undefined : takeStep(value, step, frame);
  return value;
}
