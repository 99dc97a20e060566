import { labelOf, pathOf, uriOf } from "../editor/models.ts";
import type { Uri } from "../editor/monaco.ts";
import { type Files, folderOf, isSpec, nameOf } from "../files/paths.ts";
import type { Workspace } from "../files/workspace.ts";
import type { Desk } from "./desk.ts";
import { byId, create, redraw } from "./dom.ts";
import { notify } from "./notice.ts";

/** The spec, what it reads, the user's other data files beside it, and whatever else is on show. */
function filesAtHand({ workspace, entry, shown }: Desk, read: Files): Uri[] {
  const beside = [...workspace.files.keys()].filter(
    (path) => !isSpec(path) && workspace.isOwn(path) && folderOf(path) === folderOf(entry),
  );
  const paths = new Set([...read.keys(), ...beside]);
  const uris = [...paths].map(uriOf);
  return paths.has(pathOf(shown) ?? "") ? uris : [...uris, shown];
}

function remarkOn(path: string | undefined, read: Files, workspace: Workspace): string | undefined {
  if (!path) return "read-only";
  if (!read.has(path)) return "not used here";
  if (!workspace.examples.has(path) || !workspace.isOwn(path)) return undefined;
  return isSpec(path) ? "edited" : "replaced";
}

function tabOf(desk: Desk, uri: Uri, read: Files): HTMLElement {
  const path = pathOf(uri);
  const remark = remarkOn(path, read, desk.workspace);
  const ariaCurrent = String(uri.toString() === desk.shown.toString());
  return create("button", { title: labelOf(uri), ariaCurrent, onclick: () => desk.show(uri) }, [
    path ? nameOf(path) : labelOf(uri),
    remark ? create("small", {}, [` ${remark}`]) : "",
  ]);
}

function download({ workspace, shown, codeEditor }: Desk): void {
  const path = pathOf(shown);
  const content = path ? workspace.files.get(path) : codeEditor.getValue();
  const href = URL.createObjectURL(new Blob([content?.slice() ?? ""]));
  create("a", { href, download: nameOf(shown.path) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function discard({ workspace, shown, codeEditor }: Desk): void {
  const path = labelOf(shown);
  const isExample = workspace.examples.has(path);
  const question = isExample ? `Discard your version of ${path}?` : `Delete ${path} from this browser?`;
  if (!confirm(question)) return;
  workspace.write(path, undefined);
  notify(isExample ? `${path} is the original example again.` : `Deleted ${path}.`);
  codeEditor.focus();
}

export function connectFileBar(desk: Desk): void {
  const { workspace, codeEditor } = desk;
  desk.onChange(() => {
    const path = pathOf(desk.shown) ?? "";
    const read = workspace.filesOf(desk.entry);
    const tabs = filesAtHand(desk, read).map((uri) => tabOf(desk, uri, read));
    redraw(byId("tabs"), tabs);
    byId("format").hidden = !isSpec(path);
    byId("discard").hidden = !workspace.isOwn(path);
    byId("discard").textContent = workspace.examples.has(path) ? "Restore" : "Delete";
  });
  byId("format").addEventListener("click", () => {
    codeEditor.focus();
    codeEditor.trigger("button", "editor.action.formatDocument", null);
  });
  byId("download").addEventListener("click", () => download(desk));
  byId("discard").addEventListener("click", () => discard(desk));
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    download(desk);
  });
}
