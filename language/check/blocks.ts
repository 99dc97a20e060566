import type { BlockExpression, Field, RecordExpression, WithStep } from "../ast.ts";
import { describeType } from "../describe-type.ts";
import { didYouMean, errorAt, placed } from "../faults.ts";
import { OPENING_VALUES } from "../formula-scope.ts";
import type { BlockEntry, BlockFinding, Parameter } from "../signature.ts";
import type { Span } from "../source.ts";
import { type BlockType, type Member, type RecordType, type Type, unknownType } from "../types.ts";
import { listedNames, withArticle } from "../wording.ts";
import type { Context } from "./context.ts";
import { widestRecord } from "./fit.ts";
import { checkInput } from "./inputs.ts";
import { checkOpeningValues } from "./opening-values.ts";
import { checkSensitivity } from "./sensitivity.ts";

type Types = ReadonlyMap<string, Type>;

const knownFields = new WeakMap<BlockEntry, ReadonlyMap<string, Parameter>>();

function fieldsOf(entry: BlockEntry): ReadonlyMap<string, Parameter> {
  let fields = knownFields.get(entry);
  if (!fields) {
    fields = new Map(entry.fields.map((field) => [field.name, field]));
    knownFields.set(entry, fields);
  }
  return fields;
}

/** Checks every value, and gives the fields by name. */
function readFields(context: Context, record: RecordExpression): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const field of record.fields) {
    context.typeOf(field.value);
    const { name, span } = field.name;
    const first = fields.get(name);
    if (!first) fields.set(name, field);
    else {
      context.reporter.report(
        errorAt(span, "duplicate-field", `\`${name}\` is given twice`, {
          hint: "keep one of them",
          related: [{ span: first.name.span, message: "it is first given here" }],
        }),
      );
    }
  }
  return fields;
}

function memberOf(context: Context, { name, value, doc }: Field): Member {
  return { type: context.types.get(value) ?? unknownType, doc, origin: name };
}

export function checkRecord(context: Context, record: RecordExpression): RecordType {
  const fields = new Map<string, Member>();
  for (const [name, field] of readFields(context, record)) fields.set(name, memberOf(context, field));
  return context.reporter.isDamaged(record.span) ? { kind: "record" } : { kind: "record", fields };
}

/** Holds each field to the block's, and gives their types. A misspelt field counts as the one that was meant. */
function checkFields(context: Context, entry: BlockEntry, fields: ReadonlyMap<string, Field>): Map<string, Type> {
  const parameters = fieldsOf(entry);
  const types = new Map<string, Type>();
  for (const [name, field] of fields) {
    const parameter = parameters.get(name);
    if (parameter) {
      checkInput(context, parameter, field.value);
      types.set(name, memberOf(context, field).type);
      continue;
    }
    const unused = new Set([...parameters.keys()].filter((known) => !fields.has(known)));
    const near = context.reporter.nearest(name, unused);
    if (near !== undefined) types.set(near, unknownType);
    const advice =
      near === undefined
        ? { hint: `its fields are ${listedNames(parameters.keys(), parameters.size)}` }
        : didYouMean(field.name.span, near);
    const message = `${withArticle(entry.name)} has no field \`${name}\``;
    context.reporter.report(errorAt(field.name.span, "unknown-field", message, advice));
  }
  return types;
}

/** Undefined where the block inherits from one whose fields are not known. */
function withInherited(entry: BlockEntry, written: Types): Types | undefined {
  const parent = entry.inheritsFrom === undefined ? undefined : written.get(entry.inheritsFrom);
  if (!parent) return written;
  if (parent.kind !== "block" || !parent.given) return undefined;
  const parameters = fieldsOf(entry);
  return new Map([...[...parent.given].filter(([name]) => parameters.has(name)), ...written]);
}

function reportMissing(context: Context, entry: BlockEntry, given: Types, head: Span): void {
  const missing = entry.fields.filter(({ name, required }) => required && !given.has(name));
  if (missing.length === 0) return;
  const names = listedNames(
    missing.map(({ name }) => name),
    missing.length,
  );
  const message = `this ${entry.name} needs the ${missing.length === 1 ? "field" : "fields"} ${names}`;
  const hint = `add \`${missing[0].name}:\` with ${describeType(missing[0].type)}`;
  context.reporter.report(errorAt(head, "missing-field", message, { hint }));
}

function review(entry: BlockEntry, given: Types | undefined): readonly BlockFinding[] {
  return (given && entry.review?.(given)) ?? [];
}

/** A block written out, or `base` with some fields changed. */
function checkBlockFields(
  context: Context,
  entry: BlockEntry,
  record: RecordExpression,
  head: Span,
  base?: BlockType,
): BlockType {
  const { reporter } = context;
  const uncertain: BlockType = { kind: "block", name: entry.name };
  const faultsBefore = reporter.faults;
  const fields = readFields(context, record);
  // With a brace missing, a field may have landed in the wrong record.
  if (reporter.isDamaged({ ...record.span, end: record.span.start + 1 })) return uncertain;
  const own = checkFields(context, entry, fields);
  if (reporter.isDamaged(record.span) || (base && !base.written)) return uncertain;
  const written = base?.written ? new Map([...base.written, ...own]) : own;
  const given = withInherited(entry, written);
  if (!given) return uncertain;
  reportMissing(context, entry, given, head);
  if (reporter.faults > faultsBefore) return uncertain;
  if (entry.formulas && (!base || fields.has(OPENING_VALUES)))
    checkOpeningValues(context, entry.formulas.field, record);

  for (const finding of review(entry, given)) {
    const field = finding.field === undefined ? undefined : fields.get(finding.field);
    if (finding.severity === "warning" && !field) {
      const isOld = review(entry, base?.given).some(({ message }) => message === finding.message);
      if (finding.field !== undefined || isOld) continue;
    }
    reporter.report(placed(finding, field?.value.span ?? head));
  }
  return reporter.faults > faultsBefore ? uncertain : { ...uncertain, given, written };
}

export function checkBlock(context: Context, { blockKind, record }: BlockExpression): Type {
  const { catalog, reporter } = context;
  const entry = catalog.blocks.get(blockKind.name);
  if (entry) {
    context.targets.set(blockKind, { kind: "library", entry });
    if (!entry.revalues) return checkBlockFields(context, entry, record, blockKind.span);
    readFields(context, record);
    return checkSensitivity(context, entry, record);
  }
  const advice =
    catalog.names.get(blockKind.name)?.kind === "function"
      ? { hint: `it is a function, called as \`${blockKind.name}(…)\`` }
      : reporter.adviseOn(blockKind, catalog.blocks, "the kinds are");
  reporter.report(
    errorAt(blockKind.span, "unknown-block", `there is no kind of block called \`${blockKind.name}\``, advice),
  );
  readFields(context, record);
  return unknownType;
}

function changeRecord(context: Context, { fields: known }: RecordType, record: RecordExpression): Type {
  const changes = readFields(context, record);
  if (!known) return { kind: "record" };
  const fields = known.size > widestRecord ? undefined : new Map(known);
  for (const [name, field] of changes) {
    if (known.has(name)) fields?.set(name, memberOf(context, field));
    else {
      const advice = context.reporter.adviseOn(field.name, known, "`with` only replaces fields, and it has");
      context.reporter.report(
        errorAt(field.name.span, "unknown-field", `this record has no field \`${name}\``, advice),
      );
    }
  }
  return { kind: "record", fields };
}

export function checkWith(context: Context, target: Type, { record, span }: WithStep): Type {
  const keyword = { ...span, end: span.start + "with".length };
  const entry = target.kind === "block" ? context.catalog.blocks.get(target.name) : undefined;
  if (entry && !entry.revalues && target.kind === "block")
    return checkBlockFields(context, entry, record, keyword, target);
  if (target.kind === "record") return changeRecord(context, target, record);
  readFields(context, record);
  if (entry) return target;
  if (!["unknown", "union", "block"].includes(target.kind)) {
    const message = `\`with\` changes a block or a record, not ${describeType(target)}`;
    context.reporter.report(errorAt(keyword, "wrong-type", message));
  }
  return unknownType;
}
