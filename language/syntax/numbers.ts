import type { Diagnostic } from "../diagnostic.ts";
import { errorAt, quoted, replacing } from "../faults.ts";
import { type Source, type Span, textOf } from "../source.ts";
import { digitsAt, endOfPiece, type Piece } from "./scanner.ts";

const spelling = /^(\d[\d_]*(?:\.\d[\d_]*)?)(?:[eE]([+-]?\d+))?(%|bp)?$/;
const everyday = /^\d{1,20}(?:\.\d{1,20})?%?$/;
const looseUnderscore = /_(?!\d)/;
const placesShifted: Readonly<Record<string, number>> = { "%": 2, bp: 4 };

function isNumber(text: string): boolean {
  return spelling.test(text) && !looseUnderscore.test(text);
}

function malformed(span: Span): Diagnostic {
  const text = textOf(span);
  if (text.startsWith(".") && /[\p{L}_)\]]/u.test(span.source.text.charAt(span.start - 1))) {
    return errorAt(span, "malformed-number", "a name after `.` cannot start with a digit", {
      hint: 'read an item as `list[1]`, and such a column as `column(table, "2020")`',
    });
  }
  const meant = text
    .replace(/^\./, "0.")
    .replace(/\.(?=$|%|bp$|[eE][+-]?\d)/, "")
    .replace(/['’]|_+/g, "_")
    .replace(/_(?!\d)/g, "")
    .replace(/(?:bps?)$/i, "bp");
  const advice = isNumber(meant)
    ? { hint: `did you mean ${meant}?`, fix: replacing(span, meant) }
    : { hint: "numbers look like 1_250_000, 1.5e6, 4.8% or 35bp" };
  return errorAt(span, "malformed-number", `${quoted(text)} is not a number`, advice);
}

/** `%` and `bp` move the decimal point before rounding, so 4.8% is the very double that 0.048 is. */
export function readNumber(text: string, span: Span): number | Diagnostic {
  if (everyday.test(text)) return Number(text.endsWith("%") ? `${text.slice(0, -1)}e-2` : text);
  const parts = spelling.exec(text);
  if (!parts || looseUnderscore.test(text)) return malformed(span);
  const digits = parts[1].replaceAll("_", "");
  const exponent = Math.max(-1e9, Math.min(1e9, Number(parts[2] ?? 0))) - (placesShifted[parts[3]] ?? 0);
  const value = Number(exponent === 0 ? digits : `${digits}e${exponent}`);
  if (!Number.isFinite(value)) {
    return errorAt(span, "number-too-large", `${quoted(text)} is too large for a number`, {
      hint: "the largest is about 1.8e308",
    });
  }
  if (value === 0 && /[1-9]/.test(digits)) {
    return errorAt(span, "number-too-small", `${quoted(text)} is too small to tell from 0`, {
      hint: "the smallest is about 5e-324",
    });
  }
  return value;
}

export function decimalComma(span: Span, inList: boolean): Diagnostic {
  const text = textOf(span);
  const meant = text.replaceAll(".", "_").replace(",", ".");
  return errorAt(span, "decimal-comma", `${quoted(text)} has a comma where a decimal point belongs`, {
    hint: `write ${meant}${inList ? ", or put a space after the comma if these are two numbers" : ""}`,
    fix: replacing(span, meant),
  });
}

function thousandsComma(span: Span): Diagnostic {
  const text = textOf(span);
  const message = `${quoted(text)} could be one number or several`;
  if (/^0,|\..*,/.test(text) || text.length > 40) {
    const meant = text.replaceAll(",", ", ");
    return errorAt(span, "thousands-comma", message, {
      hint: "put a space after a comma between two numbers; within one, use `.` for decimals and `_` for thousands",
      fix: replacing(span, meant, "Put a space after each comma"),
    });
  }
  const meant = text.replaceAll(",", "_");
  return errorAt(span, "thousands-comma", `${quoted(text)} looks like one number with commas between its thousands`, {
    hint: `write ${meant}, or put a space after each comma if these are separate numbers`,
    fix: replacing(span, meant),
  });
}

/** The digits that follow these with only a comma between. */
function digitsAfterComma(text: string, digits: Piece): Piece | undefined {
  const end = endOfPiece(digits);
  if (text[end] !== "," || text[end + 1] === " " || !/\d/.test(text[end - 1])) return undefined;
  return digitsAt(text, end + 1);
}

/** The mistake, where commas could be part of the number that starts with these digits. */
export function commasInNumber(source: Source, first: Piece): Diagnostic | undefined {
  let next = digitsAfterComma(source.text, first);
  if (!next) return undefined;
  const upTo = (last: Piece): Span => ({ source, start: first.startOffset, end: endOfPiece(last) });
  if (/^\d.*%$/.test(next.image) && /^[\d_]+$/.test(first.image)) return decimalComma(upTo(next), true);
  let last = first;
  for (; next && /^\d{3}(?![\d_])/.test(next.image); next = digitsAfterComma(source.text, last)) last = next;
  return last === first ? undefined : thousandsComma(upTo(last));
}
