import type { NameExpression } from "../../language/ast.ts";
import type { FunctionDefinition } from "../library/definition.ts";
import { LibraryFunction, type Value } from "../library/value.ts";
import { spendSteps } from "../numerics/budget.ts";
import { activity } from "./activity.ts";
import type { Cell } from "./cell.ts";
import { faultAt } from "./fault.ts";
import { Site } from "./site.ts";

const PARAMETERS_PER_STEP = 6;

const libraryFunctions = new WeakMap<FunctionDefinition, LibraryFunction>();

/** What names mean at one place: parameters, innermost first; then the spec's names; then the library's. */
export class Scope {
  readonly cell: Cell;
  /** How many parameters it holds. */
  readonly size: number;
  private readonly name?: string;
  private readonly value?: Value;
  private readonly outer?: Scope;

  constructor(cell: Cell, name?: string, value?: Value, outer?: Scope) {
    this.cell = cell;
    this.size = outer ? outer.size + 1 : 0;
    this.name = name;
    this.value = value;
    this.outer = outer;
  }

  bind(name: string, value: Value): Scope {
    return new Scope(this.cell, name, value, this);
  }

  lookUp({ name, span }: NameExpression): Value {
    if (this.size > PARAMETERS_PER_STEP) spendSteps(this.size / PARAMETERS_PER_STEP);
    for (let scope: Scope = this; scope.outer; scope = scope.outer) {
      if (scope.name === name) return scope.value as Value;
    }
    const link = this.cell.links.get(name);
    if (link) {
      const state = activity();
      state.account.cell.reads.add(link);
      return state.valueOfCell(link);
    }
    const entry = this.cell.library.names.get(name);
    if (!entry) throw faultAt(span, "unknown-name", `\`${name}\` is not defined`);
    if (entry.kind === "constant") return entry.make(new Site(span));
    if (!libraryFunctions.has(entry)) libraryFunctions.set(entry, new LibraryFunction(entry));
    return libraryFunctions.get(entry) as LibraryFunction;
  }
}
