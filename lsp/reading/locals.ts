import type { Identifier } from "../../language/ast.ts";
import type { ConstantEntry } from "../../language/signature.ts";
import { formulasOf } from "./columns.ts";
import type { Trail } from "./tree.ts";

/** A parameter, a loop's variable, a sibling formula, or a name that a block provides to its formulas. */
export type Local = Identifier | ConstantEntry;

/** The trail starts at a block or a `with`. */
function amongFormulas([owner, , formulas, formula]: Trail): Local[] {
  if (formulas?.kind !== "record") return [];
  const scope = formulasOf(owner);
  if (scope?.field.value !== formulas) return [];
  return [...formulas.fields.flatMap(({ name, value }) => (value === formula ? [] : name)), ...scope.provided];
}

/** Those in scope at the end of a trail, innermost first. */
export function localsOn(trail: Trail): Local[] {
  const byNode = trail.map((node, depth): readonly Local[] => {
    const next = trail.at(depth + 1);
    if (!next) return [];
    if (node.kind === "lambda") return node.parameters;
    if (node.kind === "comprehension") return next === node.list ? [] : [node.variable];
    return amongFormulas(trail.slice(depth, depth + 4));
  });
  return byNode.reverse().flat();
}
