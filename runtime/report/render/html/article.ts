import type { Diagnostic } from "../../../../language/diagnostic.ts";
import { counted, plainNumber } from "../../figures.ts";
import type { Review } from "../../review.ts";
import { version } from "../../version.ts";
import { listingOf } from "./listing.ts";
import { escaped, type LinkTo, linksInto, prose } from "./markup.ts";
import { gridHtml, sectionHtml } from "./parts.ts";

export const MOST_FINDINGS = 100;

const GLOSSARY =
  "The <b>best estimate</b> is the expected payments, discounted. The <b>risk margin</b> is held on top, for their " +
  "uncertainty, and the <b>value</b> is what is booked. The <b>confidence level</b> is the chance that the best " +
  "estimate plus the margin proves enough.";

const NOTATION =
  "In the formulas, Y is the present value of the payments and M the margin; Kₙ is the capital held through year n, and " +
  "v(t) discounts from time t. A dash marks a figure that does not exist. Figures are rounded for display alone, so a " +
  "total may differ from its parts in the last digit.";

function findingHtml({ severity, code, message, hint, span }: Diagnostic, linkTo: LinkTo): string {
  const label = code === "assertion-failed" ? "Failed assertion" : severity === "error" ? "Error" : "Warning";
  const detail = hint ? ` <span class="doc">(${prose(hint)})</span>` : "";
  return `<li class="${severity}"><b>${label}:</b> ${prose(message)}${detail} ${linkTo(span)}</li>`;
}

export function verdictHtml({ diagnostics, assertionsHeld: { length: held } }: Review, linkTo: LinkTo): string {
  if (diagnostics.length === 0) {
    const assertions = held === 0 ? "" : held === 1 ? " Its assertion holds." : ` All ${held} assertions hold.`;
    return `<ul class="findings"><li class="fine">The spec has no errors or warnings.${assertions}</li></ul>`;
  }
  const ranked = diagnostics.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  const items = ranked.slice(0, MOST_FINDINGS).map((diagnostic) => findingHtml(diagnostic, linkTo));
  if (ranked.length > items.length) items.push(`<li>${counted(ranked.length - items.length, "more finding")}.</li>`);
  return `<ul class="findings">${items.join("\n")}</ul>`;
}

function summaryHtml(review: Review, linkTo: LinkTo): string {
  const { title, overview, set } = review;
  const replaced = [...set].map(([name, expression]) => `<code>${escaped(`${name} = ${expression}`)}</code>`);
  return [
    `<header><p class="kind">Risk margin report</p><h1>${escaped(title)}</h1>`,
    overview.rows.length > 0 ? `${gridHtml(overview)}<p class="doc">${GLOSSARY}</p>` : "",
    replaced.length > 0 ? `<p>These figures replace the spec’s own values by ${replaced.join(", ")}.</p>` : "",
    verdictHtml(review, linkTo),
    "</header>",
  ].join("\n");
}

export function assertionsHtml({ assertionsHeld }: Review, linkTo: LinkTo): string {
  if (assertionsHeld.length === 0) return "";
  const rows = assertionsHeld.map(
    ({ text, source }) => `<tr><td><code>${escaped(text)}</code></td><td>${linkTo(source)}</td></tr>`,
  );
  return `<section><h2>Assertions that hold</h2><table class="assumptions"><tbody>${rows.join("\n")}</tbody></table></section>`;
}

function provenanceHtml({ inputs, set }: Review): string {
  const files = inputs.map(({ path, kind, bytes, sha256 }) => {
    const hash = `<code class="hash" data-hash="${escaped(path)}">${sha256}</code>`;
    return `<tr><th>${escaped(path)}</th><td>${kind}, ${plainNumber(bytes.length)} bytes<br>${hash}</td></tr>`;
  });
  const replaced = [...set].map(
    ([name, text]) =>
      `<tr><th>--set ${escaped(name)}</th><td><code data-set="${escaped(name)}">${escaped(text)}</code></td></tr>`,
  );
  return [
    '<section><h2>Inputs</h2><p class="doc">Each file that the figures rest on, with its SHA-256 hash.</p>',
    `<table class="assumptions inputs"><tbody>${[...files, ...replaced].join("\n")}</tbody></table>`,
    `<p class="doc">${NOTATION}</p><p>Computed by Margo ${version}.</p></section>`,
  ].join("\n");
}

export function articleOf(review: Review): string {
  const linkTo = linksInto(review.sources);
  return [
    '<article class="margo">',
    summaryHtml(review, linkTo),
    ...review.sections.map((section) => sectionHtml(section, linkTo)),
    assertionsHtml(review, linkTo),
    `<section><h2>Sources</h2>${review.sources.map(listingOf).join("\n")}</section>`,
    provenanceHtml(review),
    "</article>",
  ].join("\n");
}
