import type { TokenType } from "chevrotain";
import * as t from "./tokens.ts";

// Chevrotain's lexer holds every piece of a text at once, which for 10 MB is more than a run may use. This gives one at a time.

export interface Piece {
  readonly tokenType: TokenType;
  readonly image: string;
  readonly startOffset: number;
}

export const AnyWord = t.kind("AnyWord");
/** Wider than a number, so that `10k` or `1.2.3` is one mistake. */
export const Digits = t.kind("Digits");
export const Comment = t.kind("Comment");
export const ForeignComment = t.kind("ForeignComment");
export const Quoted = t.kind("Quoted");
export const Misquoted = t.kind("Misquoted");
export const OddSpace = t.kind("OddSpace");
export const ForeignSymbol = t.kind("ForeignSymbol");
const Stray = t.kind("Stray");

const slips = new Set([ForeignComment, Misquoted, OddSpace, ForeignSymbol, Stray]);

export function isSlip(type: TokenType): boolean {
  return slips.has(type);
}

/** `starts` are the ASCII characters that it can start with. Without a pattern, it is that one character. */
type Rule = readonly [type: TokenType, starts: string, pattern?: RegExp];

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";

// The first to match wins. Repeats that the regular expression engine must remember are bounded, or megabytes of one
// would overflow its stack. Unicode's classes take milliseconds to compile, so a plain word is tried first.
const RULES: readonly Rule[] = [
  [t.OpenParen, "("],
  [t.CloseParen, ")"],
  [t.OpenBrace, "{"],
  [t.CloseBrace, "}"],
  [t.OpenBracket, "["],
  [t.CloseBracket, "]"],
  [t.Comma, ","],
  [AnyWord, LETTERS, /[A-Za-z_]\w{0,9999}(?![\w\u0080-\uffff])/y],
  [AnyWord, LETTERS, /[\p{XID_Start}_]\p{XID_Continue}{0,9999}/uy],
  [Digits, "0123456789.", /\.?\d[\w.]*(?:(?:(?<=[\d.][eE])[+-]|['’])\d[\w.]*){0,99}%?/y],
  [ForeignSymbol, "=!&|*<-:;", /[=!]==|&&?|\|\|?|\*\*|<>|=<|->|:=|!(?!=)|[;−–—‐‑×÷≤≥≠⇒→]/y],
  [t.Colon, ":"],
  [t.Dot, "."],
  [Comment, "/", /\/\/[^\r\n]*/y],
  [ForeignComment, "#/", /#[^\r\n]*|\/\*[\s\S]*?(?:\*\/|(?![\s\S]))/y],
  [t.Arrow, "=", /=>/y],
  [t.Operator, "=!<>+*/^", /[=!<>]=|[+*/^<>]/y],
  [t.Equals, "="],
  [t.Minus, "-"],
  [Quoted, '"', /"[^"\r\n]*(?:""[^"\r\n]*){0,999999}"?/y],
  [Misquoted, "'`", /[“”„«][^“”«»"\r\n]*[“”»"]?|[‘’'][^‘’'\r\n]*[‘’']|`[^`\r\n]*`/y],
  [OddSpace, "\v\f", /(?:[^\S \t\r\n]|[\u0085\u00ad\u200b\u200e\u200f\u2060]){1,9999}/y],
];
const STRAY = /[\s\S][^\s!-~\p{XID_Start}“”„«‘’]{0,9999}/uy;

const BEYOND_ASCII = 128;
const rulesByStart: (readonly Rule[] | undefined)[] = new Array(BEYOND_ASCII + 1);

function rulesFor(code: number): readonly Rule[] {
  const start = Math.min(code, BEYOND_ASCII);
  rulesByStart[start] ??= RULES.filter(([, starts, pattern]) =>
    start === BEYOND_ASCII ? pattern : starts.includes(String.fromCharCode(start)),
  );
  return rulesByStart[start];
}

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 13 || code === 9;
}

/** The first piece at or after this offset. */
export function pieceFrom(text: string, offset: number): Piece | undefined {
  let startOffset = offset;
  while (startOffset < text.length && isSpace(text.charCodeAt(startOffset))) startOffset++;
  if (startOffset >= text.length) return undefined;
  for (const rule of rulesFor(text.charCodeAt(startOffset))) {
    const end = rule[2] ? endOfMatch(rule[2], text, startOffset) : startOffset + 1;
    if (end > startOffset) return { tokenType: rule[0], image: text.slice(startOffset, end), startOffset };
  }
  return { tokenType: Stray, image: text.slice(startOffset, endOfMatch(STRAY, text, startOffset)), startOffset };
}

export function endOfPiece({ startOffset, image }: Piece): number {
  return startOffset + image.length;
}

/** Cuts any text into pieces, comments and mistakes among them. */
export function* scan(text: string): Generator<Piece> {
  for (let piece = pieceFrom(text, 0); piece; piece = pieceFrom(text, endOfPiece(piece))) yield piece;
}
