import type { Identifier } from "../../language/ast.ts";
import { membersOf } from "../../language/check/postfix.ts";
import type { Program } from "../../language/program.ts";
import type { Type } from "../../language/types.ts";
import { library } from "../../runtime/library/catalog.ts";
import { changesNaming } from "./columns.ts";
import { occurrencesIn } from "./occurrences.ts";
import { revaluedKinds } from "./sensitivities.ts";
import { typeBefore } from "./slots.ts";
import { allUnder } from "./tree.ts";

// Places that may mean a name that is being renamed, where the checker's types cannot tell.

function untraced(program: Program, names: readonly Identifier[]): Identifier[] {
  const traced = new Set(
    occurrencesIn(program).flatMap((use) => (use.identifier === use.origin ? [] : use.identifier)),
  );
  return names.filter((name) => !traced.has(name));
}

function readAfterDot({ entry }: Program, name: string, isDoubtful: (subject: Type) => boolean): Identifier[] {
  return allUnder(entry.syntax.items).flatMap((node) =>
    node.kind === "postfix"
      ? node.steps.flatMap((step) => {
          if (step.kind !== "member" || step.name.name !== name) return [];
          const subject = typeBefore(entry, node, step);
          return subject.kind === "unknown" || subject.kind === "union" || isDoubtful(subject) ? step.name : [];
        })
      : [],
  );
}

/** A row of earlier years is a record whose members have no origin and no known type. */
export function doubtfulColumns(program: Program, name: string): Identifier[] {
  const mayHoldColumns = (subject: Type): boolean => {
    if (subject.kind === "block") return library.blocks.get(subject.name)?.formulas !== undefined;
    const member = membersOf(library, subject)?.get(name);
    return subject.kind === "record" && !member?.origin && (member?.type.kind ?? "unknown") === "unknown";
  };
  return untraced(program, [...readAfterDot(program, name, mayHoldColumns), ...changesNaming(program.entry, name)]);
}

/** Of a top-level name that a sensitivity gives again. */
export function doubtfulRevaluations(program: Program, name: string): Identifier[] {
  const isRevalued = [...program.modules.values()].some(({ declarations }) => {
    const type = declarations.get(name)?.type;
    const isGivenBy = (other: { type: Type }): boolean =>
      type?.kind === "block" && !!revaluedKinds(other.type)?.includes(type.name);
    return [...declarations.values()].some(isGivenBy);
  });
  return isRevalued
    ? untraced(
        program,
        readAfterDot(program, name, (subject) => !!revaluedKinds(subject)),
      )
    : [];
}
