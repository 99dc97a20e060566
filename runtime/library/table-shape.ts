import { nearest } from "../../language/spelling.ts";
import type { Cell, Column, Table } from "../data/table.ts";
import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import type { Shape } from "./shapes.ts";
import { type List, listOf, OddCell, TableValue, type Value } from "./value.ts";

export const table: Shape<Table> = {
  type: { kind: "table" },
  read: (value) => (value instanceof TableValue ? value.table : undefined),
  wrap: (content) => new TableValue(content),
};

export function headerKey(header: string): string {
  return header.trim().toLowerCase().normalize("NFC");
}

/** The column of that header, whatever its case. */
export function findColumn({ columns, origin }: Table, header: string, subject?: string): Column {
  const asSpelt = columns.filter((column) => column.header === header);
  if (asSpelt.length === 1) return asSpelt[0];
  const key = headerKey(header);
  const matches = columns.filter((column) => headerKey(column.header) === key);
  const owner = origin?.file ?? "this table";
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    throw new DomainError("bad-data", `${owner} has ${matches.length} columns named "${header}"; rename one`, subject);
  }
  const headers = columns.map((column) => column.header);
  const near = nearest(header, headers);
  const listed = headers.slice(0, 40).map((each) => `"${each}"`);
  if (headers.length > listed.length) listed.push(`and ${headers.length - listed.length} more`);
  const guess = near === undefined ? "" : ` (did you mean "${near}"?)`;
  throw new DomainError("bad-data", `${owner} has no column "${header}"${guess}; it has ${listed.join(", ")}`, subject);
}

const columnLists = new WeakMap<Column, List>();

/** A column as a spec sees it. A missing cell, or a text among numbers, becomes an `OddCell`. */
export function columnList({ origin }: Table, column: Column): List {
  const { header, cells } = column;
  if (cells instanceof Float64Array) return cells;
  let list = columnLists.get(column);
  if (!list) {
    spendSteps(cells.length);
    spendBytes(16 * cells.length);
    const holdsNumbers = cells.some((cell) => typeof cell === "number");
    const place = (row: number): string =>
      `${origin ? `${origin.file}, row ${origin.rowNumbers[row]}` : `row ${row + 1}`}, column "${header}"`;
    const toValue = (cell: Cell, row: number): Value => {
      if (cell !== null && !(typeof cell === "string" && holdsNumbers)) return cell;
      spendBytes(120);
      return new OddCell(cell, () => place(row));
    };
    list = listOf(cells.map(toValue));
    columnLists.set(column, list);
  }
  return list;
}

/** `t.paid`. */
export function readColumn({ table: content, absent }: TableValue, header: string): List {
  const reason = absent.get(headerKey(header));
  if (reason) throw reason;
  return columnList(content, findColumn(content, header));
}
