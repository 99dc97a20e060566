// What Margo's own clients and the server say to each other beyond the Language Server Protocol.

/** Server to client: an open spec has been evaluated afresh, so its results are worth asking for again. */
export const EVALUATED = "margo/evaluated";

/** Client to server, answered once the spec's present text is evaluated: with `Results`, or null if it is not open. */
export const RESULTS = "margo/results";

export interface SpecParams {
  readonly uri: string;
}

export interface Results {
  /** One `<article>` without scripts. */
  readonly html: string;
  /** Its style sheet, which follows the `color-scheme` around it. */
  readonly style: string;
  readonly errors: number;
  /** An error has taken figures away, so the article has the last good ones, marked as out of date. */
  readonly isOutdated: boolean;
  /** The URIs that the article's links lead to. */
  readonly sources: readonly string[];
}

/** A link in the article is `#s2-14` for line 14 of the second source. */
export function linkedPlace({ sources }: Results, href: string): { uri: string; line: number } | undefined {
  const [, source, line] = /^#s(\d+)-(\d+)$/.exec(href) ?? [];
  const uri = sources[Number(source) - 1];
  return uri === undefined ? undefined : { uri, line: Number(line) };
}

/** Client to the server in a web worker, which has no disk: a file under its root, `file:///`, has come or gone. */
export const FILE_CHANGED = "margo/fileChanged";

export interface FileParams {
  /** Relative to the root. */
  readonly path: string;
  readonly content: Uint8Array | null;
}
