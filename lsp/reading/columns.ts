import type { Field, Identifier, Postfix } from "../../language/ast.ts";
import { type FormulaScope, formulaScopeOf, LAST_YEAR, OPENING_VALUES, valueIn } from "../../language/formula-scope.ts";
import type { CheckedModule, Program } from "../../language/program.ts";
import type { Member, Type } from "../../language/types.ts";
import { library } from "../../runtime/library/catalog.ts";
import { YEARS_AGO } from "../../runtime/library/projections/scope.ts";
import { allUnder, type Trail, type TreeNode, trailAt } from "./tree.ts";

// A projection's columns are also named after a dot and in `start`, where the checker records no target.

type Columns = ReadonlyMap<string, Pick<Member, "doc" | "origin">>;

/** A name, and the column that it stands for where that is declared. */
type ColumnUse = readonly [use: Identifier, origin: Identifier];

export function formulasOf(node: TreeNode | undefined): FormulaScope | undefined {
  if (node?.kind === "with") return formulaScopeOf(library, node.record);
  return node?.kind === "block" ? formulaScopeOf(library, node.record, node.blockKind.name) : undefined;
}

function writtenColumns(node: TreeNode | undefined): Columns | undefined {
  const record = formulasOf(node)?.field.value;
  if (record?.kind !== "record") return undefined;
  return new Map(record.fields.map(({ name, doc }) => [name.name, { doc, origin: name }]));
}

function columnsOfType(type: Type | undefined): Columns | undefined {
  const formulas = type?.kind === "block" ? library.blocks.get(type.name)?.formulas : undefined;
  const record = formulas && type?.kind === "block" ? type.given?.get(formulas.field) : undefined;
  return record?.kind === "record" ? record.fields : undefined;
}

/** Of a block, or of what a `with` makes of one, which has the columns that it had unless it is given others. */
function columnsOf({ types }: CheckedModule, owner: TreeNode, parent: TreeNode | undefined): Columns | undefined {
  const written = writtenColumns(owner);
  if (written || owner.kind !== "with" || parent?.kind !== "postfix") return written;
  return columnsOfType(types.get(parent.steps[parent.steps.indexOf(owner) - 1] ?? parent.target));
}

/** If the trail ends at a projection's `start`. */
export function columnsOpenedAt(module: CheckedModule, trail: Trail): Columns | undefined {
  const owner = trail.at(-3);
  if (owner?.kind !== "block" && owner?.kind !== "with") return undefined;
  return valueIn(owner.record, OPENING_VALUES) === trail.at(-1) ? columnsOf(module, owner, trail.at(-4)) : undefined;
}

function usesOf(names: readonly Identifier[], columns: Columns | undefined): ColumnUse[] {
  return names.flatMap((name) => {
    const origin = columns?.get(name.name)?.origin;
    return origin ? [[name, origin] as const] : [];
  });
}

function usesInStart(module: CheckedModule, owner: TreeNode, parent?: TreeNode): ColumnUse[] {
  const start = owner.kind === "block" || owner.kind === "with" ? valueIn(owner.record, OPENING_VALUES) : undefined;
  if (start?.kind !== "record") return [];
  return usesOf(
    start.fields.map(({ name }) => name),
    columnsOf(module, owner, parent),
  );
}

/** `previous.x` and `years_ago(n).x`, which mean the innermost columns around them. */
function usesInEarlierYears({ syntax, targets }: CheckedModule, { target, steps, span }: Postfix): ColumnUse[] {
  if (target.kind !== "name" || targets.get(target)?.kind !== "library") return [];
  const step = target.name === LAST_YEAR ? steps[0] : target.name === YEARS_AGO.name ? steps.at(1) : undefined;
  if (step?.kind !== "member") return [];
  const owner = trailAt(syntax, span.start).findLast((node, depth, trail) => {
    const formulas = formulasOf(node)?.field.value;
    return formulas !== undefined && formulas === trail[depth + 2];
  });
  return usesOf([step.name], writtenColumns(owner));
}

/** Those in one node that are not a sibling's plain name. */
export function columnUsesIn(module: CheckedModule, node: TreeNode): ColumnUse[] {
  if (node.kind !== "postfix") return node.kind === "block" ? usesInStart(module, node) : [];
  const inSteps = node.steps.flatMap((step, index) => {
    if (step.kind !== "member") return usesInStart(module, step, node);
    return usesOf([step.name], columnsOfType(module.types.get(node.steps[index - 1] ?? node.target)));
  });
  return [...usesInEarlierYears(module, node), ...inSteps];
}

export interface Column {
  readonly field: Field;
  /** From its item down to the block or `with` that holds it. */
  readonly owners: Trail;
}

/** The column that is declared by this very name, if it is one. */
export function columnDeclaredBy({ modules }: Program, name: Identifier): Column | undefined {
  const module = modules.get(name.span.source.path);
  const trail = module ? trailAt(module.syntax, name.span.start) : [];
  const record = trail.at(-1);
  if (record?.kind !== "record" || formulasOf(trail.at(-3))?.field.value !== record) return undefined;
  const field = record.fields.find((each) => each.name === name);
  return field && { field, owners: trail.slice(0, -2) };
}

/** Where a `with` gives columns or opening values of this name to a block that may keep the other of the two. */
export function changesNaming(module: CheckedModule, name: string): Identifier[] {
  return allUnder(module.syntax.items).flatMap((node) => {
    if (node.kind !== "with") return [];
    const [columns, start] = [writtenColumns(node), valueIn(node.record, OPENING_VALUES)];
    if (columns) return start ? [] : (columns.get(name)?.origin ?? []);
    if (start?.kind === "record") return start.fields.flatMap((field) => (field.name.name === name ? field.name : []));
    return start ? { name, span: start.span } : [];
  });
}
