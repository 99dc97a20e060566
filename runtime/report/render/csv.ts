import { spendBytes } from "../../numerics/budget.ts";
import type { JsonValue } from "../output.ts";
import { printable } from "./terminal.ts";

export const CSV_HEADER = "name,figure,value\n";

/** A spreadsheet would run a text that starts like a formula, so an apostrophe goes before it. */
function csvText(text: string): string {
  const safe = printable(text).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A row for each figure in a top-level value, at full precision, named as a spec would read it. */
export function csvRows(name: string, value: JsonValue): string {
  const rows: string[] = [];
  const add = (figure: string, part: JsonValue): void => {
    if (Array.isArray(part)) {
      for (const [index, item] of part.entries()) add(`${figure}[${index + 1}]`, item);
    } else if (part !== null && typeof part === "object") {
      for (const [key, item] of Object.entries(part)) add(figure ? `${figure}.${key}` : key, item);
    } else {
      const row = `${csvText(name)},${csvText(figure)},${typeof part === "string" ? csvText(part) : (part ?? "")}\n`;
      spendBytes(100 + 2 * row.length);
      rows.push(row);
    }
  };
  add("", value);
  return rows.join("");
}
