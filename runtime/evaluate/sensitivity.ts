import type { Declaration } from "../../language/program.ts";
import type { Span } from "../../language/source.ts";
import { nearest } from "../../language/spelling.ts";
import type { BlockDefinition } from "../library/definition.ts";
import type { Sensitivity } from "../library/sensitivity.ts";
import { BlockValue, type Deferred, type Given, Results, type Value } from "../library/value.ts";
import { spendSteps } from "../numerics/budget.ts";
import { activity } from "./activity.ts";
import { type Cell, underSensitivity } from "./cell.ts";
import { completeCell, valueOfCell } from "./evaluate-cell.ts";
import { Fault, faultAt } from "./fault.ts";
import type { Graph } from "./graph.ts";
import { Site } from "./site.ts";

/** For each sensitivity, the cell in whose file it was first written, which `with` keeps. */
const origins = new WeakMap<BlockValue, Cell>();

function isRevalued(declaration: Declaration, kinds: readonly string[], graph: Graph): boolean {
  const { type } = declaration;
  if (type.kind !== "unknown" && type.kind !== "union") return type.kind === "block" && kinds.includes(type.name);
  const cell = graph.cellOf(declaration);
  try {
    // What reads a sensitivity may be waiting for this one.
    const value = cell.readsSensitivity ? undefined : valueOfCell(cell);
    return value instanceof BlockValue && kinds.includes(value.kind);
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}

/** A fault that the block has without the sensitivity is reported as that alone. */
function revalued(base: Cell, cell: Cell, sensitivity: string, head: Span): Value {
  completeCell(base);
  if (base.headlineFault) throw base.headlineFault;
  completeCell(cell);
  activity().account.cell.reads.add(cell);
  if (!cell.headlineFault) return cell.value as Value;
  const related = [{ span: head, message: "under this sensitivity" }];
  throw new Fault(cell.headlineFault.diagnostics.map((each) => ({ ...underSensitivity(each, sensitivity), related })));
}

/** `from` is the cell that it is written in, or the sensitivity that `with` changes. */
export function buildSensitivity(
  definition: BlockDefinition,
  fields: ReadonlyMap<string, Given>,
  head: Span,
  from: Cell | BlockValue,
): BlockValue {
  const origin = from instanceof BlockValue ? (origins.get(from) as Cell) : from;
  const graph = origin.graph as Graph;
  const module = graph.program.modules.get(origin.subject.item.span.source.path);
  const replacements = new Map<Declaration, Given>();
  for (const [name, given] of fields) {
    const target = module?.scope.get(name);
    if (target && "declaration" in target && target.declaration) replacements.set(target.declaration, given);
    else {
      const near = nearest(name, module?.scope.keys() ?? []);
      throw faultAt(
        given.span,
        "unknown-name",
        `there is no \`let ${name}\` to replace`,
        near && `did you mean \`${near}\`?`,
      );
    }
  }
  const { item } = activity().account.cell.subject;
  const label = item.kind === "let" ? item.name.name : "in an assertion";
  const stressed = graph.under(label, replacements);
  const site = new Site(head);
  const entries = new Map<string, Deferred>();
  const bases = new Map<string, Cell>();
  for (const [name, declaration] of module?.declarations ?? []) {
    spendSteps(2);
    if (!isRevalued(declaration, definition.revalues ?? [], graph)) continue;
    const base = graph.cellOf(declaration);
    bases.set(name, base);
    entries.set(
      name,
      site.defer(() => revalued(base, stressed.cellOf(declaration), label, head), true),
    );
  }
  const model: Sensitivity = { base: (name) => bases.get(name)?.value };
  const block = new BlockValue(definition, fields, fields, new Results(definition.name, model, entries));
  origins.set(block, origin);
  return block;
}
