import type { Diagnostic, Finding, Fix } from "./diagnostic.ts";
import type { Span } from "./source.ts";

export type Advice = Pick<Diagnostic, "hint" | "fix" | "related">;

export function errorAt(span: Span, code: string, message: string, advice: Advice = {}): Diagnostic {
  return { severity: "error", code, message, span, ...advice };
}

/** Takes only what a diagnostic has, whatever else the finding carries. */
export function placed({ severity, code, message, hint }: Finding, span: Span, fix?: Fix): Diagnostic {
  return { severity, code, message, span, ...(hint && { hint }), ...(fix && { fix }) };
}

export function replacing(span: Span, text: string, title = `Write ${text}`): Fix {
  return { title, edits: [{ span, text }] };
}

export function didYouMean(span: Span, text: string): Advice {
  return { hint: `did you mean \`${text}\`?`, fix: replacing(span, text) };
}

export function startOf({ source, start }: Span): Span {
  return { source, start, end: start };
}

export function endOf({ source, end }: Span): Span {
  return { source, start: end, end };
}

/** Source text in backticks, cut short if long. */
export function quoted(text: string): string {
  return `\`${text.length > 40 ? `${text.slice(0, 37)}…` : text}\``;
}
