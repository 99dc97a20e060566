import { registerAnnotations } from "./client/annotations.ts";
import { Client } from "./client/client.ts";
import { registerNavigation } from "./client/navigation.ts";
import { registerWriting } from "./client/writing.ts";
import { createEditor } from "./editor/create-editor.ts";
import { Models } from "./editor/models.ts";
import { exampleFiles } from "./files/examples.ts";
import { storedWorkspace } from "./files/storage.ts";
import { connectAddFiles } from "./page/add-files.ts";
import { Desk } from "./page/desk.ts";
import { byId } from "./page/dom.ts";
import { connectFileBar } from "./page/file-bar.ts";
import { dismissNotice, warn } from "./page/notice.ts";
import { connectProblems } from "./page/problems.ts";
import { connectResults } from "./page/results.ts";
import { connectShare, followLink } from "./page/share.ts";
import { connectSpecPicker } from "./page/spec-picker.ts";
import "./page/layout.css";
import "./page/controls.css";

function warnOfUnkeptWork(): void {
  warn("This browser is not keeping your changes: its storage is full or turned off. Download them before you leave.");
  window.onbeforeunload = (event: BeforeUnloadEvent): void => event.preventDefault();
}

async function start(): Promise<void> {
  byId("dismiss").addEventListener("click", dismissNotice);
  byId("help").addEventListener("click", () => byId<HTMLDialogElement>("help-dialog").showModal());
  if (location.protocol === "file:") {
    warn("A browser cannot run the playground from a folder. Start it with `margo playground`.");
    byId("status").textContent = "Not running";
    return;
  }
  const worker = new Worker("server-worker.js");
  worker.addEventListener("error", () => warn("Margo's language server has stopped. Reload the page."));
  const codeEditor = createEditor(byId("editor"));
  const workspace = await storedWorkspace(exampleFiles(), warnOfUnkeptWork);
  const client = await Client.start(worker, workspace, new Models(workspace));
  registerWriting(client);
  registerNavigation(client, warn);
  registerAnnotations(client);

  const desk = new Desk(workspace, client, codeEditor);
  const parts = [connectSpecPicker, connectFileBar, connectAddFiles, connectShare, connectResults, connectProblems];
  for (const connect of parts) connect(desk);
  desk.resume();
  await followLink(desk);
}

start().catch((error: unknown) => warn(`The playground could not start: ${String(error)}`));
