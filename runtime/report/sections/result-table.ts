import { TableValue, type Value } from "../../library/value.ts";
import type { Figure, Row } from "../document.ts";

type Show = (value: number | null) => Figure;

/** Rows from a table among a block's results: labelled by one column, with the others shown as each says. */
export function tableRows(value: Value | undefined, labels: string, shown: Readonly<Record<string, Show>>): Row[] {
  if (!(value instanceof TableValue)) return [];
  const { columns, rowCount } = value.table;
  const cell = (header: string, row: number): unknown => columns.find((each) => each.header === header)?.cells[row];
  return Array.from({ length: rowCount }, (_, row) => ({
    label: String(cell(labels, row)),
    entries: Object.entries(shown).map(([header, show]) => {
      const figure = cell(header, row);
      return show(typeof figure === "number" ? figure : null);
    }),
  }));
}
