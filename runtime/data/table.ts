/** A number, a text, or missing. A date is its ISO text. */
export type Cell = number | string | null;

export interface Column {
  /** As the file spells it, trimmed. */
  readonly header: string;
  /** A `Float64Array` where every cell is a number. */
  readonly cells: Float64Array | readonly Cell[];
}

/** Named columns of one length. */
export interface Table {
  readonly columns: readonly Column[];
  readonly rowCount: number;
  /** For a table from a file: where its cells are, so that an error can point there. */
  readonly origin?: TableOrigin;
}

export interface TableOrigin {
  /** As messages name it, with the sheet where there is one. */
  readonly file: string;
  /** Each row's number as a spreadsheet shows it. */
  readonly rowNumbers: Uint32Array;
  /** For one of `group_by`'s tables: the cells that its rows share. */
  readonly group?: readonly Cell[];
  /** Where no sheet was named: the workbook's other visible sheets, any of which may have been meant. */
  readonly otherSheets?: readonly string[];
}

/** The limit on a data file, unpacked. */
export const MOST_FILE_BYTES = 200e6;

export interface TableOptions {
  readonly sheet?: string;
  readonly decimal?: "." | ",";
}

/** A column whose header cell is blank is named for its letters: `Column H`. */
export function isUnheaded(header: string): boolean {
  return /^Column [A-Z]{1,3}$/.test(header);
}
