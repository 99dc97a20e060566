import type { Evaluation } from "../evaluate/evaluation.ts";
import { noColours } from "./render/terminal.ts";
import { renderRun } from "./run-output.ts";

export function resultsView(evaluation: Evaluation): { html: string; style: string } {
  const text = renderRun(evaluation, "text", noColours).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return { html: `<article class="margo"><pre>${text}</pre></article>`, style: "" };
}
