import type { Expression, NumberLiteral } from "../ast.ts";
import type { Source, Span } from "../source.ts";
import * as t from "./tokens.ts";

// A spec of 10 MB may be one list of five million numbers. Two tokens, a node and a span for each would not fit in
// memory, so the lexer keeps the first of a run as a token, and the rest as nodes that the list takes over.

class ListedNumber implements NumberLiteral {
  constructor(
    readonly value: number,
    private readonly source: Source,
    private readonly start: number,
    private readonly end: number,
  ) {}

  get kind(): "number" {
    return "number";
  }

  get span(): Span {
    return { source: this.source, start: this.start, end: this.end };
  }

  /** Trees are compared as JSON, where this must look like any other number. */
  toJSON(): NumberLiteral {
    return { kind: this.kind, value: this.value, span: this.span };
  }
}

/** Where the item that ends at this token starts, if it is a number, with or without a sign, and no more. */
function startOfNumber(tokens: readonly t.Token[], last: number): number | undefined {
  if (last < 1 || tokens[last].tokenType !== t.Numeral) return undefined;
  const start = tokens[last - 1].tokenType === t.Minus ? last - 1 : last;
  const before = tokens[start - 1]?.tokenType;
  return before === t.Comma || before === t.OpenBracket ? start : undefined;
}

/** Called at a comma in a list. Folds the number that it ends into the one before. */
export function foldLastNumber(source: Source, tokens: t.Token[]): void {
  const start = startOfNumber(tokens, tokens.length - 1);
  if (start === undefined || tokens[start - 1].tokenType !== t.Comma) return;
  const runStart = startOfNumber(tokens, start - 2);
  if (runStart === undefined) return;
  const run = tokens[runStart];
  const first = tokens[start];
  // An unclosed list ends by indentation, so a run keeps to lines that are alike in that.
  if (first.indent !== run.indent || (first.startsLine && !run.startsLine)) return;
  const { value, startOffset, end } = tokens[tokens.length - 1];
  const operand = new ListedNumber(value, source, startOffset, end);
  const item: Expression =
    first.tokenType === t.Minus
      ? { kind: "prefix", operator: "-", operand, span: { source, start: first.startOffset, end } }
      : operand;
  run.folded ??= [];
  run.folded.push(item);
  while (tokens.length >= start) tokens.pop();
}
