type Paint = (text: string) => string;

/** The colours of a terminal, or none. */
export type Palette = Readonly<Record<"bold" | "dim" | "red" | "yellow" | "cyan", Paint>>;

export const noColours: Palette = { bold: String, dim: String, red: String, yellow: String, cyan: String };

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it has to find
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** Users' text may not move the cursor, change colours or reorder a line. Its length stays the same. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => ("\t\n\r".includes(character) ? " " : "\ufffd"));
}

const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]|[^\0-\uffff]/u;

/** In terminal cells: East Asian characters take two, and combining marks none. */
export function widthOf(text: string): number {
  if (/^[ -~–…]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return width;
}

export function padded(text: string, width: number, side: "left" | "right"): string {
  const space = " ".repeat(Math.max(0, width - widthOf(text)));
  return side === "left" ? text + space : space + text;
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, widthOf(text)), 0);
}
