export interface CheckOptions {
  /** The folder under which a spec may read. By default the nearest above it with a margo.json, else its own. */
  root?: string;
  /** Multiplies the budget of work and memory. */
  budget?: number;
}

export interface RunOptions extends CheckOptions {
  /** Replaces top-level names by Margo expressions: `{ risk_free: "4%" }`. */
  set?: Record<string, string>;
}

export interface VerifyOptions {
  /** A folder to write the report's specs and data files into. */
  extract?: string;
  /** Multiplies the budget of work and memory. */
  budget?: number;
}
