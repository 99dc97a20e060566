import type { Assertion, Declaration } from "../../language/program.ts";
import { textOf } from "../../language/source.ts";
import type { Library } from "../library/catalog.ts";
import { Cell } from "./cell.ts";
import type { Content, DataFiles } from "./data-files.ts";

/**
 * Cells by what decides their value: their text, the cells that their names stand for, and the files that they read.
 * Evaluations that share a store recompute only what differs between them.
 */
export class CellStore {
  private cells = new Map<string, Cell[]>();
  /** How many cells it had to make rather than find. */
  made = 0;
  /** The latest content of each data file. */
  readonly contents = new Map<string, Content>();

  cellFor(
    subject: Declaration | Assertion,
    links: ReadonlyMap<string, Cell>,
    library: Library,
    files: DataFiles,
  ): Cell {
    if (subject.broken || subject.revaluesFile) return new Cell(subject, links, library);
    const { item, value } = subject;
    const label = item.kind === "let" ? item.name.name : `${item.span.start} ${item.message?.value}`;
    let key = `${value.span.source.path}\n${value.span.source.name}\n${label}\n`;
    for (const [name, { id }] of links) key += `${name}=${id} `;
    key += `\n${subject.text ?? textOf(value.span)}`;
    const candidates = this.cells.get(key) ?? [];
    const isCurrent = (cell: Cell): boolean => [...cell.files].every(([path, read]) => files.content(path) === read);
    const known = candidates.find(isCurrent);
    if (known) return known;
    const cell = new Cell(subject, links, library);
    this.cells.set(key, [...candidates, cell]);
    this.made++;
    return cell;
  }

  /** Forgets all other cells, so that memory stays flat over a long series of evaluations. */
  keepOnly(kept: ReadonlySet<Cell>): void {
    const cells = new Map<string, Cell[]>();
    for (const [key, candidates] of this.cells) {
      const live = candidates.filter((cell) => kept.has(cell));
      if (live.length > 0) cells.set(key, live);
    }
    this.cells = cells;
    const read = new Set([...kept].flatMap((cell) => [...cell.files.keys()]));
    for (const path of this.contents.keys()) if (!read.has(path)) this.contents.delete(path);
  }
}
