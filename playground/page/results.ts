import { EVALUATED, linkedPlace, RESULTS, type Results, type SpecParams } from "../../lsp/protocol.ts";
import { uriOf } from "../editor/models.ts";
import { editor, Uri } from "../editor/monaco.ts";
import { nameOf } from "../files/paths.ts";
import type { Desk } from "./desk.ts";
import { byId, create } from "./dom.ts";

/** The article's links lead to the editor, and must not change the address. */
function followPlace(desk: Desk, results: Results | null, event: MouseEvent): void {
  const link = (event.target as Element).closest("a");
  if (!link) return;
  event.preventDefault();
  const place = results && linkedPlace(results, link.hash);
  if (place) desk.goTo(Uri.parse(place.uri), { lineNumber: place.line, column: 1 });
}

function statusOf(errors: number): string {
  if (errors === 0) return "Up to date";
  return errors === 1 ? "1 error" : `${errors} errors`;
}

export function connectResults(desk: Desk): void {
  const [pane, status] = [byId("results"), byId("status")];
  const [sheet, body] = [create("style", {}), create("div", {})];
  const article = byId("article").attachShadow({ mode: "open" });
  article.append(sheet, body);
  let shown: Results | null = null;
  body.addEventListener("click", (event) => followPlace(desk, shown, event));
  let drawn = { entry: "", html: "" };
  let latest = 0;

  const draw = (html: string): void => {
    if (html !== drawn.html) body.innerHTML = html;
    drawn = { entry: desk.entry, html };
  };
  const refresh = async (): Promise<void> => {
    const asked = ++latest;
    const spec: SpecParams = { uri: uriOf(desk.entry).toString() };
    const results = await desk.client.connection.sendRequest<Results | null>(RESULTS, spec).catch(() => null);
    if (asked !== latest) return;
    if (results && sheet.textContent !== results.style) sheet.textContent = results.style;
    shown = results;
    draw(results?.html ?? "");
    pane.ariaBusy = "false";
    status.textContent = results ? statusOf(results.errors) : "No results; reload the page";
    status.className = results?.errors === 0 ? "" : "error";
  };

  desk.onChange(() => {
    // Another spec's figures must never stand under this one's name.
    if (drawn.entry !== desk.entry) draw("");
    byId("results-of").textContent = nameOf(desk.entry);
    pane.ariaBusy = "true";
    status.textContent = "Calculating…";
    status.className = "";
    void refresh();
  });
  desk.client.connection.onNotification(EVALUATED, () => {
    if (pane.ariaBusy === "false") void refresh();
  });
  editor.registerCommand("margo.showResults", () => pane.focus());
}
