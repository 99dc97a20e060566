import type { Source } from "../../../../language/source.ts";
import { Comment, Digits, type Piece, Quoted, scan } from "../../../../language/syntax/scanner.ts";
import { keywords } from "../../../../language/syntax/tokens.ts";
import { escaped, lineId } from "./markup.ts";

function styleOf({ tokenType, image }: Piece): string | undefined {
  if (tokenType === Comment) return "comment";
  if (tokenType === Digits) return "number";
  if (tokenType === Quoted) return "text";
  return keywords.has(image) ? "keyword" : undefined;
}

function highlighted(line: string): string {
  let html = "";
  let done = 0;
  for (const token of scan(line)) {
    const style = styleOf(token);
    if (!style) continue;
    html += `${escaped(line.slice(done, token.startOffset))}<span class="${style}">${escaped(token.image)}</span>`;
    done = token.startOffset + token.image.length;
  }
  return html + escaped(line.slice(done));
}

export function linesOf(text: string): string[] {
  return text.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/);
}

/** `margo verify` holds the text of this element, line by line, against the file that its attribute names. */
export function listingOf(source: Source, index: number): string {
  const lines = linesOf(source.text).map(
    (line, row) => `<code id="${lineId(index, row + 1)}">${highlighted(line)}</code>`,
  );
  return `<h3>${escaped(source.path)}</h3><pre data-source="${escaped(source.path)}">${lines.join("\n")}</pre>`;
}
