import type { BlockExpression, Expression, Field, RecordExpression, WithStep } from "../../language/ast.ts";
import type { Span } from "../../language/source.ts";
import type { BlockDefinition, NamedSlot } from "../library/definition.ts";
import { BlockValue, describeValue, type Given, RecordValue, Results, type Value } from "../library/value.ts";
import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { unknownMember } from "./access.ts";
import { activity } from "./activity.ts";
import type { Cell } from "./cell.ts";
import { evaluate } from "./expression.ts";
import { faultAt, mapAll } from "./fault.ts";
import { formulasOf } from "./formulas/formulas.ts";
import { holdToRange, receive, receiveDefault, wrongType } from "./receive.ts";
import type { Scope } from "./scope.ts";
import { buildSensitivity } from "./sensitivity.ts";
import { Site } from "./site.ts";

const STEPS_PER_BLOCK = 400;
const BYTES_PER_BLOCK = 2000;

const makers = new WeakMap<BlockValue, Cell>();

/** The cell on whose behalf a block was made. */
export function makerOf(block: BlockValue): Cell | undefined {
  return makers.get(block);
}

function made(block: BlockValue): BlockValue {
  makers.set(block, activity().account.cell);
  return block;
}

const homes = new WeakMap<Given, Cell>();

/** The cell in whose text a block's field is written, and whose links its names follow. */
export function homeOf(field: Given): Cell | undefined {
  return homes.get(field);
}

function evaluateFields({ fields }: RecordExpression, scope: Scope, of?: BlockDefinition): Map<string, Given> {
  const fieldValue = (name: string, expression: Expression): Value =>
    name === of?.formulas?.field && expression.kind === "record"
      ? formulasOf(expression, scope)
      : evaluate(expression, scope);
  const entry = ({ name, value: expression, doc }: Field): [string, Given] => [
    name.name,
    { value: fieldValue(name.name, expression), span: expression.span, expression, doc },
  ];
  const written = new Map(mapAll(fields, entry));
  if (of) for (const given of written.values()) homes.set(given, scope.cell);
  return written;
}

function plainRecord(entries: RecordValue["entries"], fields: ReadonlyMap<string, Given>): RecordValue {
  const all = new Map(entries);
  for (const [name, { value }] of fields) all.set(name, value);
  spendBytes(250 + 60 * all.size);
  spendSteps(8 + 2 * all.size);
  return new RecordValue(all);
}

export function evaluateRecord(record: RecordExpression, scope: Scope): RecordValue {
  return plainRecord(new Map(), evaluateFields(record, scope));
}

function withInherited(definition: BlockDefinition, fields: ReadonlyMap<string, Given>): ReadonlyMap<string, Given> {
  const parent = definition.inheritsFrom === undefined ? undefined : fields.get(definition.inheritsFrom)?.value;
  return parent instanceof BlockValue ? new Map([...parent.allFields, ...fields]) : fields;
}

/** `written` are the fields that stand here; `fields` are those and the ones that `with` carries over. */
function build(
  definition: BlockDefinition,
  fields: ReadonlyMap<string, Given>,
  written: ReadonlyMap<string, Given>,
  head: Span,
): BlockValue {
  spendSteps(STEPS_PER_BLOCK);
  spendBytes(BYTES_PER_BLOCK);
  const site = new Site(head, written);
  const allFields = withInherited(definition, fields);
  const receiveField = (slot: NamedSlot): [string, unknown] => {
    const given = allFields.get(slot.name);
    if (!given) return [slot.name, receiveDefault(slot, site)];
    const content = receive(slot, given, site);
    if (content === undefined) throw wrongType([slot], given);
    if (written.has(slot.name)) holdToRange(slot, given, site);
    return [slot.name, content];
  };
  const received = Object.fromEntries(mapAll(definition.fields, receiveField));
  mapAll(definition.fields, ({ name, required }) => {
    if (!required || allFields.has(name)) return;
    throw faultAt(head, "missing-field", `this ${definition.name} needs the field \`${name}\``);
  });
  try {
    return made(new BlockValue(definition, fields, allFields, definition.build(received, site)));
  } catch (error) {
    throw site.place(error);
  }
}

export function evaluateBlock(expression: BlockExpression, scope: Scope): BlockValue {
  const { blockKind, record } = expression;
  const definition = scope.cell.library.blocks.get(blockKind.name);
  if (!definition) throw new Error(`the checker let the unknown block kind ${blockKind.name} pass`);
  const { item, value } = scope.cell.subject;
  const isDeclared = value === expression && item.kind === "let" && item.value === expression;
  const written = evaluateFields(record, scope, definition);
  const head = isDeclared ? item.name.span : blockKind.span;
  if (definition.revalues) return made(buildSensitivity(definition, written, head, scope.cell));
  return build(definition, written, written, head);
}

export function evaluateWith(target: Value, { record, span }: WithStep, scope: Scope): Value {
  const isBlock = target instanceof BlockValue;
  if (!(target instanceof RecordValue) || (target instanceof Results && !isBlock)) {
    const what = target instanceof Results ? `the results of \`${target.kind}\`` : describeValue(target);
    throw faultAt(span, "wrong-type", `\`with\` changes a block or a record, not ${what}`);
  }
  if (isBlock && target.definition.revalues) {
    const fields = new Map([...target.fields, ...evaluateFields(record, scope, target.definition)]);
    return made(buildSensitivity(target.definition, fields, span, target));
  }
  const names = isBlock ? target.definition.fields.map(({ name }) => name) : [...target.entries.keys()];
  mapAll(record.fields, ({ name }) => {
    if (!names.includes(name.name))
      throw unknownMember(name, isBlock ? `this ${target.kind}` : "this record", "field", names);
  });
  const written = evaluateFields(record, scope, isBlock ? target.definition : undefined);
  if (!isBlock) return plainRecord(target.entries, written);
  const changed = build(target.definition, new Map([...target.fields, ...written]), written, span);
  changed.declaredName = target.declaredName;
  return changed;
}
