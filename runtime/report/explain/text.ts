import type { Explanation } from "../output.ts";
import { type Palette, printable } from "../render/terminal.ts";
import { shortened } from "../sections/in-brief.ts";

const DEEPEST = 7;
const MOST_CHILDREN = 15;
const MOST_LINES = 90;

function headline({ name, kind, expression, summary, file, line, repeated }: Explanation, palette: Palette): string {
  if (kind === "file") return `${palette.cyan(printable(name))} ${palette.dim("(data file)")}`;
  const parts = [expression, summary === undefined ? undefined : shortened(summary, 110)].filter(
    (part) => part !== undefined,
  );
  const figures = parts.length > 0 ? `${kind === "field" ? ":" : " ="} ${parts.join(" = ")}` : "";
  const place = [file && `${file}:${line}`, repeated && "as above"].filter(Boolean).join(", ");
  return `${palette.bold(printable(name))}${printable(figures)}${place ? `  ${palette.dim(`(${printable(place)})`)}` : ""}`;
}

function linesOf(node: Explanation, depthLeft: number, palette: Palette): string[] {
  const children = depthLeft > 0 ? node.children.slice(0, MOST_CHILDREN) : [];
  const branches = children.map((child) => linesOf(child, depthLeft - 1, palette));
  const hidden = node.children.length - children.length;
  if (hidden > 0 || node.truncated) branches.push([palette.dim(hidden > 0 ? `… ${hidden} more` : "…")]);
  const remarks = [node.doc?.split("\n")[0], node.formula].filter((text) => text !== undefined);
  return [
    headline(node, palette),
    ...remarks.map((text) => palette.dim(`${branches.length > 0 ? "│" : " "}  ${printable(shortened(text, 100))}`)),
    ...branches.flatMap((lines, index) => {
      const isLast = index === branches.length - 1;
      return lines.map(
        (text, row) => palette.dim(row === 0 ? (isLast ? "└─ " : "├─ ") : isLast ? "   " : "│  ") + text,
      );
    }),
  ];
}

/** As deep as fits a screen or two; JSON has the rest. */
export function renderExplanation(root: Explanation, palette: Palette): string {
  let lines = linesOf(root, DEEPEST, palette);
  for (let depth = DEEPEST - 1; depth >= 2 && lines.length > MOST_LINES; depth--) lines = linesOf(root, depth, palette);
  return `${lines.join("\n")}\n`;
}
