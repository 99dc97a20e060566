import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { Program } from "../language/program.ts";
import type { Source } from "../language/source.ts";
import { library } from "../runtime/library/catalog.ts";
import { EditorHost, Loader } from "./loader.ts";
import { type Place, pathIn, uriUnder } from "./places.ts";
import type { FolderEntry, Platform } from "./platform.ts";

/** A spec, parsed and checked with all that it imports. */
export interface Analysis extends Place {
  readonly uri: string;
  readonly program: Program;
  /** The paths that it imports, found or not. */
  readonly asked: ReadonlySet<string>;
}

export function isStandard({ path }: Pick<Source, "path">): boolean {
  return library.modules.has(path);
}

/** The files as the editor sees them: its buffers, and the saved files behind them. Every URI here is normal. */
export class Files {
  readonly buffers = new Map<string, TextDocument>();
  /** The workspace's folders, as roots. */
  folders: readonly string[] = [];

  constructor(readonly platform: Platform) {}

  /** A buffer that has no file reads from the workspace's first folder. */
  placeOf(uri: string): Place {
    const { scheme, path } = URI.parse(uri);
    const root = scheme === "file" ? this.platform.rootOf(uri) : this.folders.at(0);
    const ownPath = scheme === "file" && root !== undefined ? pathIn(root, uri) : undefined;
    return { root, path: ownPath ?? `${scheme}:${path.split("/").at(-1)}` };
  }

  unsavedUnder(root: string | undefined): Map<string, string | Uint8Array> {
    const unsaved = new Map<string, string | Uint8Array>(this.platform.heldFiles);
    for (const [uri, buffer] of this.buffers) {
      const path = root === undefined ? undefined : pathIn(root, uri);
      if (path !== undefined) unsaved.set(path, buffer.getText());
    }
    return unsaved;
  }

  hostOf(root: string | undefined): EditorHost {
    return new EditorHost(root === undefined ? undefined : this.platform.hostOf(root), this.unsavedUnder(root));
  }

  analyse(uri: string, text: string, loader = new Loader()): Analysis {
    const place = this.placeOf(uri);
    const host = this.hostOf(place.root);
    return { ...place, uri, program: loader.load(place.path, text, host), asked: host.asked };
  }

  /** Changes whenever what a spec would read there does. */
  stampOf(uri: string): string {
    const buffer = this.buffers.get(uri);
    return buffer ? `version ${buffer.version}` : this.platform.stampOf(uri);
  }

  /** One of a folder's paths is "" for the root, and otherwise ends in a slash. */
  list(root: string, folder: string): FolderEntry[] {
    const entries = new Map(this.platform.list(root, folder).map((entry) => [entry.name, entry]));
    for (const path of this.unsavedUnder(root).keys()) {
      const [name, ...below] = path.slice(folder.length).split("/");
      if (path.startsWith(folder)) entries.set(name, { name, isFolder: below.length > 0 });
    }
    return [...entries.values()].filter(({ name }) => !name.startsWith("."));
  }

  uriOf({ uri, root, path }: Analysis, source: Pick<Source, "path">): string {
    if (isStandard(source)) return this.platform.standardUri(source.path);
    return source.path === path || root === undefined ? uri : uriUnder(root, source.path);
  }

  /** As the client spelled it when it opened the file. */
  forClient(uri: string): string {
    return this.buffers.get(uri)?.uri ?? uri;
  }
}
