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

/** One step in how a figure arises. */
export interface Explanation {
  name: string;
  /** A block's result, a method's working, a block's field, a top-level name or a data file. */
  kind: "result" | "working" | "field" | "name" | "file";
  /** Where it is a number. */
  value?: number;
  /** Its value in a few words, where the expression does not show that. */
  summary?: string;
  expression?: string;
  formula?: string;
  doc?: string;
  file?: string;
  line?: number;
  /** Its children stand at its first appearance. */
  repeated?: boolean;
  /** The tree is too large to go on here. */
  truncated?: boolean;
  children: Explanation[];
}

export interface ExplainResult extends CheckResult {
  /** Null where an error in the spec leaves the figure without a value. */
  explanation: Explanation | null;
}

/** An input's share of a movement. */
export interface Cause {
  /** A `let`, a block's field as `motor.capital`, or a data file's path. Of a group, its inputs joined by " + ". */
  input: string;
  effect: number;
  /** The inputs of a group: some mix of their old and new values cannot be evaluated. */
  grouped?: string[];
}

export interface Change {
  name: string;
  figure: "best_estimate" | "margin" | "value";
  old: number;
  new: number;
  /** Largest first. Their effects add up to the movement. */
  causes: Cause[];
  /** The shares are estimated from a sample of orders, since more than ten inputs changed. */
  sampled?: boolean;
}

export interface ChangedInput {
  input: string;
  /** As written, in short; of a data file, its size and hash. Null for a field that one side does not have. */
  old: string | null;
  new: string | null;
}

/** A block that only one side has. A liability or a portfolio comes with its figures. */
export interface BlockListing {
  name: string;
  kind: string;
  best_estimate?: number;
  margin?: number;
  value?: number;
}

export interface DiffResult extends CheckResult {
  inputs: ChangedInput[];
  changes: Change[];
  added: BlockListing[];
  removed: BlockListing[];
}

export interface ReportResult {
  written: boolean;
  diagnostics: Diagnostic[];
}

export interface VerifyResult {
  verified: boolean;
  /** How many shown figures were recomputed. */
  figures: number;
  /** Each way in which the report is not what its sources give. */
  problems: string[];
  /** Differences that do not fail it, such as another release's wording. */
  notes: string[];
  /** Of the recomputation. */
  diagnostics: Diagnostic[];
}
