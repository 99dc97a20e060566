import { listType, type Member, type RecordType, type Type, unknownType } from "../types.ts";

// Types can share parts and nest without end (`let a2 = [a1, a1]`), so each walk here has a bound, past which the
// answer is "unknown".

const deepestList = 8;
export const widestRecord = 100;

export function optionsOf(type: Type): readonly Type[] {
  return type.kind === "union" ? type.options.flatMap(optionsOf) : [type];
}

/** Whether a value of type `actual` may be one that `expected` takes. */
export function fits(actual: Type, expected: Type): boolean {
  if (actual.kind === "unknown" || expected.kind === "unknown") return true;
  if (actual.kind === "union") return actual.options.some((option) => fits(option, expected));
  switch (expected.kind) {
    case "union":
      return expected.options.some((option) => fits(actual, option));
    case "list":
      return actual.kind === "list" && fits(actual.item, expected.item);
    case "record":
      return actual.kind === "record" && fieldsFit(actual, expected);
    case "library":
    case "block":
      return actual.kind === expected.kind && actual.name === expected.name;
    default:
      return actual.kind === expected.kind;
  }
}

function fieldsFit({ fields }: RecordType, expected: RecordType): boolean {
  if (!fields || fields.size > widestRecord) return true;
  return [...fields].every(([name, { type }]) => fits(type, expectedField(expected, name)));
}

export function expectedField({ fields, each }: RecordType, name: string): Type {
  return fields?.get(name)?.type ?? each ?? unknownType;
}

/** Whether evaluation can bring no surprise as to which parameter types this fits. */
export function isCertain(type: Type): boolean {
  return type.kind === "list" ? isCertain(type.item) : type.kind !== "unknown" && type.kind !== "union";
}

export function listOf(item: Type): Type {
  let depth = 1;
  for (let inner = item; inner.kind === "list"; inner = inner.item) depth++;
  return listType(depth > deepestList ? unknownType : item);
}

function joinRecords(first: RecordType, second: RecordType): Type {
  const [ours, theirs] = [first.fields, second.fields];
  if (!ours || !theirs || ours.size !== theirs.size || ours.size > widestRecord) return { kind: "record" };
  const fields = new Map<string, Member>();
  for (const [name, member] of ours) {
    const other = theirs.get(name);
    if (!other) return { kind: "record" };
    fields.set(name, { doc: member.doc, type: join(member.type, other.type, true) });
  }
  return { kind: "record", fields };
}

/** What is known of a value that has one type or the other. */
export function join(first: Type, second: Type, withinRecord = false): Type {
  if (first === second) return first;
  if (first.kind !== second.kind || first.kind === "union") return unknownType;
  if (first.kind === "list" && second.kind === "list") return listType(join(first.item, second.item, withinRecord));
  if (first.kind === "record" && second.kind === "record" && !withinRecord) return joinRecords(first, second);
  if (first.kind === "library") {
    const isAlike = second.kind === "library" && first.name === second.name;
    return isAlike && String(first.needs) === String(second.needs) ? first : unknownType;
  }
  if (first.kind === "block") {
    return second.kind === "block" && first.name === second.name ? { kind: "block", name: first.name } : unknownType;
  }
  return first.kind === "number" || first.kind === "boolean" ? first : ({ kind: first.kind } as Type);
}

export function joinAll(types: readonly Type[]): Type {
  return types.length === 0 ? unknownType : types.reduce((joined, type) => join(joined, type));
}
