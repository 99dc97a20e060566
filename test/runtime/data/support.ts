import { readTable } from "../../../runtime/data/read-table.ts";

/** A file's table, as an object of columns. */
export async function columnsOf(content: string | Uint8Array, options = {}, file = "paid.csv") {
  const table = await readTable(
    typeof content === "string" ? new TextEncoder().encode(content) : content,
    file,
    options,
  );
  return Object.fromEntries(table.columns.map(({ header, cells }) => [header, [...cells]]));
}
