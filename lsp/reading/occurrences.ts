import type { Identifier, Postfix } from "../../language/ast.ts";
import type { CheckedModule, Program, Target } from "../../language/program.ts";
import { unknownType } from "../../language/types.ts";
import { touches } from "../places.ts";
import { columnUsesIn } from "./columns.ts";
import { declarationOf } from "./focus.ts";
import { revaluedKinds } from "./sensitivities.ts";
import { allUnder } from "./tree.ts";

/** One place where a name of a spec's own is written. */
export interface Occurrence {
  readonly identifier: Identifier;
  /** Where what it stands for is declared. */
  readonly origin: Identifier;
  /** Where it gets its spelling: the origin, or an import's alias. */
  readonly spelling: Identifier;
}

function occurrence(identifier: Identifier, target: Target | undefined): Occurrence[] {
  const origin = target?.kind === "local" ? target.binder : declarationOf(target)?.item.name;
  if (!origin || identifier.name === "") return [];
  const alias = target?.kind === "import" && identifier !== target.imported.name ? target.imported.alias : undefined;
  return [{ identifier, origin, spelling: alias ?? origin }];
}

/** The named arguments of a spec's own function. */
function namedArguments({ entry }: Program, { target, steps: [step] }: Postfix): Occurrence[] {
  const value = target.kind === "name" ? declarationOf(entry.targets.get(target))?.value : undefined;
  if (value?.kind !== "lambda" || step.kind !== "call") return [];
  return step.arguments.flatMap(({ name }) => {
    const binder = value.parameters.find((parameter) => parameter.name === name?.name);
    return name && binder ? occurrence(name, { kind: "local", binder }) : [];
  });
}

/** The name after a sensitivity's dot is one of the spec that declares the sensitivity. */
function revaluedNames({ entry, modules }: Program, postfix: Postfix): Occurrence[] {
  const { target, steps } = postfix;
  return steps.flatMap((step, index) => {
    if (step.kind !== "member" || !revaluedKinds(entry.types.get(steps[index - 1] ?? target) ?? unknownType)) return [];
    const declared = target.kind === "name" ? declarationOf(entry.targets.get(target)) : undefined;
    const home = declared ? modules.get(declared.item.span.source.path) : entry;
    const declaration = home?.declarations.get(step.name.name);
    return declaration ? occurrence(step.name, { kind: "declaration", declaration }) : [];
  });
}

const known = new WeakMap<CheckedModule, Occurrence[]>();

/** In a program's own spec, in source order. */
export function occurrencesIn(program: Program): Occurrence[] {
  const { entry } = program;
  let found = known.get(entry);
  if (!found) {
    const labelled = allUnder(entry.syntax.items).flatMap((node) => {
      const columns = columnUsesIn(entry, node).map(([identifier, origin]) => ({
        identifier,
        origin,
        spelling: origin,
      }));
      return node.kind === "postfix"
        ? [...columns, ...namedArguments(program, node), ...revaluedNames(program, node)]
        : columns;
    });
    found = [...entry.targets]
      .flatMap(([identifier, target]) => occurrence(identifier, target))
      .concat(labelled)
      .sort((one, other) => one.identifier.span.start - other.identifier.span.start);
    known.set(entry, found);
  }
  return found;
}

export function occurrenceAt(program: Program, offset: number): Occurrence | undefined {
  return occurrencesIn(program).find(({ identifier }) => touches(identifier.span, offset));
}

/** The name at this offset that the checker has resolved, the library's too. */
export function targetAt({ targets }: CheckedModule, offset: number): [Identifier, Target] | undefined {
  for (const entry of targets) if (entry[0].name !== "" && touches(entry[0].span, offset)) return entry;
  return undefined;
}
