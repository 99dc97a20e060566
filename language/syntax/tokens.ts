import { createToken, type IToken, Lexer, type TokenType, tokenMatcher } from "chevrotain";
import type { Expression } from "../ast.ts";

export interface Token extends IToken {
  /** A name in NFC, a text's content, or what a mistyped symbol stands for. */
  image: string;
  /** Exclusive. */
  end: number;
  readonly startsLine: boolean;
  /** That of the line on which it stands. */
  readonly indent: number;
  readonly doc: string | undefined;
  /** Of a number. */
  value: number;
  /** Of an opening bracket, unless it is never closed. */
  closer: Token | undefined;
  /** Of a number in a list: the items after it that were folded into it. */
  folded: Expression[] | undefined;
}

export function kind(name: string, ...categories: TokenType[]): TokenType {
  return createToken({ name, pattern: Lexer.NA, categories });
}

export const Word = kind("Word");
const Keyword = kind("Keyword", Word);
export const ItemKeyword = kind("ItemKeyword", Keyword);
export const Infix = kind("Infix");
export const PrefixOperator = kind("PrefixOperator");
export const Literal = kind("Literal");
export const Open = kind("Open");
export const Close = kind("Close");

export const Name = kind("Name", Word);
/** Any word before a colon. */
export const Label = kind("Label", Word);
/** A name before `=>`. */
export const Parameter = kind("Parameter", Word);
/** The `(` of `(a, b) =>`. */
export const OpenParameters = kind("OpenParameters", Open);
export const Numeral = kind("Numeral", Literal);
export const Text = kind("Text", Literal);
export const Truth = kind("Truth", Keyword, Literal);
/** What the lexer has reported and could not mend. */
export const Unreadable = kind("Unreadable", Literal);
/** Follows each item's tokens. */
export const End = kind("End");

export const Import = kind("Import", ItemKeyword);
export const Let = kind("Let", ItemKeyword);
export const Assert = kind("Assert", ItemKeyword);
export const If = kind("If", Keyword);
export const Then = kind("Then", Keyword);
export const Else = kind("Else", Keyword);
export const For = kind("For", Keyword);
export const In = kind("In", Keyword);
export const With = kind("With", Keyword);
export const Logical = kind("Logical", Keyword, Infix);
export const Not = kind("Not", Keyword, PrefixOperator);

export const keywords: ReadonlyMap<string, TokenType> = new Map([
  ["import", Import],
  ["let", Let],
  ["assert", Assert],
  ["if", If],
  ["then", Then],
  ["else", Else],
  ["for", For],
  ["in", In],
  ["with", With],
  ["and", Logical],
  ["or", Logical],
  ["not", Not],
  ["true", Truth],
  ["false", Truth],
]);

export const OpenParen = kind("OpenParen", Open);
export const CloseParen = kind("CloseParen", Close);
export const OpenBracket = kind("OpenBracket", Open);
export const CloseBracket = kind("CloseBracket", Close);
export const OpenBrace = kind("OpenBrace", Open);
export const CloseBrace = kind("CloseBrace", Close);
export const Colon = kind("Colon");
export const Comma = kind("Comma");
export const Dot = kind("Dot");
export const Arrow = kind("Arrow");
export const Minus = kind("Minus", Infix, PrefixOperator);
/** Between two values it is a slip for `==`. */
export const Equals = kind("Equals", Infix);
export const Operator = kind("Operator", Infix);

export const closerOf: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

export const vocabulary: TokenType[] = [
  ...[Word, Keyword, ItemKeyword, Infix, PrefixOperator, Literal, Open, Close],
  ...[Name, Label, Parameter, OpenParameters, Numeral, Text, Unreadable, End],
  ...new Set(keywords.values()),
  ...[OpenParen, CloseParen, OpenBracket, CloseBracket, OpenBrace, CloseBrace],
  ...[Colon, Comma, Dot, Arrow, Minus, Equals, Operator],
];

export function is(token: IToken | undefined, type: TokenType): boolean {
  return token !== undefined && tokenMatcher(token, type);
}

export function retype(token: Token, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx ?? 0;
}
