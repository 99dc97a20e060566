import type { Expression, Field, RecordExpression } from "./ast.ts";
import type { BlockEntry, Catalog, ConstantEntry } from "./signature.ts";

/** The field that gives each formula a value before its first year, and the name that reads the year before. */
export const OPENING_VALUES = "start";
export const LAST_YEAR = "previous";

export function valueIn({ fields }: RecordExpression, field: string): Expression | undefined {
  return fields.find(({ name }) => name.name === field)?.value;
}

/** A field whose own fields are formulas, with the further names that those see. */
export interface FormulaScope {
  readonly field: Field;
  readonly provided: readonly ConstantEntry[];
}

function scopeUnder({ formulas }: BlockEntry, record: RecordExpression, isWhole: boolean): FormulaScope | undefined {
  const field = record.fields.find(({ name }) => name.name === formulas?.field);
  if (!formulas || !field) return undefined;
  const namesIn = (name: string): readonly Field[] | undefined => {
    const value = valueIn(record, name);
    if (!value) return isWhole ? [] : undefined;
    return value.kind === "record" ? value.fields : undefined;
  };
  return { field, provided: formulas.provides(namesIn) };
}

/** Of a block of that kind; or, without a kind, of what follows `with`, which may change a block of any kind. */
export function formulaScopeOf(catalog: Catalog, record: RecordExpression, kind?: string): FormulaScope | undefined {
  if (kind !== undefined) {
    const entry = catalog.blocks.get(kind);
    return entry && scopeUnder(entry, record, true);
  }
  for (const entry of catalog.blocks.values()) {
    const scope = scopeUnder(entry, record, false);
    if (scope?.field.value.kind === "record") return scope;
  }
  return undefined;
}
