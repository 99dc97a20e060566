import { selectRows } from "./operations.ts";
import type { Cell, Table } from "./table.ts";

const WORDS =
  "(?:sub-?)?tota(?:l|ls|le|li|les|ux|al|lt|is)|sums?|summe|summa|suma|somme|somma|soma|(?:ins)?gesamt(?:summe|ergebnis)?|" +
  "zwischensumme|eindtotaal|i alt|yhteensä|razem|ogółem|celkem|spolu|összesen|toplam|итого|всего|σύνολο|合計|合计|総計|总计|總計|합계";
const TOTAL_ALONE = new RegExp(`^(?:grand )?(?:${WORDS})(?: général| general| geral)? ?:?$`, "i");
const TOTAL_AMONG_WORDS = new RegExp(`(?:^|[ (])(?:${WORDS})(?:$|[ :)*])|^all(?: years| origins)?$`, "i");

/** `Total`, `Grand total`, `Summe`: the label and nothing else. */
export function isTotal(label: Cell): boolean {
  return typeof label === "string" && TOTAL_ALONE.test(label);
}

/** Also `2020 Total` and `Total paid`, for where a period was expected and so `Total loss` cannot be meant. */
export function mentionsTotal(label: Cell): boolean {
  return typeof label === "string" && TOTAL_AMONG_WORDS.test(label);
}

/** Whether `total` is the sum of at least one number, as nearly as figures rounded for print can be. */
export function isSumOf(total: number, parts: Iterable<Cell>): boolean {
  let [sum, size, count] = [0, 0, 0];
  for (const part of parts) {
    if (typeof part !== "number") continue;
    sum += part;
    size += Math.abs(part);
    count++;
  }
  return count > 0 && Math.abs(total - sum) <= Math.min(0.5 * (count + 1), 0.002 * size) + 1e-12 * size;
}

/** For each number in a row, whether it is the sum of the rest of its column. */
export function sumsInRow(table: Table, row: number): boolean[] {
  return table.columns.flatMap(({ cells }) => {
    const cell = cells[row];
    // The row's own cell is among the parts, hence twice.
    return typeof cell === "number" && cell !== 0 ? [isSumOf(2 * cell, cells)] : [];
  });
}

/** Leaves out a last row that adds up the others and is labelled as their total, or not labelled at all. */
export function withoutTotalRow(table: Table): Table {
  const last = table.rowCount - 1;
  if (last < 2) return table;
  const cells = table.columns.map((column) => column.cells[last]);
  const labels = cells.filter((cell) => typeof cell === "string");
  const keys = table.columns[0].cells;
  const isLabelled = isTotal(labels[0] ?? null) || (mentionsTotal(cells[0]) && typeof keys[0] === "number");
  const isUnlabelled =
    labels.length === 0 && last > 2 && !(keys instanceof Float64Array) && keys.indexOf(null) === last;
  if (!isLabelled && !isUnlabelled) return table;
  const sums = sumsInRow(table, last);
  if (!sums.includes(true) || (isUnlabelled && sums.includes(false))) return table;
  return selectRows(
    table,
    new Uint32Array(last).map((_, row) => row),
  );
}
