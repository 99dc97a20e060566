import type { Field, RecordExpression } from "./ast.ts";
import type { BlockEntry, Catalog, ConstantEntry } from "./signature.ts";

/** A field whose own fields are formulas, with the further names that those see. */
export interface FormulaScope {
  readonly field: Field;
  readonly provided: readonly ConstantEntry[];
}

function scopeUnder({ formulas }: BlockEntry, record: RecordExpression, isWhole: boolean): FormulaScope | undefined {
  const field = record.fields.find(({ name }) => name.name === formulas?.field);
  if (!formulas || !field) return undefined;
  const namesIn = (name: string): readonly Field[] | undefined => {
    const value = record.fields.find((each) => each.name.name === name)?.value;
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
