// Specs go to local storage, which has written a keystroke before the page can close. Data files, and any spec that
// does not fit there, go to IndexedDB.

import type { Content, Files } from "./paths.ts";
import { Workspace } from "./workspace.ts";

const SPEC_KEY = "margo/1/spec/";
const ENTRY_KEY = "margo/1/entry";
const STORE = "files";

function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = (): void => resolve(request.result);
    request.onerror = (): void => reject(request.error);
  });
}

function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open("margo", 1);
  request.onupgradeneeded = (): unknown => request.result.createObjectStore(STORE);
  return settled(request);
}

async function readAll(database: IDBDatabase): Promise<Files> {
  const store = database.transaction(STORE).objectStore(STORE);
  const [paths, contents] = await Promise.all([settled(store.getAllKeys()), settled<Content[]>(store.getAll())]);
  const files = new Map(paths.map((path, at) => [String(path), contents[at]]));
  for (const [key, text] of Object.entries(localStorage)) {
    if (key.startsWith(SPEC_KEY)) files.set(key.slice(SPEC_KEY.length), text);
  }
  return files;
}

function fitsLocally(key: string, text: string): boolean {
  try {
    localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

async function keep(database: IDBDatabase, path: string, content: Content | undefined): Promise<void> {
  const isLocal = typeof content === "string" && fitsLocally(SPEC_KEY + path, content);
  if (!isLocal) localStorage.removeItem(SPEC_KEY + path);
  const transaction = database.transaction(STORE, "readwrite");
  if (isLocal || content === undefined) transaction.objectStore(STORE).delete(path);
  else transaction.objectStore(STORE).put(content, path);
  await new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = reject;
  });
}

/** Keeps every change, and passes it to the playground's other tabs so that none overwrites another's typing. */
function keepChanges(workspace: Workspace, database: IDBDatabase, onFailure: () => void): void {
  const otherTabs = new BroadcastChannel("margo/1");
  let isEcho = false;
  otherTabs.onmessage = ({ data: [path, content] }: MessageEvent<[string, Content | undefined]>): void => {
    isEcho = true;
    workspace.write(path, content);
    isEcho = false;
  };
  workspace.onChange((path, content) => {
    if (isEcho) return;
    const own = workspace.isOwn(path) ? content : undefined;
    keep(database, path, own).catch(onFailure);
    otherTabs.postMessage([path, own]);
  });
}

/** The workspace as it was left. `onFailure` is called when the browser will not keep something. */
export async function storedWorkspace(examples: Files, onFailure: () => void): Promise<Workspace> {
  try {
    const database = await openDatabase();
    const workspace = new Workspace(examples, await readAll(database));
    keepChanges(workspace, database, onFailure);
    return workspace;
  } catch {
    const workspace = new Workspace(examples, new Map());
    workspace.onChange(onFailure);
    return workspace;
  }
}

/** The spec last chosen in this tab, else in any. */
export function lastEntry(): string | null {
  try {
    return history.state?.entry ?? localStorage.getItem(ENTRY_KEY);
  } catch {
    return null;
  }
}

export function rememberEntry(entry: string): void {
  history.replaceState({ entry }, "");
  fitsLocally(ENTRY_KEY, entry);
}
