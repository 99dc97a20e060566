import type { ArithmeticOperator, Field } from "./ast.ts";
import type { Finding } from "./diagnostic.ts";
import type { Member, Type } from "./types.ts";

/** The numbers that a parameter takes; of a list, each item's. */
export interface Range {
  readonly above?: number;
  readonly atLeast?: number;
  readonly below?: number;
  readonly atMost?: number;
  readonly whole?: boolean;
  /** Marks a figure that is written as a percentage, where a forgotten `%` is the likely slip. */
  readonly percent?: {
    /** As a message starts: "a tax rate". */
    readonly noun: string;
    /** A lawful figure of this size or more, either way, draws a warning. */
    readonly implausibleFrom?: number;
  };
}

/** A function's parameter or a block's field. */
export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly doc?: string;
  readonly required: boolean;
  /** As a spec would write it: `"middle"`, `99.5%`. */
  readonly defaultText?: string;
  readonly range?: Range;
}

/** One way to call a function. */
export interface Signature {
  readonly parameters: readonly Parameter[];
  /** The last parameter takes all further positional arguments, one at least. */
  readonly variadic?: boolean;
  readonly returns: Type;
  /** A narrower result than `returns`, from the types of the arguments given, by parameter. */
  readonly refine?: (given: ReadonlyMap<string, readonly Type[]>) => Type;
}

export interface Documentation {
  readonly name: string;
  /** Markdown. */
  readonly doc: string;
  /** In plain Unicode. */
  readonly formula?: string;
  readonly reference?: string;
  /** A whole spec, which the tests run. */
  readonly example: string;
}

/** A library function. Of its forms, a call takes the first that fits its arguments' names and types. */
export interface FunctionEntry extends Documentation {
  readonly kind: "function";
  readonly forms: readonly Signature[];
}

export interface ConstantEntry extends Documentation {
  readonly kind: "constant";
  readonly type: Type;
}

/** A finding about a block, placed on one of its fields or else on its head. */
export interface BlockFinding extends Finding {
  readonly field?: string;
}

export interface BlockEntry extends Documentation {
  readonly kind: "block";
  readonly fields: readonly Parameter[];
  /** The field that holds another block, which supplies the fields not written here, required ones too. */
  readonly inheritsFrom?: string;
  /** Its fields replace top-level names instead, and its results are the spec's blocks of these kinds, valued again. */
  readonly revalues?: readonly string[];
  /** A field whose own fields are formulas that see each other, and further names that depend on the block's records. */
  readonly formulas?: {
    readonly field: string;
    /** `fieldsIn` gives undefined where a field is not a record written out. */
    provides(fieldsIn: (field: string) => readonly Field[] | undefined): readonly ConstantEntry[];
  };
  /** What `.name` reads, given the fields' types where they are known. Undefined where only those could tell. */
  readonly results: (given: ReadonlyMap<string, Type> | undefined) => ReadonlyMap<string, Member> | undefined;
  /** Faults in how the fields combine. Called only when every field, inherited ones too, is known and sound. */
  readonly review?: (given: ReadonlyMap<string, Type>) => readonly BlockFinding[];
}

/** All that the checker knows of the library. */
export interface Catalog {
  readonly names: ReadonlyMap<string, FunctionEntry | ConstantEntry>;
  readonly blocks: ReadonlyMap<string, BlockEntry>;
  /** The modules under `std/`, by import path, so that an unknown name can be offered its import. */
  readonly modules: ReadonlyMap<string, string>;
  /** Arithmetic with a library value on either side: its type, or why there is none. `-x` is asked as `0 - x`. */
  arithmetic(operator: ArithmeticOperator, left: Type, right: Type): Type | Finding;
  /** What `value[n]` gives for a library value, if it can be indexed. */
  itemOf(type: Type): Type | undefined;
}
