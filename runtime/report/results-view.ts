import type { Evaluation } from "../evaluate/evaluation.ts";
import { articleOf } from "./render/html/article.ts";
import { STYLE } from "./render/html/style.ts";
import { reviewOf } from "./review.ts";

/** The report's own article and style sheet, for an editor to show beside the spec. */
export function resultsView(evaluation: Evaluation): { html: string; style: string } {
  return { html: articleOf(reviewOf(evaluation)), style: STYLE };
}
