import { onThisBudget } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { buildTable } from "./build-table.ts";
import { decodeText } from "./decode.ts";
import { readDelimited } from "./delimited.ts";
import { MOST_FILE_BYTES, type Table, type TableOptions } from "./table.ts";

const ZIP = [0x50, 0x4b, 0x03, 0x04];
/** Microsoft's compound file, which holds both the old workbooks and the encrypted new ones. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/** The table in a CSV, TSV or xlsx file. Only a workbook gives a promise, because its reader is loaded on demand. */
export function readTable(bytes: Uint8Array, file: string, options: TableOptions = {}): Table | Promise<Table> {
  if (bytes.length > MOST_FILE_BYTES) {
    throw new DomainError("limit", `${file} is larger than the 200 MB that a data file may be`);
  }
  if (bytes.length === 0) throw new DomainError("bad-data", `${file} is empty`);
  if (startsWith(bytes, ZIP)) {
    return import("./xlsx/workbook.ts").then(onThisBudget(({ readWorkbook }) => readWorkbook(bytes, file, options)));
  }
  if (startsWith(bytes, COMPOUND_FILE)) throw new DomainError("bad-data", whyNotCompoundFile(bytes, file));
  if (/\.xls[xmb]?$/i.test(file)) {
    const cause = /\.xls$/i.test(file) ? "is in the old .xls format" : "is damaged, or is not a workbook";
    throw new DomainError("bad-data", `${file} ${cause}; open it in a spreadsheet and save it as .xlsx or CSV`);
  }
  if (options.sheet !== undefined) {
    throw new DomainError("invalid-value", `${file} is not a workbook and has no sheets; remove \`sheet\``, "sheet");
  }
  const text = decodeText(bytes);
  if (text.includes("\0") || text.startsWith("%PDF-")) {
    throw new DomainError("bad-data", `${file} is not a CSV, TSV or xlsx file: it holds bytes that are not text`);
  }
  const { grid, commaSeparated } = readDelimited(text, file);
  return buildTable(grid, options.decimal, commaSeparated);
}

function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}

function whyNotCompoundFile(bytes: Uint8Array, file: string): string {
  const isEncrypted = new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage");
  if (isEncrypted) return `${file} is protected by a password; save a copy without one`;
  return /\.xls[xm]$/i.test(file)
    ? `${file} is protected by a password or is in the old .xls format; save it as .xlsx, without a password`
    : `${file} is in the old .xls format; open it in a spreadsheet and save it as .xlsx or CSV`;
}
