import { Comment as CommentPiece, scan } from "../syntax/scanner.ts";
import type { Comment, Mark } from "./layout.ts";

export type Gap = readonly (Comment | Mark)[];

/** A spec's tokens as they are spelt, and the comments and blank lines before each and after the last. */
export interface Pieces {
  readonly tokens: readonly string[];
  readonly gaps: ReadonlyMap<number, Gap>;
  /** Where each `(` is closed. */
  readonly closers: ReadonlyMap<number, number>;
}

export function piecesOf(text: string): Pieces {
  const tokens: string[] = [];
  const gaps = new Map<number, (Comment | Mark)[]>();
  const note = (entry: Comment | Mark): void => {
    const gap = gaps.get(tokens.length);
    if (gap) gap.push(entry);
    else gaps.set(tokens.length, [entry]);
  };
  const closers = new Map<number, number>();
  const open: number[] = [];
  let end = 0;
  for (const { image, startOffset, tokenType } of scan(text)) {
    const lineEnds = text.slice(end, startOffset).match(/\r\n|\r|\n/g)?.length ?? 0;
    if (lineEnds > 1) note({ kind: "blank" });
    if (image === "(") open.push(tokens.length);
    else if (image === ")") closers.set(open.pop() ?? 0, tokens.length);
    if (tokenType === CommentPiece)
      note({ kind: "comment", text: image.trimEnd(), ownLine: end === 0 || lineEnds > 0 });
    else tokens.push(image);
    end = startOffset + image.length;
  }
  return { tokens, gaps, closers };
}

export function commentsIn(gap: Gap = []): Comment[] {
  return gap.filter((entry) => entry.kind === "comment");
}
