import { createToken, type IToken, Lexer, type TokenType } from "chevrotain";
import * as t from "./tokens.ts";

function piece(name: string, pattern: RegExp): TokenType {
  return createToken({ name, pattern, line_breaks: false });
}

/** Chevrotain drops the `u` flag from a plain pattern, so these run as custom ones. */
function unicodePiece(name: string, sticky: RegExp): TokenType {
  const pattern = (text: string, offset: number): RegExpExecArray | null => {
    sticky.lastIndex = offset;
    return sticky.exec(text);
  };
  return createToken({ name, pattern, line_breaks: false });
}

// Repeats that the regular expression engine must remember are bounded, or megabytes of one would overflow its stack.

const Space = createToken({ name: "Space", pattern: /[ \t\r\n]+/, group: Lexer.SKIPPED, line_breaks: false });
export const AnyWord = unicodePiece("AnyWord", /[\p{XID_Start}_]\p{XID_Continue}{0,9999}/uy);
/** Wider than a number, so that `10k` or `1.2.3` is one mistake. */
export const Digits = piece("Digits", /\.?\d[\w.]*(?:(?:(?<=[\d.][eE])[+-]|['’])\d[\w.]*){0,99}%?/);
export const Comment = piece("Comment", /\/\/[^\r\n]*/);
export const ForeignComment = piece("ForeignComment", /#[^\r\n]*|\/\*[\s\S]*?(?:\*\/|(?![\s\S]))/);
export const Quoted = piece("Quoted", /"[^"\r\n]*(?:""[^"\r\n]*){0,999999}"?/);
export const Misquoted = piece("Misquoted", /[“”„«][^“”«»"\r\n]*[“”»"]?|[‘’'][^‘’'\r\n]*[‘’']|`[^`\r\n]*`/);
export const OddSpace = piece("OddSpace", /(?:[^\S \t\r\n]|[\u0085\u00ad\u200b\u200e\u200f\u2060]){1,9999}/);
export const ForeignSymbol = piece("ForeignSymbol", /[=!]==|&&?|\|\|?|\*\*|<>|=<|->|:=|!(?!=)|[;−–—‐‑×÷≤≥≠⇒→]/);
const Stray = unicodePiece("Stray", /[\s\S][^\s!-~\p{XID_Start}“”„«‘’]{0,9999}/uy);

const pieces = [
  ...[Space, t.OpenParen, t.CloseParen, t.Comma, t.OpenBrace, t.CloseBrace, t.OpenBracket, t.CloseBracket],
  ...[AnyWord, Digits, ForeignSymbol, t.Colon, t.Dot, Comment, ForeignComment, t.Arrow, t.Operator, t.Equals, t.Minus],
  ...[Quoted, Misquoted, OddSpace, Stray],
];

const slips = new Set([ForeignComment, Misquoted, OddSpace, ForeignSymbol, Stray]);

export function isSlip(type: TokenType): boolean {
  return slips.has(type);
}

/** `validating` also has Chevrotain check the patterns, which only a test need pay for. */
export function createScanner(validating: boolean): Lexer {
  return new Lexer(pieces, { positionTracking: "onlyOffset", safeMode: true, skipValidations: !validating });
}

let scanner: Lexer | undefined;

/** Cuts any text into pieces, comments and mistakes among them. */
export function scan(text: string): IToken[] {
  scanner ??= createScanner(false);
  return scanner.tokenize(text).tokens;
}
