import { MOST_FILE_BYTES } from "../../runtime/data/table.ts";
import { uriOf } from "../editor/models.ts";
import { contentOf } from "../files/examples.ts";
import { type Content, type Files, isSpec, namedPaths, nameOf } from "../files/paths.ts";
import { arrangeAround, leadingSpec, lineReading, placeFiles } from "../files/place.ts";
import type { Desk } from "./desk.ts";
import { byId, listed } from "./dom.ts";
import { notify } from "./notice.ts";

const MOST_SPEC_BYTES = 10e6;

function refusalOf({ name, size }: File): string | undefined {
  if (name.startsWith(".")) return `${name} is hidden: a spec reads no file whose name starts with a dot.`;
  if (/\.(xls|xlsb|ods|numbers)$/i.test(name)) return `${name} cannot be read: save it as .xlsx or CSV.`;
  if (!/\.(margo|csv|tsv|txt|xlsx|xlsm)$/i.test(name)) return `${name} is not a CSV, TSV, xlsx or .margo file.`;
  const most = isSpec(name) ? MOST_SPEC_BYTES : MOST_FILE_BYTES;
  return size > most ? `${name} is larger than the limit of ${most / 1e6} MB.` : undefined;
}

function openSpec(desk: Desk, spec: string, arriving: Files): string {
  const { entry, files } = arrangeAround(spec, arriving);
  desk.choose(desk.workspace.adopt("added", files) + entry);
  return `Opened ${listed([...arriving.keys()])}. Edits change this browser's copy, not your file.`;
}

function addToSpec(desk: Desk, placed: Files): string {
  const { workspace, entry } = desk;
  const reports = [...placed].map(([path, content]) => {
    const verb = workspace.files.has(path) ? "Replaced" : "Added";
    workspace.write(path, content);
    return `${verb} ${nameOf(path)}.`;
  });
  const read = workspace.filesOf(entry);
  const unread = [...placed.keys()].filter((path) => !read.has(path));
  if (unread.length === 0) return `${reports.join(" ")} The results now use ${placed.size > 1 ? "them" : "it"}.`;
  let text = `${String(read.get(entry)).trimEnd()}\n\n`;
  for (const path of unread) text += `${lineReading(nameOf(path), text)}\n`;
  workspace.write(entry, text);
  desk.goTo(uriOf(entry), { lineNumber: text.split("\n").length, column: 1 });
  const reading = unread.length > 1 ? "New lines read them" : "A new line reads it";
  return `${reports.join(" ")} ${reading}, at the end of the spec.`;
}

/** A spec that arrives is opened, unless it is an import that the present one lacks. No spec is ever overwritten. */
function receive(desk: Desk, arriving: Files): string {
  const { files } = desk.workspace;
  const placed = placeFiles(desk.entry, files, arriving);
  const named = namedPaths(desk.entry, new Map([...files, ...placed]));
  const areLacking = [...placed.keys()].filter(isSpec).every((path) => named.includes(path) && !files.has(path));
  const spec = leadingSpec(arriving);
  return spec && !areLacking ? openSpec(desk, spec, arriving) : addToSpec(desk, placed);
}

async function addFiles(desk: Desk, files: readonly File[]): Promise<void> {
  const arriving = new Map<string, Content>();
  const refusals: string[] = [];
  for (const file of files) {
    const refusal = refusalOf(file);
    const bytes = refusal ? undefined : await file.arrayBuffer().catch(() => undefined);
    if (bytes) arriving.set(file.name, contentOf(file.name, new Uint8Array(bytes)));
    else refusals.push(refusal ?? `${file.name} could not be read.`);
  }
  const reports = arriving.size > 0 ? [...refusals, receive(desk, arriving)] : refusals;
  if (reports.length > 0) notify(reports.join(" "), refusals.length > 0 ? "warning" : "news");
}

export function connectAddFiles(desk: Desk): void {
  const chooser = byId<HTMLInputElement>("chooser");
  const target = byId("drop-target");
  byId("add").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    void addFiles(desk, [...(chooser.files ?? [])]);
    chooser.value = "";
  });
  // The target covers the page while a file is over it, so leaving the target is leaving the page.
  target.addEventListener("dragleave", () => {
    target.hidden = true;
  });
  for (const kind of ["dragenter", "dragover", "drop"] as const) {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      target.hidden = kind === "drop";
      if (kind === "drop") void addFiles(desk, [...event.dataTransfer.files]);
    };
    addEventListener(kind, onDrag, { capture: true });
  }
}
