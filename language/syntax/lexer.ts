import type { TokenType } from "chevrotain";
import type { Diagnostic, Edit } from "../diagnostic.ts";
import type { Source, Span } from "../source.ts";
import { foldLastNumber } from "./fold-numbers.ts";
import { commasInNumber, readNumber } from "./numbers.ts";
import * as piece from "./scanner.ts";
import * as slip from "./slips.ts";
import * as t from "./tokens.ts";

export interface Lexed {
  readonly tokens: readonly t.Token[];
  readonly comments: readonly Span[];
  readonly diagnostics: readonly Diagnostic[];
}

function isAscii(word: string): boolean {
  for (let at = 0; at < word.length; at++) if (word.charCodeAt(at) > 127) return false;
  return true;
}

/** Turns the scanner's pieces into the parser's tokens, mending what it can so that a slip is reported only once. */
class Reader implements Lexed {
  readonly tokens: t.Token[] = [];
  readonly comments: Span[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private readUpTo = 0;
  private startsLine = true;
  private indent = 0;
  private doc: string | undefined;
  private readonly openBrackets: TokenType[] = [];
  /** A line of pasted text has many odd spaces, which share one diagnostic. */
  private spacesOnLine: Edit[] | undefined;

  constructor(
    private readonly source: Source,
    private readonly foldsNumbers: boolean,
  ) {
    const { text } = source;
    if (text.startsWith("\ufeff")) this.readUpTo = 1;
    // A number with commas in it is read whole, which passes over some pieces.
    for (const next of piece.scan(text, this.readUpTo)) if (next.startOffset >= this.readUpTo) this.read(next);
  }

  private read(scanned: piece.Piece): void {
    const { tokenType: type, image, startOffset: start } = scanned;
    const span = { source: this.source, start, end: start + image.length };
    if (start > this.readUpTo) this.crossSpace(start);
    this.readUpTo = span.end;
    if (type === piece.AnyWord) {
      this.push(t.keywords.get(image) ?? t.Name, isAscii(image) ? image : image.normalize("NFC"), span);
    } else if (type === piece.Digits) this.readNumber(scanned, span);
    else if (type === piece.Comment) this.readComment(image, span);
    else if (type === piece.Quoted) this.readText(image, span);
    else if (!piece.isSlip(type)) {
      if (type === t.Comma) {
        if (this.foldsNumbers && this.openBrackets.at(-1) === t.OpenBracket) foldLastNumber(this.source, this.tokens);
      } else if (type === t.OpenParen || type === t.OpenBracket || type === t.OpenBrace) this.openBrackets.push(type);
      else if (type === t.CloseParen || type === t.CloseBracket || type === t.CloseBrace) this.openBrackets.pop();
      this.push(type, image, span);
    } else this.readSlip(type, image, span);
  }

  private crossSpace(start: number): void {
    let lineStart = start;
    while (lineStart > this.readUpTo && " \t".includes(this.source.text[lineStart - 1])) lineStart--;
    if (lineStart > this.readUpTo) {
      this.startsLine = true;
      this.indent = start - lineStart;
      this.spacesOnLine = undefined;
    }
  }

  private push(tokenType: TokenType, image: string, { start, end }: Span, value = 0): void {
    const { startsLine, indent, doc } = this;
    const tokenTypeIdx = tokenType.tokenTypeIdx ?? 0;
    this.tokens.push({
      tokenType,
      tokenTypeIdx,
      image,
      startOffset: start,
      end,
      startsLine,
      indent,
      doc,
      value,
      closer: undefined,
      folded: undefined,
    });
    this.startsLine = false;
    this.doc = undefined;
  }

  private giveUp(span: Span, diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
    this.push(t.Unreadable, "", span);
  }

  private readNumber(digits: piece.Piece, span: Span): void {
    const commas = commasInNumber(this.source, digits);
    if (commas) {
      this.readUpTo = commas.span.end;
      this.giveUp(commas.span, commas);
      return;
    }
    const { image } = digits;
    const value = readNumber(image, span);
    if (typeof value === "number") this.push(t.Numeral, image, span, value);
    else this.giveUp(span, value);
  }

  private readComment(image: string, span: Span): void {
    this.comments.push(span);
    if (!this.startsLine || !/^\/\/\/(?!\/)/.test(image)) return;
    const line = image.replace(/^\/\/\/ ?/, "").trimEnd();
    this.doc = this.doc === undefined ? line : `${this.doc}\n${line}`;
  }

  private readText(image: string, span: Span): void {
    const closed = image.split('"').length % 2 === 1;
    if (closed) this.push(t.Text, image.slice(1, -1).replaceAll('""', '"'), span);
    else this.giveUp(span, slip.unclosedText(span));
  }

  private readSlip(type: TokenType, image: string, span: Span): void {
    if (type === piece.OddSpace) this.readOddSpace(span);
    else if (type === piece.Misquoted) this.giveUp(span, slip.wrongQuotes(span));
    else if (type === piece.ForeignComment) {
      this.comments.push(span);
      this.diagnostics.push(slip.foreignComment(span));
    } else if (image === ";") {
      this.diagnostics.push(slip.semicolon(span, this.openBrackets.length > 0));
      if (this.openBrackets.length > 0) this.push(t.Comma, ",", span);
    } else if (type === piece.ForeignSymbol) {
      const mended = slip.foreignSymbol(span);
      this.diagnostics.push(mended.diagnostic);
      this.push(mended.type, mended.image, span);
    } else this.giveUp(span, slip.strayCharacter(span));
  }

  private readOddSpace(span: Span): void {
    const diagnostic = slip.oddSpace(span);
    const { title = "", edits = [] } = diagnostic.fix ?? {};
    if (this.startsLine) this.indent += span.end - span.start;
    if (!this.spacesOnLine) {
      this.spacesOnLine = [];
      this.diagnostics.push({ ...diagnostic, fix: { title, edits: this.spacesOnLine } });
    }
    this.spacesOnLine.push(...edits);
  }
}

/** Retypes the words whose neighbours decide their part, so that the grammar needs only one token of lookahead. */
function classifyWords(tokens: readonly t.Token[]): void {
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (!t.is(token, t.Word)) continue;
    const next = tokens.at(at + 1);
    if (t.is(next, t.Colon)) t.retype(token, t.Label);
    else if (at > 0 && t.is(tokens[at - 1], t.Dot)) {
      const startsItem = token.startsLine && t.is(token, t.ItemKeyword) && next?.startsLine === false;
      if (!startsItem) t.retype(token, t.Name);
    } else if (t.is(next, t.Arrow) && t.is(token, t.Name)) t.retype(token, t.Parameter);
  }
}

/** With `foldsNumbers`, most numbers of a list are not among the tokens, but in `folded`. */
export function tokenise(source: Source, foldsNumbers = false): Lexed {
  const { tokens, comments, diagnostics } = new Reader(source, foldsNumbers);
  classifyWords(tokens);
  return { tokens, comments, diagnostics };
}
