import type { Diagnostic } from "../diagnostic.ts";
import { didYouMean, errorAt, quoted, replacing } from "../faults.ts";
import { type Source, type Span, textOf } from "../source.ts";
import { decimalComma } from "./numbers.ts";
import * as t from "./tokens.ts";

/** The token at which the parser is stuck, with its neighbours. */
export interface Surroundings {
  readonly source: Source;
  readonly beforePrevious: t.Token;
  readonly previous: t.Token;
  readonly token: t.Token;
  readonly next: t.Token;
}

export function spanOf(source: Source, first: t.Token, last = first): Span {
  return { source, start: first.startOffset, end: last.end };
}

/** A `(`, a `[` or a `-` with no space after it, at the start of a line, never continues the line above. */
export function breaksOff(source: Source, token: t.Token): boolean {
  if (!token.startsLine) return false;
  return t.is(token, t.Minus) ? /\S/.test(source.text.charAt(token.end)) : t.is(token, t.Open) && token.image !== "{";
}

function numberSlip({ source, beforePrevious, previous, token, next }: Surroundings): Diagnostic | undefined {
  for (const [whole, comma, fraction] of [
    [previous, token, next],
    [beforePrevious, previous, token],
  ]) {
    const isRun = t.is(whole, t.Numeral) && t.is(comma, t.Comma) && t.is(fraction, t.Numeral);
    if (isRun && fraction.startOffset === whole.end + 1) return decimalComma(spanOf(source, whole, fraction), false);
  }
  if (!t.is(previous, t.Numeral) || token.startsLine) return undefined;
  const rest = /^(?:\sbp\b|(?:\s\d{3}(?!\d))+)/.exec(source.text.slice(previous.end, previous.end + 40))?.[0];
  if (rest === undefined) return undefined;
  const span = { source, start: previous.startOffset, end: previous.end + rest.length };
  const meant = previous.image + rest.replace(/\s/g, token.image === "bp" ? "" : "_");
  return errorAt(span, "malformed-number", "a number cannot have a space in it", didYouMean(span, meant));
}

/** Names the mistake where a token stands in place of `expected`. */
export function unexpected(surroundings: Surroundings, expected: string): Diagnostic {
  const { source, previous, token } = surroundings;
  const span = spanOf(source, token);
  const shown = quoted(textOf(span));
  const slip = numberSlip(surroundings);
  if (slip) return slip;
  if (breaksOff(source, token) && !t.is(previous, t.Open) && !t.is(previous, t.Comma)) {
    return errorAt(span, "detached-line", `a line that starts with ${shown} does not continue the line above`, {
      hint: t.is(token, t.Minus)
        ? "to subtract, put a space after the `-`; a column of numbers needs `[`, `]` and commas"
        : "move it to the end of that line",
    });
  }
  if (t.is(previous, t.Name) && t.is(token, t.Name) && t.is(surroundings.next, t.OpenBrace)) {
    return errorAt(span, "unexpected-token", "a block that stands for a value has no name of its own", {
      hint: `write \`${previous.image} { … }\``,
      fix: replacing({ ...span, start: previous.end }, "", "Remove the name"),
    });
  }
  const lowered = token.image.toLowerCase();
  const isShouted = t.is(token, t.Name) && lowered !== token.image && t.keywords.has(lowered);
  const advice = isShouted ? didYouMean(span, lowered) : {};
  return errorAt(span, "unexpected-token", `expected ${expected}, but found ${shown}`, advice);
}
