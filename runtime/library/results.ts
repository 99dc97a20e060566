import type { Member } from "../../language/types.ts";
import type { Cell, Column } from "../data/table.ts";
import { DomainError } from "../numerics/domain-error.ts";
import type { Context } from "./context.ts";
import { numbers, type Output } from "./shapes.ts";
import { type Deferred, RecordValue, Results, TableValue, type Value } from "./value.ts";

/** One named result of a model, computed when first read. One that does not exist throws a `DomainError`. */
export interface Result<Model> extends Member {
  readonly headline: boolean;
  compute(model: Model, context: Context): Value;
}

export type ResultSet<Model> = Readonly<Record<string, Result<Model>>>;

export function result<Model, T>(
  output: Output<T>,
  doc: string,
  compute: (model: Model, context: Context) => T,
): Result<Model> {
  return {
    type: output.type,
    doc,
    headline: false,
    compute: (model, context) => output.wrap(compute(model, context), context),
  };
}

/** A result that every run computes, and whose absence is an error. Headlines inside a headline count too. */
export function headline<Model, T>(
  output: Output<T>,
  doc: string,
  compute: (model: Model, context: Context) => T,
): Result<Model> {
  return { ...result(output, doc, compute), headline: true };
}

export function deferResults<Model>(results: ResultSet<Model>, model: Model, context: Context): Map<string, Deferred> {
  const entries = new Map<string, Deferred>();
  for (const name in results) {
    const one = results[name];
    entries.set(
      name,
      context.defer(() => one.compute(model, context), one.headline),
    );
  }
  return entries;
}

/** A record of lazy results. With a `kind`, it keeps its model, and reports give it a section of its own. */
export function resultRecord<Model>(results: ResultSet<Model>, kind?: string): Output<Model> {
  return {
    type: { kind: "record", fields: new Map(Object.entries(results)) },
    wrap(model: Model, context: Context): Value {
      const entries = deferResults(results, model, context);
      return kind === undefined ? new RecordValue(entries) : new Results(kind, model, entries);
    },
  };
}

export interface ResultColumn<Model> {
  readonly doc: string;
  /** A column that throws "does-not-exist" is null in JSON, and the rest of the table stands. */
  readonly cells: (model: Model) => Float64Array | readonly Cell[];
  /** Its cells are names rather than figures. */
  readonly labels?: boolean;
}

export function resultTable<Model>(columns: Readonly<Record<string, ResultColumn<Model>>>): Output<Model> {
  const members = Object.entries(columns).map(([header, { doc, labels }]): [string, Member] => [
    header,
    { doc, type: { kind: "list", item: { kind: labels ? "unknown" : "number" } } },
  ]);
  return {
    type: { kind: "table", columns: new Map(members) },
    wrap(model: Model, context: Context): Value {
      const present: Column[] = [];
      const absent = new Map<string, DomainError>();
      for (const [header, column] of Object.entries(columns)) {
        try {
          const cells = column.cells(model);
          if (cells instanceof Float64Array) numbers.wrap(cells, context);
          present.push({ header, cells });
        } catch (error) {
          if (!(error instanceof DomainError && error.code === "does-not-exist")) throw error;
          absent.set(header, error);
        }
      }
      return new TableValue({ columns: present, rowCount: present[0]?.cells.length ?? 0 }, absent);
    },
  };
}
