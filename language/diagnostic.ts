import type { Span } from "./source.ts";

export type Severity = "error" | "warning";

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

export interface Fix {
  /** An order, as an editor's menu shows it: "Write 35%". */
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** What is wrong, before it has a place. */
export interface Finding {
  readonly severity: Severity;
  /** Stable, in kebab case. */
  readonly code: string;
  /** One plain sentence: no capital, no full stop, names in backticks. */
  readonly message: string;
  /** Shown under the marked source: "did you mean 35%?". */
  readonly hint?: string;
}

export interface Diagnostic extends Finding {
  readonly span: Span;
  readonly fix?: Fix;
  /** Other places that take part, such as the first of two declarations. */
  readonly related?: readonly { readonly span: Span; readonly message: string }[];
}
