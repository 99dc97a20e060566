import type { Range } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { positionAt, type Span } from "../language/source.ts";

/** Where a spec reads from. Without a root, it reads nothing. */
export interface Place {
  readonly root: string | undefined;
  readonly path: string;
}

/** Clients spell one file's URI in several ways: `C:` and `c%3A`, `é` and `%C3%A9`. */
export function normalUri(uri: string): string {
  return URI.parse(uri).toString();
}

export function asRoot(folder: string): string {
  return normalUri(folder).replace(/\/?$/, "/");
}

export function uriUnder(root: string, path: string): string {
  const folder = URI.parse(root);
  return folder.with({ path: folder.path + path }).toString();
}

/** Both are normal URIs. */
export function pathIn(root: string, uri: string): string | undefined {
  return uri.startsWith(root) ? decodeURIComponent(uri.slice(root.length)) : undefined;
}

export function rangeOf({ source, start, end }: Span): Range {
  const [from, to] = [positionAt(source, start), positionAt(source, end)];
  return {
    start: { line: from.line - 1, character: from.column - 1 },
    end: { line: to.line - 1, character: to.column - 1 },
  };
}

/** A cursor just after a name is still on it. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
