import type {
  BlockEntry,
  ConstantEntry,
  Documentation,
  FunctionEntry,
  Parameter,
  Range,
  Signature,
} from "../../language/signature.ts";
import { significant } from "../numerics/significant.ts";
import type { Context } from "./context.ts";
import { deferResults, type ResultSet } from "./results.ts";
import type { Input, Output } from "./shapes.ts";
import { Results, type Value } from "./value.ts";

// A definition is all there is of a library entry: the checker, the editor, the reference and the evaluator read it.

/** A parameter or field before it has its name. The evaluator checks its type and range. */
export interface Slot<T> extends Omit<Parameter, "name"> {
  readonly input: Input<unknown>;
  readonly fallback?: Value;
  readonly variadic?: boolean;
  /** Never set: it carries the type that the implementation receives. */
  readonly received?: [T];
}

export interface NamedSlot extends Slot<unknown>, Parameter {}

type Slots = Readonly<Record<string, Slot<unknown>>>;

/** What an implementation receives for these slots. */
export type Received<S extends Slots> = { readonly [Name in keyof S]: S[Name] extends Slot<infer T> ? T : never };

export function required<T>(input: Input<T>, doc: string, range?: Range): Slot<T> {
  return { input, type: input.type, doc, range, required: true };
}

export function optional<T>(input: Input<T>, doc: string, range?: Range): Slot<T | undefined> {
  return { input, type: input.type, doc, range, required: false };
}

export function defaulted<T>(
  input: Input<T>,
  fallback: number | string | boolean,
  doc: string,
  range?: Range,
): Slot<T> {
  const asPercent = typeof fallback === "number" && fallback !== 0 && range?.percent;
  const defaultText = asPercent ? `${significant(fallback * 100, 12)}%` : JSON.stringify(fallback);
  return { input, type: input.type, doc, range, required: false, fallback, defaultText };
}

/** Takes all further positional arguments. */
export function several<T>(input: Input<T>, doc: string): Slot<readonly T[]> {
  return { input, type: input.type, doc, required: true, variadic: true };
}

function nameSlots(slots: Slots): NamedSlot[] {
  return Object.entries(slots).map(([name, slot]) => ({ ...slot, name }));
}

export interface Form extends Signature {
  readonly parameters: readonly NamedSlot[];
  run(received: Readonly<Record<string, unknown>>, context: Context): Value;
}

/** One way to call a function. Parameters take their positions from the order of their keys. */
export function form<S extends Slots, T>(
  parameters: S,
  returns: Output<T>,
  run: (received: Received<S>, context: Context) => NoInfer<T>,
  refine?: Signature["refine"],
): Form {
  const slots = nameSlots(parameters);
  return {
    parameters: slots,
    variadic: slots.at(-1)?.variadic,
    returns: returns.type,
    refine,
    run: (received, context) => returns.wrap(run(received as Received<S>, context), context),
  };
}

/** How a function acts on many scenarios at once. Without this, a projection calls it for each in turn. */
export type ByScenario =
  | { readonly fold: "min" | "max" | "+" | "*" }
  | {
      /** The one parameter that may vary. */
      readonly over: string;
      /** The function of it, given the other arguments; undefined if those are amiss. It gives NaN where it fails. */
      given(others: ReadonlyMap<string, Value>): ((x: number) => number) | undefined;
    };

export interface FunctionDefinition extends FunctionEntry {
  readonly forms: readonly Form[];
  readonly byScenario?: ByScenario;
}

export function defineFunction(entry: Omit<FunctionDefinition, "kind">): FunctionDefinition {
  return { kind: "function", ...entry };
}

export interface ConstantDefinition extends ConstantEntry {
  make(context: Context): Value;
}

export function defineConstant<T>(documentation: Documentation, output: Output<T>, content: T): ConstantDefinition {
  return { kind: "constant", ...documentation, type: output.type, make: (context) => output.wrap(content, context) };
}

export interface BlockDefinition extends BlockEntry {
  readonly fields: readonly NamedSlot[];
  build(received: Readonly<Record<string, unknown>>, context: Context): Results;
}

interface BlockParts<S extends Slots, Model> extends Documentation, Pick<BlockEntry, "inheritsFrom" | "review"> {
  readonly fields: S;
  /** Receives the inherited fields too. It checks how they combine, and leaves all costly work to the results. */
  build(received: Received<S>, context: Context): Model;
  readonly results: ResultSet<NoInfer<Model>>;
}

export function defineBlock<S extends Slots, Model>(parts: BlockParts<S, Model>): BlockDefinition {
  const members = new Map(Object.entries(parts.results));
  return {
    ...parts,
    kind: "block",
    fields: nameSlots(parts.fields),
    results: () => members,
    build(received: Readonly<Record<string, unknown>>, context: Context): Results {
      const model = parts.build(received as Received<S>, context);
      return new Results(parts.name, model, deferResults(parts.results, model, context));
    },
  };
}

export type Definition = FunctionDefinition | ConstantDefinition | BlockDefinition;
