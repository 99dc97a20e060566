import { Grid } from "../grid.ts";
import { isoDate } from "../serial-date.ts";
import { damaged } from "./archive.ts";
import { RichText, readXml } from "./xml.ts";

/** What the sheets of a workbook share. */
export interface Shared {
  readonly file: string;
  readonly texts: readonly string[];
  readonly dateStyles: readonly boolean[];
  readonly datesFrom1904: boolean;
}

interface OpenCell {
  readonly type: string | undefined;
  readonly style: number;
  value?: string;
  formula?: string;
}

const LAST_ROW = 2 ** 31;

/** The cells of one sheet, wherever they lie: its declared dimension is often wrong, and is not read. */
export function readSheet(xml: string, name: string, shared: Shared): Grid {
  const grid = new Grid(name);
  const inline = new RichText();
  let [row, position] = [0, -1];
  let cell: OpenCell | undefined;
  readXml(xml, shared.file, {
    open(element, attributes): void {
      if (cell) inline.open(element);
      else if (element === "row") {
        const next = Number(attributes("r") ?? row + 1);
        if (!(next > row && next < LAST_ROW)) throw damaged(shared.file);
        [row, position] = [next, -1];
      } else if (element === "c") {
        position = positionOf(attributes("r")) ?? position + 1;
        cell = { type: attributes("t"), style: Number(attributes("s") ?? 0) };
      }
    },
    close(element, text): void {
      if (!cell) return;
      if (element === "v") cell.value = text;
      else if (element === "f") cell.formula = text;
      else if (element === "is") cell.value = inline.take();
      else if (element !== "c") inline.close(element, text);
      else {
        grid.add(row, position, contentOf(cell, shared));
        cell = undefined;
      }
    },
  });
  return grid;
}

/** `C7` is at position 2. */
function positionOf(reference: string | undefined): number | undefined {
  let column = 0;
  for (let at = 0; reference && reference.charCodeAt(at) >= 65; at++)
    column = 26 * column + (reference.charCodeAt(at) & 31);
  return column > 0 ? column - 1 : undefined;
}

function contentOf({ type, style, value, formula }: OpenCell, shared: Shared): string | number {
  // A formula that was never calculated has no value. As text it is reported where it is used; as a blank it would not be.
  if (formula !== undefined && (value === undefined || (value === "" && type !== "str"))) {
    return `=${formula} (a formula with no saved value)`;
  }
  if (!value) return "";
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  if (type === "d") return value.replace(/T00:00(?::00(?:\.0+)?)?Z?$/, "");
  if (type === "str" || type === "inlineStr" || type === "e") return value;
  const content = type === "s" ? shared.texts[Number(value)] : Number(value);
  if (typeof content === "string") return content;
  if (!Number.isFinite(content) || value.trim() === "") throw damaged(shared.file);
  return shared.dateStyles[style] ? isoDate(content, shared.datesFrom1904) : content;
}
