import type { Diagnostic } from "../../language/diagnostic.ts";
import type { ResultsView } from "../../runtime/report/results-view.ts";
import type { Place } from "../places.ts";

/** All that the evaluation thread needs to know of a spec. */
export interface Snapshot extends Place {
  readonly uri: string;
  /** Changes with the spec's text and with anything that it reads. */
  readonly revision: number;
  readonly text: string;
  /** Multiplies the budget of work and memory. */
  readonly budget: number;
  readonly unsaved: ReadonlyMap<string, string | Uint8Array>;
}

/** What stands beside a top-level name: a line above it, or a value after it. */
export interface LiveFigure {
  readonly shownAs: "lens" | "hint";
  readonly text: string;
}

export interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
  readonly figures: ReadonlyMap<string, LiveFigure>;
  /** The paths that it read or looked for. */
  readonly asked: ReadonlySet<string>;
}

/** The value of one expression, for a hover or a completion. */
export interface Glimpse {
  readonly text: string;
  /** A table's headers or a record's names. */
  readonly members: readonly string[];
}

export interface Shown {
  readonly view: ResultsView;
  readonly errors: number;
  /** Whether it has an error other than a failed assertion, which costs no figure. */
  readonly isBroken: boolean;
  /** The top-level names that have their values. */
  readonly valued: ReadonlySet<string>;
}

export interface Answers {
  readonly outcome: Outcome;
  readonly results: Shown;
  readonly glimpse: Glimpse | undefined;
}

export type Question =
  { readonly kind: "outcome" | "results" } | { readonly kind: "glimpse"; readonly expression: string };

export interface Job {
  readonly id: number;
  readonly question: Question;
  readonly spec: Snapshot;
  /** The specs whose values are worth keeping. */
  readonly open: readonly string[];
}

export type Reply =
  | { readonly kind: "ready" | "abandoned" }
  | { readonly kind: "answer"; readonly answer: Answers[keyof Answers] }
  | { readonly kind: "failed"; readonly cause: string };
