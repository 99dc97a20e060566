import { checkModule } from "../../language/check/module.ts";
import { Reporter } from "../../language/check/reporter.ts";
import type { CheckedModule, Declaration, Target } from "../../language/program.ts";
import type { Catalog } from "../../language/signature.ts";
import { parse } from "../../language/syntax/parse.ts";
import * as piece from "../../language/syntax/scanner.ts";
import { type Type, unknownType } from "../../language/types.ts";
import { library } from "../../runtime/library/catalog.ts";
import type { Analysis } from "../files.ts";
import type { OpenSpec } from "../open-spec.ts";
import { type Trail, trailAt } from "./tree.ts";

// While a key is being typed, only the item under the cursor is parsed and checked, so the work does not grow with the
// spec. A placeholder stands for the unfinished word, which gives the cursor a node in the tree.

export const PLACEHOLDER = "_what_is_being_typed";

const ITEM_HEAD = /^(?:(?:let|import|assert)[ \t]+[^\s:]|[\p{XID_Continue}]+[ \t]+[\p{XID_Continue}]+[ \t]*\{)/u;

/** What the cursor is in, and where that starts and ends. A text starts at its opening quote. */
interface Typing {
  readonly mode: "word" | "text" | "other";
  readonly start: number;
  readonly end: number;
}

export interface Focus {
  readonly mode: Typing["mode"];
  /** The item alone. Its offsets are its own. */
  readonly module: CheckedModule;
  /** Where in `module` the placeholder starts, or else the number or comment that the cursor is in. */
  readonly at: number;
  readonly trail: Trail;
  /** Where `module` starts in the document, and where the cursor is there. */
  readonly start: number;
  readonly cursor: number;
  /** Of the whole spec, and true of it outside the item. */
  readonly surroundings: Analysis;
}

function itemAround(text: string, cursor: number): [number, number] {
  const isHead = (line: number): boolean => {
    const words = text.slice(line, line + 300);
    return ITEM_HEAD.test(words) && !/^\S+[ \t]+with\b|^(?:then|else|if|in|not|and|or)\s/.test(words);
  };
  const lineBefore = (offset: number): number => (offset <= 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1);
  const lineAfter = (offset: number): number => text.indexOf("\n", offset) + 1 || text.length;
  let start = lineBefore(cursor);
  while (start > 0 && !isHead(start)) start = lineBefore(start - 1);
  let end = lineAfter(cursor);
  while (end < text.length && !isHead(end)) end = lineAfter(end);
  return [start, end];
}

function typingAt(text: string, cursor: number): Typing {
  for (const { tokenType, image, startOffset: start } of piece.scan(text)) {
    const end = start + image.length;
    if (start > cursor) break;
    if (end < cursor) continue;
    if (tokenType === piece.AnyWord) return { mode: "word", start, end };
    if (start === cursor) continue;
    if (tokenType === piece.Quoted) {
      const isClosed = image.split('"').length % 2 === 1;
      return { mode: isClosed && cursor === end ? "other" : "text", start, end: isClosed ? end : cursor };
    }
    if ([piece.Digits, piece.Comment, piece.ForeignComment].includes(tokenType)) return { mode: "other", start, end };
  }
  return { mode: "word", start: cursor, end: cursor };
}

export function declarationOf(target: Target | undefined): Declaration | undefined {
  return target?.kind === "declaration" || target?.kind === "import" ? target.declaration : undefined;
}

/** The rest of the spec's names come in as constants of the library. */
function checkAlone(text: string, { program, path }: Analysis): CheckedModule {
  const parsed = parse({ path, name: path, text });
  const items = parsed.module.items.filter((item) => item.kind !== "import");
  const own = new Set(items.flatMap((item) => (item.kind === "let" ? item.name.name : [])));
  const names: Map<string, NonNullable<ReturnType<Catalog["names"]["get"]>>> = new Map(library.names);
  const add = (name: string, type: Type): unknown =>
    names.set(name, { kind: "constant", name, type, doc: "", example: "" });
  add(PLACEHOLDER, unknownType);
  for (const [name, target] of program.entry.scope) {
    if (!own.has(name)) add(name, declarationOf(target)?.type ?? unknownType);
  }
  const reporter = new Reporter();
  reporter.addSyntaxErrors(parsed.module.source, parsed.diagnostics);
  const inputs = { catalog: { ...library, names, modules: new Map() }, reporter, imports: new Map() };
  return { ...checkModule({ ...parsed, module: { ...parsed.module, items } }, inputs), syntax: parsed.module };
}

export function focusOn(spec: OpenSpec, cursor: number): Focus {
  const whole = spec.document.getText();
  const [start, end] = itemAround(whole, cursor);
  const item = whole.slice(start, end);
  const { mode, start: at, end: after } = typingAt(item, cursor - start);
  const standIn = { word: PLACEHOLDER, text: `"${PLACEHOLDER}"`, other: item.slice(at, after) }[mode];
  const gap = mode === "word" && /\d/.test(item.charAt(after)) ? " " : "";
  const surroundings = spec.analysisOutside(start, end);
  const module = checkAlone(item.slice(0, at) + standIn + gap + item.slice(after), surroundings);
  return { mode, module, at, trail: trailAt(module.syntax, at), start, cursor, surroundings };
}
