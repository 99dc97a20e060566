import { decodeLink, encodeLink, LinkError } from "../files/link.ts";
import { commonFolder, isSpec, namedPaths, nameOf } from "../files/paths.ts";
import type { Desk } from "./desk.ts";
import { byId, listed } from "./dom.ts";
import { notify, warn } from "./notice.ts";

function dataFilesOf({ workspace, entry }: Desk): string[] {
  return [...workspace.filesOf(entry).keys()].filter((path) => !isSpec(path));
}

function describe(specs: readonly string[], data: readonly string[], withData: boolean): string {
  const holds = `The link holds ${listed(specs.map(nameOf))}.`;
  if (data.length === 0) return `${holds} It holds no data files.`;
  const names = listed(data.map(nameOf));
  if (withData) return `${holds} It also holds all the data in ${names}, for anyone who has the link to read.`;
  return `${holds} Data files are not in it: send ${names} separately.`;
}

async function makeLink(desk: Desk): Promise<void> {
  const { workspace, entry } = desk;
  const withData = byId<HTMLInputElement>("with-data").checked;
  const [field, copy] = [byId<HTMLInputElement>("link"), byId<HTMLButtonElement>("copy")];
  const folder = commonFolder(namedPaths(entry, workspace.files));
  const included = [...workspace.filesOf(entry)].filter(([path]) => withData || isSpec(path));
  const files = new Map(included.map(([path, content]) => [path.slice(folder.length), content]));
  const data = dataFilesOf(desk);
  let [link, contents] = ["", describe([...files.keys()].filter(isSpec), data, withData)];
  try {
    link = new URL(await encodeLink({ entry: entry.slice(folder.length), files }), location.href).href;
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    const remedy = withData && data.length > 0 ? "Leave the data files out." : "Download the spec and send the file.";
    contents = `${error.message} ${remedy}`;
  }
  if (withData !== byId<HTMLInputElement>("with-data").checked) return;
  field.value = link;
  copy.disabled = !link;
  copy.textContent = "Copy";
  byId("link-contents").textContent = contents;
  byId("link-contents").className = link ? "" : "error";
}

async function copyLink(): Promise<void> {
  const field = byId<HTMLInputElement>("link");
  try {
    await navigator.clipboard.writeText(field.value);
    byId("copy").textContent = "Copied";
  } catch {
    field.select();
    byId("copy").textContent = "Press Ctrl+C";
  }
}

async function openDialog(desk: Desk): Promise<void> {
  const data = dataFilesOf(desk);
  // The user's own data may be confidential, so it goes in only when asked for.
  byId<HTMLInputElement>("with-data").checked = !data.some((path) => desk.workspace.isOwn(path));
  byId("data-choice").hidden = data.length === 0;
  byId("local-link").hidden = !["127.0.0.1", "localhost"].includes(location.hostname);
  await makeLink(desk);
  byId<HTMLDialogElement>("share-dialog").showModal();
}

/** Opens the spec in the address, if there is one, and takes it out of the address so that a reload keeps any edits. */
export async function followLink(desk: Desk): Promise<void> {
  if (!location.hash) return;
  try {
    const { entry, files } = await decodeLink(location.hash);
    history.replaceState(null, "", location.pathname + location.search);
    desk.choose(desk.workspace.adopt("link", files) + entry);
    const lacking = namedPaths(entry, files).filter((path) => !files.has(path));
    if (lacking.length === 0) notify(`Opened ${nameOf(entry)} from a link. Your edits do not change the link.`);
    else warn(`This link does not hold ${listed(lacking.map(nameOf))}. Ask its sender, then drop what they send here.`);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    history.replaceState(history.state, "", location.pathname + location.search);
    warn(`${error.message} The spec below is not from the link.`);
  }
}

export function connectShare(desk: Desk): void {
  byId("share").addEventListener("click", () => openDialog(desk));
  byId("with-data").addEventListener("change", () => makeLink(desk));
  byId("copy").addEventListener("click", copyLink);
  byId("link").addEventListener("focus", () => byId<HTMLInputElement>("link").select());
  addEventListener("hashchange", () => followLink(desk));
}
