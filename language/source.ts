/** The text of one spec, or of one expression given on a command line. */
export interface Source {
  /** Identifies the text to the host. */
  readonly path: string;
  /** What messages call it. */
  readonly name: string;
  readonly text: string;
}

/** UTF-16 offsets into a source; `end` is exclusive. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Both count from 1; the column is in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const knownLineStarts = new WeakMap<Source, number[]>();

function lineStarts(source: Source): number[] {
  let starts = knownLineStarts.get(source);
  if (!starts) {
    starts = [0];
    for (const lineEnd of source.text.matchAll(/\r\n|\r|\n/g)) starts.push(lineEnd.index + lineEnd[0].length);
    knownLineStarts.set(source, starts);
  }
  return starts;
}

export function positionAt(source: Source, offset: number): Position {
  const starts = lineStarts(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - starts[low] + 1 };
}

/** One line, counted from 1, without its line end. */
export function lineText(source: Source, line: number): string {
  const starts = lineStarts(source);
  return source.text.slice(starts[line - 1], starts[line]).replace(/\r?\n$|\r$/, "");
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

export function spanning(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: last.end };
}
