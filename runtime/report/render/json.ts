// JSON leaves these as they are, but a terminal would act on them.
const RISKY = /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;
const DEEPEST_INDENT = 8;

function layOut(value: unknown, depth: number): string {
  const isFlat = (item: unknown): boolean => item === null || typeof item !== "object";
  if (isFlat(value) || depth > DEEPEST_INDENT || (Array.isArray(value) && value.every(isFlat))) {
    return JSON.stringify(value);
  }
  const indent = "  ".repeat(depth);
  const lines = Array.isArray(value)
    ? value.map((item) => layOut(item, depth + 1))
    : Object.entries(value as object).map(([name, item]) => `${JSON.stringify(name)}: ${layOut(item, depth + 1)}`);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  if (lines.length === 0) return open + close;
  // Unlike `join`, this does not copy the text once more at each level.
  return `${open}\n${indent}  ${lines.reduce((text, line) => `${text},\n${indent}  ${line}`)}\n${indent}${close}`;
}

/** Indented, with each list of figures on one line. */
export function renderJson(value: object | string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${layOut(value, 0)}\n`.replace(RISKY, escaped);
}
