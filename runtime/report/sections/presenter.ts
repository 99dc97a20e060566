import type { Evaluation } from "../../evaluate/evaluation.ts";
import type { Part, PlainPart } from "../document.ts";
import type { Reading } from "../reading.ts";

/** How one kind of result is shown. */
export interface Presenter {
  /** For `margo run`. */
  summary(results: Reading, evaluation: Evaluation): PlainPart[];
  /** For a reviewer. */
  full(results: Reading, evaluation: Evaluation): Part[];
}
