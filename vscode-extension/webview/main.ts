// The script of the results panel's page.

import { linkedPlace, type Results } from "../../lsp/protocol.ts";
import type { FromPage, PageState, ToPage } from "../messages.ts";

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): PageState | undefined;
  setState(state: PageState): void;
};

const editor = acquireVsCodeApi();
const scrollTops = { ...editor.getState()?.scrollTops };
const reportStyle = new CSSStyleSheet();
const content = document.createElement("main");
let shown: { spec: string; results: Results } | undefined;
/** Where the page was last put. A half-typed spec has a short report, and being pushed up by that is not scrolling. */
let placedAt = 0;

function showResults(spec: string, results: Results): void {
  const { html, style } = results;
  if (shown?.spec === spec && shown.results.html === html) return;
  const wideTables = (): Element[] => [...content.querySelectorAll(".scroll")];
  const scrollLefts = shown?.spec === spec ? wideTables().map(({ scrollLeft }) => scrollLeft) : [];
  noteScroll();
  if (!shown) reportStyle.replaceSync(style);
  shown = { spec, results };
  content.innerHTML = html;
  for (const [at, table] of wideTables().entries()) table.scrollLeft = scrollLefts[at] ?? 0;
  scrollTo(0, scrollTops[spec] ?? 0);
  placedAt = scrollY;
  editor.setState({ spec, scrollTops });
}

function showNotice(text: string): void {
  shown = undefined;
  content.replaceChildren(Object.assign(document.createElement("p"), { className: "notice", textContent: text }));
}

function noteScroll(): void {
  if (!shown || scrollY === placedAt) return;
  scrollTops[shown.spec] = placedAt = scrollY;
  editor.setState({ spec: shown.spec, scrollTops });
}

addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  document.body.ariaBusy = String(data.kind === "outdated");
  if (data.kind === "results") showResults(data.spec, data.results);
  else if (data.kind === "notice") showNotice(data.text);
});

addEventListener("scroll", noteScroll);

content.addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  const place = shown && linkedPlace(shown.results, link?.getAttribute("href") ?? "");
  if (!place) return;
  event.preventDefault();
  event.stopPropagation();
  editor.postMessage({ kind: "reveal", spec: place.uri, line: place.line });
});

document.adoptedStyleSheets = [reportStyle];
document.body.append(content);
editor.postMessage({ kind: "ready" });
