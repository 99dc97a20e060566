import type { Field, RecordExpression } from "./ast.ts";
import { freeNames } from "./free-names.ts";

export interface FormulaOrder {
  /** Each after the siblings that it reads. */
  readonly ordered: readonly Field[];
  /** Empty unless some read each other. */
  readonly cycle: readonly Field[];
}

/** Orders fields that see each other. In its own formula a field's name means what it does outside, so that is no cycle. */
export function formulaOrder({ fields }: RecordExpression): FormulaOrder {
  const byName = new Map(fields.map((field) => [field.name.name, field]));
  const awaited = new Map<Field, Set<Field>>();
  const readers = new Map(fields.map((field): [Field, Field[]] => [field, []]));
  for (const field of fields) {
    const siblings = [...freeNames(field.value)].flatMap((name) =>
      name === field.name.name ? [] : (byName.get(name) ?? []),
    );
    awaited.set(field, new Set(siblings));
    for (const sibling of siblings) readers.get(sibling)?.push(field);
  }
  const ordered = fields.filter((field) => awaited.get(field)?.size === 0);
  for (const done of ordered) {
    for (const reader of readers.get(done) ?? []) {
      if (awaited.get(reader)?.delete(done) && awaited.get(reader)?.size === 0) ordered.push(reader);
    }
  }
  const trail = new Set<Field>();
  let step = fields.find((field) => awaited.get(field)?.size);
  while (step && !trail.has(step)) {
    trail.add(step);
    [step] = awaited.get(step) ?? [];
  }
  return { ordered, cycle: step ? [...trail].slice([...trail].indexOf(step)) : [] };
}
