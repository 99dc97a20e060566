import type { Expression, Identifier, Step } from "../ast.ts";
import type { Declaration, Target } from "../program.ts";
import type { Catalog } from "../signature.ts";
import type { Type } from "../types.ts";
import type { Reporter } from "./reporter.ts";

/** What the checking of one module reads and records. */
export interface Context {
  readonly catalog: Catalog;
  readonly reporter: Reporter;
  /** The module's own. */
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly targets: Map<Identifier, Target>;
  readonly types: Map<Expression | Step | Identifier, Type>;
  /** Above 0 inside an expression that may never be evaluated, such as a branch of an `if`. */
  guards: number;
  /** Checks an expression and gives its type. */
  typeOf(expression: Expression): Type;
}
