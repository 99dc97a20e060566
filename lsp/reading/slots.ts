import type { Argument, CallStep, Postfix, Step } from "../../language/ast.ts";
import { bindArguments } from "../../language/bind.ts";
import { expectedField, optionsOf } from "../../language/check/fit.ts";
import type { CheckedModule } from "../../language/program.ts";
import type { Parameter, Signature } from "../../language/signature.ts";
import { booleanType, numberType, type Type, unionType, unknownType } from "../../language/types.ts";
import { library } from "../../runtime/library/catalog.ts";
import { columnsOpenedAt } from "./columns.ts";
import type { Trail } from "./tree.ts";

// What a place in a spec takes, as far as the checker's types tell.

/** The type of what a step applies to. */
export function typeBefore({ types }: CheckedModule, { target, steps }: Postfix, step: Step): Type {
  return types.get(steps[steps.indexOf(step) - 1] ?? target) ?? unknownType;
}

/** The same, for the step that ends a trail. */
export function subjectType(module: CheckedModule, trail: Trail): Type {
  return typeBefore(module, trail.at(-2) as Postfix, trail.at(-1) as Step);
}

function fieldsOfType(type: Type): readonly Parameter[] {
  if (type.kind === "block") return library.blocks.get(type.name)?.fields ?? [];
  const fields = type.kind === "record" ? (type.fields ?? []) : [];
  return [...fields].map(([name, member]) => ({ ...member, name, required: false }));
}

/** The fields that the record at the end of a trail may have. */
export function fieldsAt(module: CheckedModule, trail: Trail): readonly Parameter[] {
  const owner = trail.at(-2);
  const columns = columnsOpenedAt(module, trail);
  if (columns)
    return [...columns].map(([name, { doc }]) => ({
      name,
      doc,
      type: unionType(numberType, booleanType),
      required: false,
    }));
  if (owner?.kind === "block") return fieldsOfType({ kind: "block", name: owner.blockKind.name });
  if (owner?.kind === "with") return fieldsOfType(subjectType(module, trail.slice(0, -1)));
  return optionsOf(expectedAt(module, trail)).flatMap((type) => (type.kind === "record" ? fieldsOfType(type) : []));
}

/** The ways to make the call at the end of a trail. */
export function formsAt(module: CheckedModule, trail: Trail): readonly Signature[] {
  const callee = subjectType(module, trail);
  return (callee.kind === "function" && callee.forms) || [];
}

/** For each of these arguments its parameter, if a form takes them all, though it may need more. */
export function parametersFor(form: Signature, given: readonly Argument[]): Parameter[] | undefined {
  const lenient = { ...form, parameters: form.parameters.map((parameter) => ({ ...parameter, required: false })) };
  const names = given.map(({ name }) => name?.name);
  return bindArguments(lenient, names)?.map((place) => form.parameters[place]);
}

/** What one argument of the call at the end of a trail may be, a parameter for each form that takes it. */
export function parametersAt(module: CheckedModule, trail: Trail, index: number): Parameter[] {
  const given = (trail.at(-1) as CallStep).arguments.slice(0, index + 1);
  const forms = formsAt(module, trail);
  const bound = forms.flatMap((form) => parametersFor(form, given)?.at(-1) ?? []);
  if (bound.length > 0) return bound;
  return forms.flatMap(({ parameters }) => parameters.filter(({ name }) => name === given.at(-1)?.name?.name));
}

function anyOf(types: readonly Type[]): Type {
  return types.length === 0 ? unknownType : unionType(...types);
}

/** The type that the expression at the end of a trail should have. */
export function expectedAt(module: CheckedModule, trail: Trail): Type {
  const above = trail.slice(0, -1);
  const [node, parent] = [trail.at(-1), above.at(-1)];
  const itemOfOuter = (): Type =>
    anyOf(optionsOf(expectedAt(module, above)).flatMap((type) => (type.kind === "list" ? type.item : [])));
  switch (parent?.kind) {
    case "record": {
      const name = parent.fields.find(({ value }) => value === node)?.name.name ?? "";
      const field = fieldsAt(module, above).find((each) => each.name === name);
      if (field) return field.type;
      const records = optionsOf(expectedAt(module, above)).filter((type) => type.kind === "record");
      return anyOf(records.map((record) => expectedField(record, name)));
    }
    case "call": {
      const index = parent.arguments.findIndex(({ value }) => value === node);
      return anyOf(parametersAt(module, above, index).map(({ type }) => type));
    }
    case "list":
      return itemOfOuter();
    case "comprehension":
      return node === parent.body ? itemOfOuter() : unknownType;
    case "if":
      return parent.branches.some(({ condition }) => condition === node) ? unknownType : expectedAt(module, above);
    case "parenthesised":
      return expectedAt(module, above);
    case "postfix":
      return parent.steps.length === 1 && parent.steps[0].kind === "call" ? expectedAt(module, above) : unknownType;
    case "index":
      return numberType;
    default:
      return unknownType;
  }
}
