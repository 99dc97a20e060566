import type { Diagnostic } from "../../language/diagnostic.ts";
import type { Assertion, Declaration } from "../../language/program.ts";
import type { Span } from "../../language/source.ts";
import type { Library } from "../library/catalog.ts";
import type { Given, Value } from "../library/value.ts";
import type { Content } from "./data-files.ts";
import type { Fault } from "./fault.ts";
import type { Graph } from "./graph.ts";

let cellsMade = 0;

/** A node of the dependency graph: one top-level expression, its value once known, and all that the value read. */
export class Cell {
  readonly id = ++cellsMade;
  /** As it stood when the cell was made. An evaluation that reuses the cell has the same text, perhaps elsewhere. */
  readonly subject: Declaration | Assertion;
  /** The cells that its names stand for. */
  readonly links: ReadonlyMap<string, Cell>;
  readonly library: Library;
  /** It holds a sensitivity, or leads to one. */
  readonly readsSensitivity: boolean;
  /** For a cell that holds a sensitivity: the graph that it is in. Such a cell is never reused in another. */
  graph?: Graph;
  /** For a cell that exists only under a sensitivity: its counterpart without, and the value if that was replaced. */
  stress?: { readonly sensitivity: string; readonly base: Cell; readonly replacement?: Given };
  isUnderWay = false;
  value?: Value;
  fault?: Fault;
  /** Its headline figures have been computed; `headlineFault` is what went wrong there. */
  complete = false;
  headlineFault?: Fault;
  /** The cells and data files that it really read, inside the functions that it called too. */
  readonly reads = new Set<Cell>();
  readonly files = new Map<string, Content>();
  /** By place and code, with how many different warnings arose there. */
  readonly warnings = new Map<string, { readonly first: Diagnostic; readonly messages: Set<string> }>();

  constructor(subject: Declaration | Assertion, links: ReadonlyMap<string, Cell>, library: Library) {
    this.subject = subject;
    this.links = links;
    this.library = library;
    this.readsSensitivity = subject.revaluesFile === true || [...links.values()].some((link) => link.readsSensitivity);
  }

  get isEvaluated(): boolean {
    return this.value !== undefined || this.fault !== undefined;
  }

  warn(warning: Diagnostic): void {
    const key = `${warning.span.source.name} ${warning.span.start} ${warning.code}`;
    const known = this.warnings.get(key);
    if (known) known.messages.add(warning.message);
    else this.warnings.set(key, { first: warning, messages: new Set([warning.message]) });
  }
}

export function underSensitivity(diagnostic: Diagnostic, name: string): Diagnostic {
  return { ...diagnostic, message: `${diagnostic.message}, under the sensitivity \`${name}\`` };
}

/** These cells, and every cell that was read on the way to their values. */
export function withAllRead(cells: Iterable<Cell>): Set<Cell> {
  const reached = new Set(cells);
  for (const cell of reached) for (const read of cell.reads) reached.add(read);
  return reached;
}

/** Where to point at a whole top-level expression. */
export function headOf(subject: Declaration | Assertion): Span {
  return subject.item.kind === "let" ? subject.item.name.span : subject.value.span;
}

/** Visits what `start` leads to before `start` itself, without recursion: a chain may be 20,000 names long. */
export function inDependencyOrder<T>(
  start: T,
  dependencies: (node: T) => Iterable<T>,
  isDone: (node: T) => boolean,
  visit: (node: T) => void,
): void {
  const open = (node: T): [T, Iterator<T>] => [node, dependencies(node)[Symbol.iterator]()];
  const path = isDone(start) ? [] : [open(start)];
  while (path.length > 0) {
    const [node, pending] = path[path.length - 1];
    const next = pending.next();
    if (!next.done) {
      if (!isDone(next.value)) path.push(open(next.value));
    } else {
      path.pop();
      if (!isDone(node)) visit(node);
    }
  }
}
