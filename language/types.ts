import type { Identifier } from "./ast.ts";
import type { Signature } from "./signature.ts";

/** What the checker knows of a value. `unknown` fits everywhere: evaluation checks it instead. */
export type Type =
  | { readonly kind: "unknown" | "number" | "boolean" }
  | TextType
  | ListType
  | RecordType
  | TableType
  | FunctionType
  | LibraryType
  | BlockType
  | UnionType;

export interface TextType {
  readonly kind: "text";
  /** The only texts that a parameter takes. */
  readonly choices?: readonly string[];
}

export interface ListType {
  readonly kind: "list";
  readonly item: Type;
}

export interface Member {
  readonly type: Type;
  readonly doc?: string;
  /** Where it is written, if it is surely that field of a record in a spec. */
  readonly origin?: Identifier;
}

export interface RecordType {
  readonly kind: "record";
  /** Absent where the names are not known. */
  readonly fields?: ReadonlyMap<string, Member>;
  /** The type of every field, whatever its name. */
  readonly each?: Type;
}

export interface TableType {
  readonly kind: "table";
  /** Each a list. Absent for a table from a file. Names match whatever their case. */
  readonly columns?: ReadonlyMap<string, Member>;
}

export interface FunctionType {
  readonly kind: "function";
  /** The ways to call it; absent where any function will do. */
  readonly forms?: readonly Signature[];
}

/** One of the library's own kinds of value, which the checker tells apart by name alone. */
export interface LibraryType {
  readonly kind: "library";
  /** As messages spell it: "margin method". */
  readonly name: string;
  /** Fields that a block must have, or inherit, to use this value. Two types may differ here and still fit. */
  readonly needs?: readonly string[];
}

export interface BlockType {
  readonly kind: "block";
  readonly name: string;
  /** The fields that this block was given, where they are known. */
  readonly given?: ReadonlyMap<string, Type>;
  /** Those of `given` that it did not inherit. */
  readonly written?: ReadonlyMap<string, Type>;
}

export interface UnionType {
  readonly kind: "union";
  readonly options: readonly Type[];
}

export const unknownType: Type = { kind: "unknown" };
/** Of a call that only ever fails. It fits everywhere, and says nothing of what the other branches of an `if` are. */
export const failureType: Type = { kind: "unknown" };
export const numberType: Type = { kind: "number" };
export const booleanType: Type = { kind: "boolean" };
export const textType: Type = { kind: "text" };

export function listType(item: Type): ListType {
  return { kind: "list", item };
}

export function unionType(...options: Type[]): UnionType {
  return { kind: "union", options };
}
