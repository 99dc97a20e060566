import {
  booleanType,
  listType,
  numberType,
  type Type,
  textType,
  unionType,
  unknownType,
} from "../../language/types.ts";
import { spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import type { Context } from "./context.ts";
import {
  BlockValue,
  describeValue,
  FunctionValue,
  isList,
  LibraryValue,
  type List,
  listOf,
  OddCell,
  RecordValue,
  reserveList,
  type Summary,
  type Value,
} from "./value.ts";

// A shape joins a Margo type to a TypeScript one, so that a signature and its implementation cannot drift apart.

export interface Input<T> {
  readonly type: Type;
  /** Undefined where the value is of another type. */
  read(value: Value, context: Context): T | undefined;
}

export interface Output<T> {
  readonly type: Type;
  wrap(content: T, context: Context): Value;
}

export type Shape<T> = Input<T> & Output<T>;

export function finite(figure: number): number {
  if (Number.isFinite(figure)) return figure;
  throw new DomainError(
    "not-finite",
    Number.isNaN(figure)
      ? "the result is not a number"
      : "the result overflows: it is too large to be held as a number",
  );
}

function readNumber(value: Value): number | undefined {
  if (value instanceof OddCell) throw value.fault();
  return typeof value === "number" ? value : undefined;
}

export const anything: Shape<Value> = { type: unknownType, read: (value) => value, wrap: (value) => value };

export const number: Shape<number> = { type: numberType, read: readNumber, wrap: finite };

export const boolean: Shape<boolean> = {
  type: booleanType,
  read: (value) => (typeof value === "boolean" ? value : undefined),
  wrap: (value) => value,
};

export const text: Shape<string> = {
  type: textType,
  read(value: Value): string | undefined {
    if (!(value instanceof OddCell)) return typeof value === "string" ? value : undefined;
    if (value.text === null) throw value.fault();
    return value.text;
  },
  wrap: (value) => value,
};

export function choice<const T extends string>(...choices: T[]): Input<T> {
  return { type: { kind: "text", choices }, read: (value) => choices.find((each) => each === value) };
}

/** Never write into the array that this reads: it is the spec's own list. */
export const numbers: Shape<Float64Array> = {
  type: listType(numberType),
  read(value: Value): Float64Array | undefined {
    if (!isList(value)) return undefined;
    spendSteps(value.length / 8);
    if (value instanceof Float64Array) return value;
    for (const item of value) if (readNumber(item) === undefined) return undefined;
    return new Float64Array(value as number[]);
  },
  wrap(figures: Float64Array): Value {
    reserveList(figures.length);
    for (let index = 0; index < figures.length; index++) finite(figures[index]);
    return figures;
  },
};

export const anyList: Shape<List> = {
  type: listType(unknownType),
  read: (value) => (isList(value) ? value : undefined),
  wrap: (items) => (items instanceof Float64Array ? items : listOf(items)),
};

/** A list whose items all have one shape. */
export function each<T>(item: Input<T>): Input<readonly T[]> {
  return {
    type: listType(item.type),
    read(value: Value, context: Context): T[] | undefined {
      if (!isList(value)) return undefined;
      spendSteps(value.length);
      const items = Array.from(value as ArrayLike<Value>, (one) => item.read(one, context));
      return items.includes(undefined) ? undefined : (items as T[]);
    },
  };
}

export function listOutput<T>(item: Output<T>): Output<readonly T[]> {
  return {
    type: listType(item.type),
    wrap(items: readonly T[], context: Context): Value {
      reserveList(items.length);
      return listOf(items.map((one) => item.wrap(one, context)));
    },
  };
}

/** A record whose names the spec chooses, and whose fields all have one shape. */
export function named<T>(field: Input<T>): Input<ReadonlyMap<string, T>> {
  return {
    type: { kind: "record", each: field.type },
    read(value: Value, context: Context): Map<string, T> | undefined {
      if (!(value instanceof RecordValue) || value instanceof BlockValue) return undefined;
      const fields = new Map<string, T>();
      for (const name of value.entries.keys()) {
        const content = field.read(value.get(name) as Value, context);
        if (content === undefined) return undefined;
        fields.set(name, content);
      }
      return fields;
    },
  };
}

export function namedOutput<T>(field: Output<T>): Output<ReadonlyMap<string, T>> {
  return {
    type: { kind: "record", each: field.type },
    wrap: (fields, context) =>
      new RecordValue(new Map([...fields].map(([name, content]) => [name, field.wrap(content, context)]))),
  };
}

/** The first option that fits. */
export function either<T extends readonly unknown[]>(...options: { [K in keyof T]: Input<T[K]> }): Input<T[number]> {
  return {
    type: unionType(...options.flatMap(({ type }) => (type.kind === "union" ? type.options : [type]))),
    read(value: Value, context: Context): T[number] | undefined {
      for (const option of options) {
        const content = option.read(value, context);
        if (content !== undefined) return content;
      }
      return undefined;
    },
  };
}

/** Converts what `input` reads: `either(curve, converted(number, flatCurve))`. */
export function converted<T, U>(input: Input<T>, convert: (content: T, context: Context) => U): Input<U> {
  return {
    type: input.type,
    read(value: Value, context: Context): U | undefined {
      const content = input.read(value, context);
      return content === undefined ? undefined : convert(content, context);
    },
  };
}

/** The same shape, under a type that tells the checker more. */
export function typed<S extends { readonly type: Type }>(shape: S, type: Type): S {
  return { ...shape, type };
}

export const anyFunction: Shape<FunctionValue> = {
  type: { kind: "function" },
  read: (value) => (value instanceof FunctionValue ? value : undefined),
  wrap: (value) => value,
};

export const numberFunction: Input<(x: number) => number> = converted(anyFunction, (callee, context) => (x) => {
  const value = context.call(callee, x);
  const figure = readNumber(value);
  if (figure !== undefined) return figure;
  throw new DomainError("invalid-value", `the function must give a number, but it gives ${describeValue(value)}`);
});

/** The shape of a library value, which needs no context to be made. */
export interface Kind<T> extends Shape<T> {
  wrap(content: T): LibraryValue;
}

/** Declares one of the library's own kinds of value. `name` is as messages spell it: "margin method". */
export function libraryKind<T>(name: string, summarise: (content: T) => Summary = () => ({})): Kind<T> {
  return {
    type: { kind: "library", name },
    read: (value) => (value instanceof LibraryValue && value.kind === name ? (value.content as T) : undefined),
    wrap: (content) => new LibraryValue(name, content, () => summarise(content)),
  };
}

/** The content of a library value of that kind, for code that has no context. */
export function contentOf<T>({ type }: Shape<T>, value: Value | undefined): T | undefined {
  const isOfKind = value instanceof LibraryValue && type.kind === "library" && value.kind === type.name;
  return isOfKind ? (value.content as T) : undefined;
}

export function block(name: string): Input<BlockValue> {
  return {
    type: { kind: "block", name },
    read: (value) => (value instanceof BlockValue && value.kind === name ? value : undefined),
  };
}
