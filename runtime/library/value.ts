import type { Expression } from "../../language/ast.ts";
import type { Span } from "../../language/source.ts";
import type { Table } from "../data/table.ts";
import { spendBytes } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import type { BlockDefinition, FunctionDefinition } from "./definition.ts";

/** Every number in a value is finite. Values never change once made. */
export type Value =
  number | string | boolean | List | OddCell | RecordValue | FunctionValue | TableValue | LibraryValue;

/** A list of numbers alone, the empty one too, is always a `Float64Array`: make others with `listOf`. */
export type List = Float64Array | readonly Value[];

const LONGEST_LIST = 10_000_000;
const BYTES_PER_LIBRARY_VALUE = 1500;

export function isList(value: Value): value is List {
  return value instanceof Float64Array || Array.isArray(value);
}

/** Call before making a list whose length a spec chose. */
export function reserveList(length: number): void {
  if (length > LONGEST_LIST) {
    const count = length < 1e15 ? length.toLocaleString("en-US") : "far more";
    throw new DomainError("limit", `a list may hold 10 million items, and this one would hold ${count}`);
  }
  spendBytes(8 * length + 200);
}

export function listOf(items: readonly Value[]): List {
  return items.every((item) => typeof item === "number") ? new Float64Array(items as number[]) : items;
}

/** A missing cell, or a text in a column of numbers. It remembers its place for the error that its use will cause. */
export class OddCell {
  readonly text: string | null;
  readonly place: () => string;

  constructor(text: string | null, place: () => string) {
    this.text = text;
    this.place = place;
  }

  fault(): DomainError {
    const cause = this.text === null ? "is missing" : `is "${this.text}", which is not a number`;
    return new DomainError("bad-data", `the cell in ${this.place()} ${cause}`);
  }
}

/** A result that is computed when it is first read. */
export abstract class Deferred {
  /** A headline is computed by every command, shown or not, and may not be absent. */
  abstract readonly headline: boolean;
  /** Throws a `DomainError` where the result does not exist. */
  abstract read(): Value;
}

export class RecordValue {
  readonly entries: ReadonlyMap<string, Value | Deferred>;

  constructor(entries: ReadonlyMap<string, Value | Deferred>) {
    this.entries = entries;
  }

  get(name: string): Value | undefined {
    const entry = this.entries.get(name);
    return entry instanceof Deferred ? entry.read() : entry;
  }
}

/** The results of a block, or of a function such as `chain_ladder`, with the model that they are read from. */
export class Results extends RecordValue {
  readonly kind: string;
  readonly model: unknown;
  madeBy?: Making;

  constructor(kind: string, model: unknown, entries: ReadonlyMap<string, Value | Deferred>) {
    super(entries);
    this.kind = kind;
    this.model = model;
  }
}

/** A field or an argument as a spec gave it. */
export interface Given {
  readonly value: Value;
  /** Of its expression. */
  readonly span: Span;
  /** Absent where the library made the call. */
  readonly expression?: Expression;
  readonly doc?: string;
}

export class BlockValue extends Results {
  readonly definition: BlockDefinition;
  /** As written, or carried over by `with`. */
  readonly fields: ReadonlyMap<string, Given>;
  /** Those and the inherited ones. */
  readonly allFields: ReadonlyMap<string, Given>;
  /** The top-level name that it was made for; else that of the block that `with` made it from. */
  declaredName?: string;

  constructor(
    definition: BlockDefinition,
    fields: ReadonlyMap<string, Given>,
    allFields: ReadonlyMap<string, Given>,
    results: Results,
  ) {
    super(definition.name, results.model, results.entries);
    this.definition = definition;
    this.fields = fields;
    this.allFields = allFields;
  }
}

/** A spec's lambda or the library's function; `Context.call` calls either. */
export abstract class FunctionValue {}

export class LibraryFunction extends FunctionValue {
  readonly definition: FunctionDefinition;

  constructor(definition: FunctionDefinition) {
    super();
    this.definition = definition;
  }
}

export class TableValue {
  readonly table: Table;
  /** Columns of a result table that do not exist here, with the reason. */
  readonly absent: ReadonlyMap<string, DomainError>;

  constructor(table: Table, absent: ReadonlyMap<string, DomainError> = new Map()) {
    this.table = table;
    this.absent = absent;
  }
}

/** The call that made a library value or a set of results, from which a report names the method and its parameters. */
export interface Making {
  readonly definition: FunctionDefinition;
  readonly given: ReadonlyMap<string, Given>;
}

/** What JSON shows of a library value besides its kind. A figure that is not finite is shown as null. */
export type Summary = Readonly<Record<string, number | Float64Array>>;

/** A distribution, a schedule, a margin method and the like. Make and read one through its `libraryKind`. */
export class LibraryValue {
  readonly kind: string;
  readonly content: unknown;
  readonly summary: () => Summary;
  madeBy?: Making;

  constructor(kind: string, content: unknown, summary: () => Summary) {
    spendBytes(BYTES_PER_LIBRARY_VALUE);
    this.kind = kind;
    this.content = content;
    this.summary = summary;
  }
}

/** As a message names it: "a list of numbers". */
export function describeValue(value: Value): string {
  if (typeof value === "number") return "a number";
  if (typeof value === "string") return "a text";
  if (typeof value === "boolean") return "a boolean";
  if (value instanceof Float64Array) return value.length > 0 ? "a list of numbers" : "an empty list";
  if (value instanceof OddCell) return value.text === null ? "a missing cell" : "a text";
  if (value instanceof BlockValue || value instanceof LibraryValue) return withArticle(value.kind);
  if (value instanceof RecordValue) return "a record";
  if (value instanceof FunctionValue) return "a function";
  return value instanceof TableValue ? "a table" : "a list";
}

function withArticle(noun: string): string {
  if (noun.endsWith("s") && !noun.endsWith("is")) return noun;
  return `${/^[aeio]/.test(noun) ? "an" : "a"} ${noun}`;
}
