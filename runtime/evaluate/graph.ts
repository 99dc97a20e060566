import type { Assertion, Declaration, Program } from "../../language/program.ts";
import type { Given } from "../library/value.ts";
import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { Cell, inDependencyOrder } from "./cell.ts";

export type Subject = Declaration | Assertion;

export function referencesOf({ broken, references }: Subject): ReadonlyMap<string, Declaration> {
  return broken ? new Map() : references;
}

/** The cell of each top-level expression of a program, made when it is first asked for. */
export class Graph {
  readonly program: Program;
  readonly cells = new Map<Subject, Cell>();
  private readonly find: (subject: Subject, links: ReadonlyMap<string, Cell>) => Cell;

  /** `find` gives a new cell, or one that has the same value. */
  constructor(program: Program, find: Graph["find"]) {
    this.program = program;
    this.find = find;
  }

  cellOf(subject: Subject): Cell {
    inDependencyOrder(
      subject,
      (each) => referencesOf(each).values(),
      (each) => this.cells.has(each),
      (each) => {
        const links = new Map<string, Cell>();
        for (const [name, target] of referencesOf(each)) links.set(name, this.cells.get(target) as Cell);
        const cell = this.find(each, links);
        if (each.revaluesFile) cell.graph ??= this;
        this.cells.set(each, cell);
      },
    );
    return this.cells.get(subject) as Cell;
  }

  /** The same program with some names replaced. It shares every cell that does not depend on them. */
  under(sensitivity: string, replacements: ReadonlyMap<Subject, Given>): Graph {
    return new Graph(this.program, (subject, links) => {
      spendSteps(20 + 5 * links.size);
      const base = this.cellOf(subject);
      const replacement = replacements.get(subject);
      const isAffected = subject.revaluesFile || [...links].some(([name, link]) => link !== base.links.get(name));
      if (!replacement && (base.stress?.replacement || !isAffected)) return base;
      spendBytes(2000);
      const cell = new Cell(subject, replacement ? new Map() : links, base.library);
      cell.stress = { sensitivity, base, replacement };
      cell.value = replacement?.value;
      return cell;
    });
  }
}
