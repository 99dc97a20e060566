import { outdatedHtml, VIEW_STYLE } from "../runtime/report/results-view.ts";
import type { Shown } from "./evaluation/messages.ts";
import type { Results } from "./protocol.ts";

/** Keeps a spec's figures on show while a mistake stands. One that costs none of them, as on a new line, holds nothing back. */
export class LastFigures {
  private good: Shown | undefined;

  resultsFor(present: Shown, uriOf: (path: string) => string): Results {
    const { good } = this;
    const { view, errors, isBroken, valued } = present;
    const isOutdated = good !== undefined && isBroken && [...good.valued].some((name) => !valued.has(name));
    if (!isOutdated) this.good = present;
    const html = isOutdated ? outdatedHtml(view, good.view) : view.html;
    return { html, style: VIEW_STYLE, errors, isOutdated, sources: view.sources.map(uriOf) };
  }
}
