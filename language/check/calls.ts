import type { CallStep } from "../ast.ts";
import { bindArguments, explainMisfit } from "../bind.ts";
import { placed, replacing } from "../faults.ts";
import type { Signature } from "../signature.ts";
import type { Span } from "../source.ts";
import { type Type, unionType, unknownType } from "../types.ts";
import type { Context } from "./context.ts";
import { fits, isCertain, joinAll } from "./fit.ts";
import { checkInput, checkType } from "./inputs.ts";

interface Binding {
  readonly form: Signature;
  readonly places: readonly number[];
}

/** The function called, as messages name it, and the whole call. */
export interface Callee {
  readonly name: string;
  readonly forms: readonly Signature[];
  readonly span: Span;
}

function resultOf({ form, places }: Binding, types: readonly Type[]): Type {
  if (!form.refine) return form.returns;
  const given = new Map<string, Type[]>();
  places.forEach((place, argument) => {
    const { name } = form.parameters[place];
    if (!given.get(name)?.push(types[argument])) given.set(name, [types[argument]]);
  });
  return form.refine(given);
}

function firstMisfit({ form, places }: Binding, types: readonly Type[]): number {
  return types.findIndex((type, argument) => !fits(type, form.parameters[places[argument]].type));
}

function reportUnbound(context: Context, { name, forms, span }: Callee, step: CallStep): void {
  const names = step.arguments.map((argument) => argument.name?.name);
  const misfit = explainMisfit(name, forms, names);
  const argument = misfit.argument === undefined ? undefined : step.arguments[misfit.argument];
  const isName = misfit.code === "unknown-argument";
  const place = (isName ? argument?.name : argument)?.span ?? span;
  const fix = misfit.replacement === undefined ? undefined : replacing(place, misfit.replacement);
  if (isName || !context.reporter.isDamaged(step.span)) context.reporter.report(placed(misfit, place, fix));
}

/** Of the forms that fail on a type, those that get furthest say best what was wanted. */
function reportWrongType(context: Context, step: CallStep, bindings: readonly Binding[], types: readonly Type[]): void {
  const misfits = bindings.map((binding) => firstMisfit(binding, types));
  const argument = Math.max(...misfits);
  const wanted = bindings
    .filter((_, index) => misfits[index] === argument)
    .map(({ form, places }) => form.parameters[places[argument]]);
  const expected = unionType(...new Set(wanted.map(({ type }) => type)));
  checkType(context, `\`${wanted[0].name}\``, step.arguments[argument].value, expected);
}

/** The type of a call whose arguments have the given types. */
export function checkCall(context: Context, callee: Callee, step: CallStep, types: readonly Type[]): Type {
  const isAffordable = callee.forms.every(({ parameters }) => parameters.length <= types.length + 100);
  if (!isAffordable) return unknownType;
  const names = step.arguments.map(({ name }) => name?.name);
  const bindings = callee.forms.flatMap((form): Binding[] => {
    const places = bindArguments(form, names);
    return places ? [{ form, places }] : [];
  });
  if (bindings.length === 0) reportUnbound(context, callee, step);
  if (bindings.length === 0 || context.reporter.isDamaged(step.span)) return unknownType;

  const fitting = bindings.filter((binding) => firstMisfit(binding, types) < 0);
  if (fitting.length === 0 && bindings.length > 1) {
    reportWrongType(context, step, bindings, types);
    return unknownType;
  }
  // An argument of unknown type may yet send evaluation to a later form.
  if (fitting.length > 1 && !types.every(isCertain)) return joinAll(fitting.map((binding) => resultOf(binding, types)));

  const binding = fitting.at(0) ?? bindings[0];
  step.arguments.forEach(({ value }, argument) => {
    checkInput(context, binding.form.parameters[binding.places[argument]], value);
  });
  return fitting.length > 0 ? resultOf(binding, types) : unknownType;
}
