import { type Break, type Comment, flatWidth, type Group, type Instruction, type Mark } from "./layout.ts";
import { commentsIn, type Pieces } from "./pieces.ts";

const END: Mark = { kind: "end" };
const SPACE: Mark = { kind: "space" };

function looksLikeDoc({ text }: Comment): boolean {
  return /^\/\/\/(?!\/)/.test(text);
}

/** Builds a layout from the source's own tokens, taken in order, so that no spelling or comment can be left behind. */
export class Writer {
  readonly layout: Instruction[] = [];
  private next = 0;
  private gapsWritten = 0;
  private width = 0;
  private forcedBreaks = 0;
  private readonly open: { group: Group; width: number; forcedBreaks: number }[] = [];

  constructor(private readonly pieces: Pieces) {}

  add(instruction: Instruction): void {
    this.layout.push(instruction);
    this.width += flatWidth(instruction);
  }

  isAt(token: string): boolean {
    return this.pieces.tokens[this.next] === token;
  }

  /** Those before the next token, or before a later one. */
  comments(ahead = 0): Comment[] {
    return commentsIn(this.pieces.gaps.get(this.next + ahead));
  }

  /** Whether a comment stands just inside the bracket that comes next, or just inside its closing one. */
  hasCommentInside(): boolean {
    const closer = (this.pieces.closers.get(this.next) ?? this.next) - this.next;
    const last = this.pieces.tokens[this.next + closer - 1] === "," ? closer - 1 : closer;
    return [1, last, closer].some((ahead) => this.comments(ahead).length > 0);
  }

  /** Writes the comments and blank lines before the next token, once. */
  gap(): void {
    if (this.gapsWritten > this.next) return;
    this.gapsWritten = this.next + 1;
    for (const entry of this.pieces.gaps.get(this.next) ?? []) {
      this.add(entry);
      if (entry.kind === "comment") this.forceBreak();
    }
  }

  token(): void {
    this.gap();
    this.add(this.pieces.tokens[this.next++]);
  }

  space(): void {
    this.add(SPACE);
  }

  /** Several tokens, each with a space after it. */
  words(count: number): void {
    for (let written = 0; written < count; written++) {
      this.token();
      this.space();
    }
  }

  /** An operator starts its line, so a comment just after it moves up to the operand that it is about. */
  leadingOperator(): void {
    const operator = this.pieces.tokens[this.next];
    const moves = this.comments().length === 0;
    this.gap();
    this.next++;
    if (moves) this.gap();
    this.add(operator);
    this.space();
  }

  /** Writes `comma` and a break in place of the source's comma, if it has one, whose comments follow them. */
  separator(comma: Instruction | undefined, then: Break): void {
    const stays = this.isAt(",") && this.commaShieldsComment();
    if (comma && !stays) this.add(comma);
    this.add(then);
    if (stays) {
      this.token();
      this.add(then);
    } else this.dropComma();
  }

  dropComma(): void {
    if (!this.isAt(",")) return;
    this.gap();
    this.next++;
  }

  /** Whether a `///` that is no doc would become that of the field below, were this comma moved up. */
  private commaShieldsComment(): boolean {
    const before = this.comments();
    if (before.length === 0 || this.pieces.tokens[this.next + 2] !== ":") return false;
    const after = this.comments(1).filter(({ ownLine }) => !ownLine);
    return [...before.filter(({ ownLine }) => ownLine), ...after].some(looksLikeDoc);
  }

  /** Breaks every group that is open. */
  forceBreak(): void {
    this.forcedBreaks++;
  }

  /** Starts a group at the next token; the comments before that stay outside it. */
  begin(): void {
    this.gap();
    this.beginBeforeGap();
  }

  beginBeforeGap(): void {
    const group: Group = { kind: "group", width: 0, end: 0 };
    this.open.push({ group, width: this.width, forcedBreaks: this.forcedBreaks });
    this.add(group);
  }

  end(): void {
    const [{ group, width, forcedBreaks }] = this.open.splice(-1);
    group.width = forcedBreaks === this.forcedBreaks ? this.width - width : Number.POSITIVE_INFINITY;
    group.end = this.layout.length;
    this.add(END);
  }
}
