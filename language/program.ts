import type { AssertItem, Expression, LetItem, Module } from "./ast.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { Type } from "./types.ts";

/** A top-level expression with its names resolved. */
export interface Resolved {
  readonly value: Expression;
  /** The top-level names in `value`, as spelled there, through any imports. Other free names are the library's. */
  readonly references: ReadonlyMap<string, Declaration>;
  /**
   * It holds a reported error, is part of a cycle, or uses a name whose import failed, and must not be evaluated.
   * Merely referring to a broken declaration does not break one. The references of unbroken ones form no cycle.
   */
  readonly broken: boolean;
}

export interface Declaration extends Resolved {
  readonly name: string;
  readonly item: LetItem;
  readonly type: Type;
}

export interface Assertion extends Resolved {
  readonly item: AssertItem;
}

export interface CheckedModule {
  readonly syntax: Module;
  /** Its own, in source order. */
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly assertions: readonly Assertion[];
}

/** A spec and all that it imports. */
export interface Program {
  readonly entry: CheckedModule;
  /** By `Source.path`, the entry and `std/` modules too. */
  readonly modules: ReadonlyMap<string, CheckedModule>;
  readonly diagnostics: readonly Diagnostic[];
}
