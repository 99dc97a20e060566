import type { RecordExpression } from "../ast.ts";
import { describeType } from "../describe-type.ts";
import { errorAt } from "../faults.ts";
import type { Declaration } from "../program.ts";
import type { BlockEntry } from "../signature.ts";
import { type BlockType, type Type, unknownType } from "../types.ts";
import type { Context } from "./context.ts";

const PLAIN_KINDS: readonly Type["kind"][] = ["number", "text", "boolean"];

/** Some are not checked yet, and may read this very block, so their syntax has to tell what they may be. */
function mayBeRevalued({ value }: Declaration, kinds: readonly string[]): Type | undefined {
  if (value.kind === "block")
    return kinds.includes(value.blockKind.name) ? { kind: "block", name: value.blockKind.name } : undefined;
  return ["name", "postfix", "if", "parenthesised", "invalid"].includes(value.kind) ? unknownType : undefined;
}

/** A file's sensitivities share one, or many of them beside many blocks would take the square of the memory. */
const revalued = new WeakMap<Context["declarations"], ReadonlyMap<string, Type>>();

function revaluedIn(declarations: Context["declarations"], { revalues = [] }: BlockEntry): ReadonlyMap<string, Type> {
  const known = revalued.get(declarations);
  if (known) return known;
  const types = new Map<string, Type>();
  for (const [name, declaration] of declarations) {
    const type = mayBeRevalued(declaration, revalues);
    if (type) types.set(name, type);
  }
  revalued.set(declarations, types);
  return types;
}

/** A block whose fields replace top-level names, and whose results are the spec's blocks under that change. */
export function checkSensitivity(context: Context, entry: BlockEntry, { fields }: RecordExpression): BlockType {
  for (const { name, value } of fields) {
    const target = context.targets.get(name);
    const before = target && "declaration" in target ? target.declaration?.type : undefined;
    const after = context.types.get(value);
    if (!before || !after || before.kind === after.kind) continue;
    // A number may stand for a curve or a distribution, so only a change among the plain kinds is surely a slip.
    if (!PLAIN_KINDS.includes(before.kind) || !PLAIN_KINDS.includes(after.kind)) continue;
    const message = `\`${name.name}\` is ${describeType(before)}, and this is ${describeType(after)}`;
    context.reporter.report(errorAt(value.span, "wrong-type", message));
  }
  return { kind: "block", name: entry.name, given: revaluedIn(context.declarations, entry) };
}
