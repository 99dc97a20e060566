import { findRow, groupBy, quoteCell } from "../../data/operations.ts";
import { readTable } from "../../data/read-table.ts";
import type { Table } from "../../data/table.ts";
import { spendBytes, spendSteps } from "../../numerics/budget.ts";
import type { Context } from "../context.ts";
import { type Definition, defineFunction, form, optional, required } from "../definition.ts";
import {
  anyList,
  anything,
  boolean,
  choice,
  converted,
  each,
  either,
  listOutput,
  number,
  text,
  typed,
} from "../shapes.ts";
import { columnList, findColumn, headerKey, table } from "../table-shape.ts";
import { type List, OddCell, RecordValue, reserveList } from "../value.ts";

const EXAMPLE = 'let paid = table("motor_paid.csv")\n';
const source = required(table, "The table.");

function warnOfOtherSheets({ origin }: Table, context: Context): void {
  if (!origin?.otherSheets?.length) return;
  const others =
    origin.otherSheets.slice(0, 5).map(quoteCell).join(", ") + (origin.otherSheets.length > 5 ? " and more" : "");
  const message = `this reads ${origin.file}, but the workbook also has ${others}; pass \`sheet\` to say which is meant`;
  context.warn({ code: "sheet-assumed", message });
}

function recordsOf(content: Table): List {
  reserveList(content.rowCount);
  spendSteps(2 * content.rowCount * content.columns.length);
  spendBytes(content.rowCount * (150 + 40 * content.columns.length));
  const fields = content.columns.map((column) => ({
    key: headerKey(column.header),
    list: columnList(content, column),
  }));
  return Array.from(
    { length: content.rowCount },
    (_, row) => new RecordValue(new Map(fields.map(({ key, list }) => [key, list[row]]))),
  );
}

export const definitions: readonly Definition[] = [
  defineFunction({
    name: "table",
    doc:
      "Reads a CSV, TSV or xlsx file as it was saved, in any locale, skipping titles above the header and notes below. " +
      "`t.paid` is then the column headed Paid, as a list. An empty cell, a dash, `NA` or `#N/A` is missing, never zero.",
    example: `${EXAMPLE}let origins = len(rows(paid))`,
    forms: [
      form(
        {
          path: required(text, "The file, relative to this spec."),
          sheet: optional(text, "A workbook's sheet. Without it, the first that holds figures."),
          decimal: optional(choice(".", ","), "The decimal mark, for a file whose numbers can be read two ways."),
        },
        table,
        ({ path, sheet, decimal }, context) => {
          const options = { sheet, decimal };
          const content = context.readFile(path, `table ${JSON.stringify(options)}`, (bytes, name) =>
            readTable(bytes, name, options),
          );
          warnOfOtherSheets(content, context);
          return content;
        },
      ),
    ],
  }),
  defineFunction({
    name: "is_missing",
    doc: "Whether a cell is missing, so that a spec can say what to do without it.",
    example: `${EXAMPLE}let known = [amount for amount in column(paid, "24") if not is_missing(amount)]`,
    forms: [
      form(
        { cell: required(anything, "A cell of a table.") },
        boolean,
        ({ cell }) => cell instanceof OddCell && cell.text === null,
      ),
    ],
  }),
  defineFunction({
    name: "column",
    doc: "A table's column as a list, for a header that is not a name. Case and surrounding spaces do not matter.",
    example: `${EXAMPLE}let years = column(paid, "Accident year")`,
    forms: [
      form({ table: source, name: required(text, "The column's header.") }, anyList, ({ table: content, name }) =>
        columnList(content, findColumn(content, name, "name")),
      ),
    ],
  }),
  defineFunction({
    name: "rows",
    doc: "A table's rows as a list of records, whose keys are the headers in lower case.",
    example:
      'let reserves = chain_ladder(triangle(table("motor_paid.csv")))\n' +
      "let recent = sum([row.reserve for row in rows(reserves.by_origin) if row.origin >= 2024])",
    forms: [
      form({ table: source }, typed(anyList, { kind: "list", item: { kind: "record" } }), ({ table: content }) =>
        recordsOf(content),
      ),
    ],
  }),
  defineFunction({
    name: "group_by",
    doc: "Splits a table into a list of tables, one for each combination of values in those columns, in order of first appearance.",
    example: `${EXAMPLE}let one_table_a_year = len(group_by(paid, ["Accident year"]))`,
    forms: [
      form(
        {
          table: source,
          columns: required(
            either(
              each(text),
              converted(text, (header) => [header]),
            ),
            "The headers to group by.",
          ),
        },
        listOutput(table),
        ({ table: content, columns }) =>
          groupBy(
            content,
            columns.map((header) => findColumn(content, header, "columns")),
          ),
      ),
    ],
  }),
  defineFunction({
    name: "lookup",
    doc: "Reads one cell. It is an error if no row has that key, or if several do.",
    example: `${EXAMPLE}let first_year = lookup(paid, key: "Accident year", at: 2025, value: "12")`,
    forms: [
      form(
        {
          table: source,
          key: required(text, "The header of the column to search."),
          at: required(either(number, text), "What to find in it."),
          value: required(text, "The header of the column to read."),
        },
        anything,
        ({ table: content, key, at, value }) => {
          const values = findColumn(content, value, "value");
          return columnList(content, values)[findRow(content, findColumn(content, key, "key"), at)];
        },
      ),
    ],
  }),
];
