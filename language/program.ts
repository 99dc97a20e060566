import type { AssertItem, Expression, Identifier, ImportedName, ImportItem, LetItem, Module, Step } from "./ast.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { BlockEntry, ConstantEntry, FunctionEntry } from "./signature.ts";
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
  /** It holds a block that values the whole file again, so its value depends on more than its references. */
  readonly revaluesFile?: boolean;
  /** For a value that was pieced together from several sources: what stands for its text. */
  readonly text?: string;
}

export interface Declaration extends Resolved {
  readonly name: string;
  readonly item: LetItem;
  readonly type: Type;
}

export interface Assertion extends Resolved {
  readonly item: AssertItem;
}

/** What a name stands for. */
export type Target =
  | { readonly kind: "declaration"; readonly declaration: Declaration }
  /** `declaration` is absent where the import failed. */
  | { readonly kind: "import"; readonly imported: ImportedName; readonly declaration?: Declaration }
  | { readonly kind: "local"; readonly binder: Identifier }
  | { readonly kind: "library"; readonly entry: FunctionEntry | ConstantEntry | BlockEntry };

export interface CheckedModule {
  readonly syntax: Module;
  /** Its own, in source order. */
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly assertions: readonly Assertion[];
  /** Its own top-level names and the imported ones, as spelled here. */
  readonly scope: ReadonlyMap<string, Target>;
  /** The module behind each import that could be read. */
  readonly imports: ReadonlyMap<ImportItem, CheckedModule>;
  /** For each known name where it is used, declared, imported or bound, and for each block kind. */
  readonly targets: ReadonlyMap<Identifier, Target>;
  /** Of each expression but a list's plain numbers, of each local binder, and of a postfix up to and including each step. */
  readonly types: ReadonlyMap<Expression | Step | Identifier, Type>;
}

/** A spec and all that it imports. */
export interface Program {
  readonly entry: CheckedModule;
  /** By `Source.path`, the entry and `std/` modules too. */
  readonly modules: ReadonlyMap<string, CheckedModule>;
  readonly diagnostics: readonly Diagnostic[];
}
