import type { AssertItem, ImportItem, Item, Module } from "../ast.ts";
import { BLOCK_FIELDS, bracketed, IMPORTS } from "./brackets.ts";
import { expression, hanging, INDENTED, record } from "./expressions.ts";
import type { Break, Instruction } from "./layout.ts";
import type { Pieces } from "./pieces.ts";
import { Writer } from "./writer.ts";

const BETWEEN_ITEMS: Break = { kind: "break", indent: 0, flat: "", separates: true };

function importItem(out: Writer, { names }: ImportItem): void {
  out.words(1);
  bracketed(out, IMPORTS, names, ({ alias }) => {
    if (alias) out.words(2);
    out.token();
  });
  out.space();
  out.words(1);
  out.token();
}

function assertItem(out: Writer, { condition, message }: AssertItem): void {
  out.begin();
  out.words(1);
  expression(out, condition);
  if (message) {
    out.separator(",", INDENTED);
    out.token();
  }
  out.end();
}

function item(out: Writer, node: Item): void {
  if (node.kind === "import") importItem(out, node);
  else if (node.kind === "assert") assertItem(out, node);
  else {
    out.words(2);
    if (node.written === "block" && node.value.kind === "block") record(out, node.value.record, BLOCK_FIELDS);
    else {
      out.token();
      hanging(out, node.value);
    }
  }
}

/** The layout of a module that parsed without a mistake. */
export function layoutOf({ version, items }: Module, pieces: Pieces): Instruction[] {
  const out = new Writer(pieces);
  if (version) {
    out.words(1);
    out.token();
  }
  for (const node of items) {
    out.add(BETWEEN_ITEMS);
    item(out, node);
  }
  out.add(BETWEEN_ITEMS);
  out.gap();
  return out.layout;
}
