// The JSON that the commands print and the API returns. It is public: fields may be added, never changed or removed.

/** A result that does not exist, and a missing cell, are null. */
export type JsonValue = number | string | boolean | null | JsonValue[] | { [name: string]: JsonValue };

/** Lines and columns count from 1, columns in UTF-16 units. The end is just past the last character. */
export interface Place {
  file: string;
  line: number;
  column: number;
  end_line: number;
  end_column: number;
}

export interface Diagnostic extends Place {
  severity: "error" | "warning";
  /** Stable across releases, unlike the wording of `message`. */
  code: string;
  message: string;
  hint?: string;
  fix?: { title: string; edits: (Place & { text: string })[] };
  related?: (Place & { message: string })[];
}

export interface CheckResult {
  format: 1;
  /** The release that computed it. */
  margo: string;
  diagnostics: Diagnostic[];
}

export interface RunResult extends CheckResult {
  /** Each top-level name of the spec that evaluated, at full precision. */
  values: { [name: string]: JsonValue };
}
