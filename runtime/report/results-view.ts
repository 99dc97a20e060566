import type { Diagnostic } from "../../language/diagnostic.ts";
import type { Evaluation } from "../evaluate/evaluation.ts";
import type { Part, Section } from "./document.ts";
import { assertionsHtml, verdictHtml } from "./render/html/article.ts";
import { linksInto } from "./render/html/markup.ts";
import { gridHtml, sectionHtml } from "./render/html/parts.ts";
import { STYLE } from "./render/html/style.ts";
import { reviewOf } from "./review.ts";

export const VIEW_STYLE: string = `${STYLE}
.margo > .findings { margin-top: .4em; }
.margo header .scroll { max-height: 15em; }
.margo header .grid { font-size: 1em; }
.margo header :is(th, td) { padding-block: .12em; }
.margo header + section h2 { margin-top: .9em; }
.margo .outdated-notice { position: sticky; top: 0; z-index: 1; padding: .35em .8em; border-left: 3px solid var(--amber);
  background: color-mix(in srgb, var(--amber) 20%, Canvas); }
.margo .outdated { opacity: .7; filter: grayscale(1); }
.margo .outdated .place { visibility: hidden; }
`;

const OUT_OF_DATE =
  '<p class="outdated-notice" role="status"><b>Out of date.</b> These are the last figures that could be computed.</p>';

/** The report as an editor shows it beside the spec: without its title, sources and inputs, and with the charts first. */
export interface ResultsView {
  readonly html: string;
  /** The two parts of `html`. */
  readonly findings: string;
  readonly figures: string;
  /** The paths of the sources, in the order that the links number them. */
  readonly sources: readonly string[];
}

function isChart({ kind }: Part): boolean {
  return kind === "distribution";
}

function withFirst<T>(items: readonly T[], leads: (item: T) => boolean): T[] {
  return [...items.filter(leads), ...items.filter((item) => !leads(item))];
}

function chartsFirst(sections: readonly Section[]): Section[] {
  const arranged = sections.map((section) => ({ ...section, parts: withFirst(section.parts, isChart) }));
  return withFirst(arranged, ({ parts }) => parts.some(isChart));
}

function article(findings: string, figures: string): string {
  return `<article class="margo">\n${findings}\n${figures}\n</article>`;
}

/** `reworded` puts a diagnostic in the editor's terms. */
export function resultsView(
  evaluation: Evaluation,
  reworded = (diagnostic: Diagnostic): Diagnostic => diagnostic,
): ResultsView {
  const review = reviewOf(evaluation);
  const { overview, sections, sources, diagnostics } = review;
  const linkTo = linksInto(sources);
  const findings = verdictHtml({ ...review, diagnostics: diagnostics.map(reworded) }, linkTo);
  const figures = [
    `<header>${overview.rows.length > 0 ? gridHtml(overview) : ""}</header>`,
    ...chartsFirst(sections).map((section) => sectionHtml(section, linkTo)),
    assertionsHtml(review, linkTo),
  ].join("\n");
  return { html: article(findings, figures), findings, figures, sources: sources.map(({ path }) => path) };
}

/** Today's errors above earlier figures, whose line numbers no longer hold. */
export function outdatedHtml(present: ResultsView, earlier: ResultsView): string {
  return article(present.findings, `${OUT_OF_DATE}\n<div class="outdated">${earlier.figures}</div>`);
}
