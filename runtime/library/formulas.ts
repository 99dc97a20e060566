import type { RecordType } from "../../language/types.ts";
import { type Kind, libraryKind, typed } from "./shapes.ts";
import type { Value } from "./value.ts";

/** A number or a boolean (1 or 0) in each of a run of scenarios. NaN marks one that has to be evaluated on its own. */
export class Varying {
  readonly figures: Float64Array;
  readonly isBoolean: boolean;

  constructor(figures: Float64Array, isBoolean: boolean) {
    this.figures = figures;
    this.isBoolean = isBoolean;
  }
}

/** A record, list or function whose parts vary by scenario. Each gives undefined where it cannot answer for all at once. */
export class Composite {
  readonly member?: (name: string) => Across | undefined;
  readonly items?: readonly Across[];
  readonly call?: (values: readonly Value[]) => Across | undefined;

  constructor({ member, items, call }: Partial<Composite>) {
    this.member = member;
    this.items = items;
    this.call = call;
  }
}

/** What an expression is across a run of scenarios: a plain value where it is the same in all. */
export type Across = Value | Varying | Composite;

/** A field that a block evaluates itself, many times over, under names that it provides. */
export interface Formula {
  readonly name: string;
  /** The names that it takes from around it, its own aside. */
  readonly uses: readonly string[];
  /** Evaluates it once. Its errors end with `where()`. */
  once(names: ReadonlyMap<string, Value>, where: () => string): number | boolean;
  /** Evaluates it for `count` scenarios at a time. The figures are good until the next call. */
  across(names: ReadonlyMap<string, Across>, count: number): Varying;
}

export interface Formulas {
  /** As they were written. */
  readonly names: readonly string[];
  /** Each after those that it uses. */
  readonly ordered: readonly Formula[];
}

const anyRecord: RecordType = { kind: "record" };

export const formulasKind: Kind<Formulas> = typed(libraryKind<Formulas>("formulas"), anyRecord);
