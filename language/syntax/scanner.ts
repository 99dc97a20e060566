import { createToken, Lexer, type TokenType } from "chevrotain";
import * as t from "./tokens.ts";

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
type Rule = readonly [type: TokenType, starts: string, pattern?: RegExp, startsBeyondAscii?: boolean];

const DIGITS = /\.?\d[\w.]*(?:(?:(?<=[\d.][eE])[+-]|['’])\d[\w.]*){0,99}%?/y;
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
  [AnyWord, LETTERS, /[\p{XID_Start}_]\p{XID_Continue}{0,9999}/uy, true],
  [Digits, "0123456789.", DIGITS],
  [ForeignSymbol, "=!&|*<-:;", /[=!]==|&&?|\|\|?|\*\*|<>|=<|->|:=|!(?!=)|[;−–—‐‑×÷≤≥≠⇒→]/y, true],
  [t.Colon, ":"],
  [t.Dot, "."],
  [Comment, "/", /\/\/[^\r\n]*/y],
  [ForeignComment, "#/", /#[^\r\n]*|\/\*[\s\S]*?(?:\*\/|(?![\s\S]))/y],
  [t.Arrow, "=", /=>/y],
  [t.Operator, "=!<>+*/^", /[=!<>]=|[+*/^<>]/y],
  [t.Equals, "="],
  [t.Minus, "-"],
  [Quoted, '"', /"[^"\r\n]*(?:""[^"\r\n]*){0,999999}"?/y],
  [Misquoted, "'`", /[“”„«][^“”«»"\r\n]*[“”»"]?|[‘’'][^‘’'\r\n]*[‘’']|`[^`\r\n]*`/y, true],
  [OddSpace, "\v\f", /(?:[^\S \t\r\n]|[\u0085\u00ad\u200b\u200e\u200f\u2060]){1,9999}/y, true],
  [Stray, String.fromCharCode(...Array(128).keys()), /[\s\S][^\s!-~\p{XID_Start}“”„«‘’]{0,9999}/uy, true],
];

/** One character from each of the groups into which Chevrotain sorts those beyond ASCII. */
const BEYOND_ASCII = Array.from({ length: 385 }, (_, at) =>
  at <= 128 ? 128 + at : Math.min(255 * (at - 127), 0xffff),
);

/** Chevrotain drops the `u` flag from a plain pattern, so those run as custom ones. */
function tokenFor([, starts, pattern, startsBeyondAscii]: Rule, index: number): TokenType {
  const custom = (text: string, offset: number): RegExpExecArray | null => {
    (pattern as RegExp).lastIndex = offset;
    return (pattern as RegExp).exec(text);
  };
  return createToken({
    name: `Rule${index}`,
    pattern: pattern?.unicode ? custom : (pattern ?? starts),
    line_breaks: false,
    start_chars_hint: [...starts, ...(startsBeyondAscii ? BEYOND_ASCII : [])],
  });
}

function createScanner(): (text: string, shift: number) => Piece[] {
  const types = new Map(RULES.map((rule, index) => [tokenFor(rule, index), rule[0]]));
  const space = createToken({
    name: "Space",
    pattern: /[ \t\r\n]+/,
    group: Lexer.SKIPPED,
    line_breaks: false,
    start_chars_hint: [..." \t\r\n"],
  });
  const lexer = new Lexer([space, ...types.keys()], { positionTracking: "onlyOffset", skipValidations: true });
  return (text, shift) =>
    lexer.tokenize(text).tokens.map(({ tokenType, image, startOffset }) => ({
      tokenType: types.get(tokenType) as TokenType,
      image,
      startOffset: startOffset + shift,
    }));
}

let scanner: ReturnType<typeof createScanner> | undefined;

/** All the pieces of 10 MB at once would take more memory than a run may use, so a text is scanned a stretch at a time. */
const STRETCH = 8192;

/** The pieces from `offset` to about a stretch further on; none only at the text's end. */
function stretchFrom(text: string, offset: number): Piece[] {
  scanner ??= createScanner();
  for (let length = STRETCH; ; length *= 2) {
    // It ends with a line where it can, since a quote is told from a stray mark by the rest of its line.
    const end = offset + length + Math.max(0, text.slice(offset + length, offset + 2 * length).search(/[\r\n]/));
    const pieces = scanner(text.slice(offset, end), offset);
    if (end >= text.length) return pieces;
    // The last may be cut short, and the one before may have depended on it.
    if (pieces.length > 2) return pieces.slice(0, -2);
  }
}

/** Cuts any text into pieces, comments and mistakes among them. */
export function* scan(text: string, offset = 0): Generator<Piece> {
  for (let pieces = stretchFrom(text, offset); pieces.length > 0; ) {
    yield* pieces;
    const end = endOfPiece(pieces[pieces.length - 1]);
    pieces = end < text.length ? stretchFrom(text, end) : [];
  }
}

/** The digits that start exactly at this offset. */
export function digitsAt(text: string, startOffset: number): Piece | undefined {
  DIGITS.lastIndex = startOffset;
  const [image] = DIGITS.exec(text) ?? [];
  return image === undefined ? undefined : { tokenType: Digits, image, startOffset };
}

export function endOfPiece({ startOffset, image }: Piece): number {
  return startOffset + image.length;
}
