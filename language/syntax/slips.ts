import type { TokenType } from "chevrotain";
import type { Diagnostic } from "../diagnostic.ts";
import { errorAt, quoted, replacing } from "../faults.ts";
import { type Span, textOf } from "../source.ts";
import * as t from "./tokens.ts";

// What people bring with them from word processors, spreadsheets and other languages.

const meanings: readonly [written: string, meant: string, type: TokenType][] = [
  ["− – — ‐ ‑", "-", t.Minus],
  ["&& &", "and", t.Logical],
  ["|| |", "or", t.Logical],
  ["!", "not", t.Not],
  ["**", "^", t.Operator],
  ["×", "*", t.Operator],
  ["÷", "/", t.Operator],
  ["===", "==", t.Operator],
  ["!== <> ≠", "!=", t.Operator],
  ["=< ≤", "<=", t.Operator],
  ["≥", ">=", t.Operator],
  ["-> ⇒ →", "=>", t.Arrow],
  [":=", "=", t.Equals],
];

export interface Mended {
  readonly type: TokenType;
  readonly image: string;
  readonly diagnostic: Diagnostic;
}

export function foreignSymbol(span: Span): Mended {
  const written = textOf(span);
  const [, image, type] = meanings.find(([spellings]) => spellings.split(" ").includes(written)) ?? meanings[0];
  const apart = (offset: number): string =>
    /^[a-z]/.test(image) && /[^\s(]/.test(span.source.text.charAt(offset)) ? " " : "";
  const fix = replacing(span, apart(span.start - 1) + image + apart(span.end), `Write ${image}`);
  const advice = { hint: `write \`${image}\``, fix };
  const diagnostic =
    type === t.Minus
      ? errorAt(
          span,
          "typographic-minus",
          `\`${written}\` is a typographic dash, not the keyboard's minus sign`,
          advice,
        )
      : errorAt(span, "unknown-operator", `\`${written}\` is written \`${image}\` in Margo`, advice);
  return { type, image, diagnostic };
}

export function semicolon(span: Span, separates: boolean): Diagnostic {
  return separates
    ? errorAt(span, "semicolon", "items are separated by commas, not semicolons", {
        hint: "write `,`",
        fix: replacing(span, ",", "Write a comma"),
      })
    : errorAt(span, "semicolon", "a line does not end with a semicolon", {
        hint: "remove it",
        fix: replacing(span, "", "Remove the semicolon"),
      });
}

export function foreignComment(span: Span): Diagnostic {
  const text = textOf(span);
  if (text.startsWith("#")) {
    const mark = { ...span, end: span.start + 1 };
    return errorAt(mark, "comment-style", "a comment starts with `//`, not `#`", {
      hint: "write `//`",
      fix: replacing(mark, "//"),
    });
  }
  const endsLine = /^[ \t]*[\r\n]/.test(`${span.source.text.slice(span.end, span.end + 200)}\n`);
  const lines = `//${text
    .slice(2, -2)
    .trimEnd()
    .replace(/\r\n|\r|\n/g, "$&//")}`;
  return errorAt({ ...span, end: span.start + 2 }, "comment-style", "a comment starts with `//`, not `/*`", {
    hint: "start each of its lines with `//`",
    ...(endsLine && text.endsWith("*/") && { fix: replacing(span, lines, "Use // comments") }),
  });
}

export function wrongQuotes(span: Span): Diagnostic {
  const text = textOf(span);
  const content = text.slice(1).replace(/[“”»"‘’'`]$/, "");
  const meant = `"${content.replaceAll('"', '""')}"`;
  const advice = { hint: `write ${quoted(meant)}`, fix: replacing(span, meant, "Use straight double quotes") };
  return /^['`]/.test(text)
    ? errorAt(span, "single-quotes", "text goes in double quotes, not single ones", advice)
    : errorAt(span, "curly-quotes", "text needs straight quotes, not a word processor's curly ones", advice);
}

export function unclosedText(span: Span): Diagnostic {
  const curly = textOf(span).search(/[”“]/);
  if (curly >= 0) return wrongQuotes({ ...span, end: span.start + curly + 1 });
  return errorAt(span, "unclosed-text", "this text has no closing quote", {
    hint: 'text ends with `"` on the line where it starts',
  });
}

function codePoint(text: string): string {
  return `U+${(text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}

export function oddSpace(span: Span): Diagnostic {
  const text = textOf(span);
  const invisible = /^[\u00ad\u200b-\u200f\u2060\ufeff]/.test(text);
  const what = /^[\u00a0\u202f]/.test(text) ? "a no-break space" : "an unusual space";
  const message = `this is ${invisible ? "an invisible character" : what} (${codePoint(text)}), as pasted text often has`;
  return errorAt(span, "unusual-space", message, {
    hint: invisible ? "remove it" : "type an ordinary space",
    fix: replacing(span, invisible ? "" : " ", invisible ? "Remove it" : "Use ordinary spaces"),
  });
}

function strayHint(text: string): string | undefined {
  if (text === "%") return "`%` goes straight after a number, as in 5%";
  if (text === "?") return "a choice is written `if … then … else …`";
  if (/^\p{Sc}/u.test(text)) return "write an amount without its currency sign";
  if (/^[‘’'`]/.test(text)) return "text goes in straight double quotes";
  if (/^[\0\ufffd]/.test(text)) return "save the spec as UTF-8";
  return undefined;
}

export function strayCharacter(span: Span): Diagnostic {
  const text = textOf(span);
  const shown = /[\p{C}\p{M}]/u.test(text) ? `the character ${codePoint(text)}` : quoted(text);
  return errorAt(span, "stray-character", `${shown} has no meaning here`, { hint: strayHint(text) });
}
