import type { Break, Instruction } from "./layout.ts";
import type { Writer } from "./writer.ts";

export interface Brackets {
  /** Inside each bracket, on one line. */
  readonly padding: "" | " ";
  readonly comma: Instruction;
  readonly between: Break;
  readonly lastComma?: Instruction;
  readonly alwaysBroken?: boolean;
}

const BETWEEN_ITEMS: Break = { kind: "break", indent: 1, flat: " ", separates: true };

export const ITEMS: Brackets = {
  padding: "",
  comma: ",",
  between: BETWEEN_ITEMS,
  lastComma: { kind: "comma", whenBroken: true },
};
export const NUMBERS: Brackets = { ...ITEMS, between: { ...BETWEEN_ITEMS, fills: true } };
export const ROWS: Brackets = { ...ITEMS, alwaysBroken: true };
export const IMPORTS: Brackets = { ...ITEMS, padding: " " };
export const ONE_VALUE: Brackets = { ...ITEMS, lastComma: undefined };
export const FIELDS: Brackets = { padding: " ", comma: { kind: "comma", whenBroken: false }, between: BETWEEN_ITEMS };
export const BLOCK_FIELDS: Brackets = { ...FIELDS, alwaysBroken: true };

/** A pair of brackets and their items: on one line, or with the items indented between them. */
export function bracketed<Item>(
  out: Writer,
  style: Brackets,
  items: readonly Item[],
  write: (item: Item) => void,
): void {
  const hasItems = items.length > 0;
  const padding = hasItems ? style.padding : "";
  out.begin();
  out.token();
  if (style.alwaysBroken && hasItems) out.forceBreak();
  // Empty brackets open only for a comment, however long their line.
  const opens = hasItems || out.comments().length > 0;
  if (opens) out.add({ kind: "break", indent: 1, flat: padding });
  for (let at = 0; at < items.length; at++) {
    write(items[at]);
    if (at < items.length - 1) out.separator(style.comma, style.between);
    else out.separator(style.lastComma, { ...BETWEEN_ITEMS, flat: "" });
  }
  out.gap();
  if (opens) out.add({ kind: "break", indent: 0, flat: padding });
  out.token();
  out.end();
}
