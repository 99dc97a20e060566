import type { Diagnostic } from "vscode-languageserver-protocol";
import { toMarker, toRange } from "../client/convert.ts";
import { type Fix, fixesFor } from "../client/writing.ts";
import { uriOf } from "../editor/models.ts";
import { editor, MarkerSeverity } from "../editor/monaco.ts";
import { isSpec, nameOf } from "../files/paths.ts";
import type { Desk } from "./desk.ts";
import { byId, create, withCode } from "./dom.ts";

const MOST_LISTED = 30;

function applyFix(desk: Desk, model: editor.ITextModel, { edit: { edits } }: Fix): void {
  if (edits.some(({ versionId }) => versionId !== model.getVersionId())) return;
  desk.goTo(model.uri, edits[0]?.textEdit.range);
  const changes = edits.map(({ textEdit }) => textEdit);
  desk.codeEditor.pushUndoStop();
  desk.codeEditor.executeEdits("fix", changes);
  desk.codeEditor.pushUndoStop();
}

async function rowOf(desk: Desk, model: editor.ITextModel, diagnostic: Diagnostic): Promise<HTMLElement> {
  const { severity, message, startLineNumber } = toMarker(diagnostic);
  const kind = severity === MarkerSeverity.Error ? "error" : "warning";
  const file = model.uri.path === uriOf(desk.entry).path ? "" : `${nameOf(model.uri.path)}, `;
  const nearby = await fixesFor(desk.client, model, diagnostic.range, [diagnostic]);
  const fixes = nearby.filter(({ diagnostics }) => diagnostics?.some((mended) => mended.message === message));
  return create("li", {}, [
    create("button", { className: "problem", onclick: () => desk.goTo(model.uri, toRange(diagnostic.range)) }, [
      create("b", { className: kind }, [`${kind === "error" ? "Error" : "Warning"} in ${file}line ${startLineNumber}`]),
      ": ",
      ...withCode(message.replaceAll("\n", "; ")),
    ]),
    ...fixes.map((fix) => create("button", { onclick: () => applyFix(desk, model, fix) }, withCode(fix.title))),
  ]);
}

/** Lists the mistakes under the editor, each with its fixes, for those who do not know to hover over a squiggle. */
export function connectProblems(desk: Desk): void {
  const list = byId("problems");
  let latest = 0;
  const refresh = async (): Promise<void> => {
    const asked = ++latest;
    const problems = [...desk.workspace.filesOf(desk.entry).keys()]
      .filter(isSpec)
      .flatMap((path) => editor.getModel(uriOf(path)) ?? [])
      .flatMap((model) => desk.client.diagnosticsOf(model).map((diagnostic) => ({ model, diagnostic })));
    const rows = await Promise.all(
      problems.slice(0, MOST_LISTED).map(({ model, diagnostic }) => rowOf(desk, model, diagnostic)),
    );
    if (asked !== latest) return;
    if (problems.length > rows.length) rows.push(create("li", {}, [`and ${problems.length - rows.length} more`]));
    list.replaceChildren(...rows);
    list.hidden = rows.length === 0;
  };
  editor.onDidChangeMarkers(refresh);
  desk.onChange(refresh);
}
