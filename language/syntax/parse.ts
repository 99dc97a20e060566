import type { Expression, Item, Module, NumberLiteral } from "../ast.ts";
import type { Diagnostic } from "../diagnostic.ts";
import { didYouMean, errorAt, replacing } from "../faults.ts";
import { type Source, textOf } from "../source.ts";
import { nearest } from "../spelling.ts";
import { Grammar } from "./grammar.ts";
import { tokenise } from "./lexer.ts";
import { outline } from "./outline.ts";
import * as t from "./tokens.ts";
import { spanOf } from "./unexpected.ts";

const languageVersion = 1;
const largestSpecMegabytes = 10;

export interface Parsed {
  readonly module: Module;
  /** In source order. */
  readonly diagnostics: readonly Diagnostic[];
}

let sharedGrammar: Grammar | undefined;

function theGrammar(): Grammar {
  sharedGrammar ??= new Grammar(false);
  return sharedGrammar;
}

function refuseSize(source: Source): Diagnostic | undefined {
  const limit = largestSpecMegabytes * 1e6;
  const { length } = source.text;
  if (length * 3 <= limit || (length <= limit && new TextEncoder().encode(source.text).length <= limit)) return;
  return errorAt({ source, start: 0, end: 0 }, "spec-too-large", `a spec may be at most ${largestSpecMegabytes} MB`, {
    hint: "keep long runs of figures in a data file, and read it with `table`",
  });
}

function refuseVersion({ value, span }: NumberLiteral): Diagnostic | undefined {
  const written = textOf(span);
  const isWhole = /^\d+$/.test(written);
  if (value === languageVersion && isWhole) return undefined;
  if (value > languageVersion && isWhole) {
    const message = `this spec is written in Margo ${written}, but this release reads only Margo ${languageVersion}`;
    return errorAt(span, "unsupported-version", message, { hint: "install a later release" });
  }
  return errorAt(span, "unsupported-version", `there is no language version ${written}`, {
    hint: `did you mean \`margo ${languageVersion}\`?`,
    fix: replacing(span, String(languageVersion)),
  });
}

/** Whether the spec was turned away whole, for its size or its version, so that nothing in it can be trusted. */
export function isRefused({ diagnostics }: Parsed): boolean {
  return ["spec-too-large", "unsupported-version"].includes(diagnostics[0]?.code);
}

function inSourceOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.sort((first, second) => first.span.start - second.span.start);
}

/** `Import { a } from "b"` is read as the import that it is, or else every use of its names would be an error too. */
function mendImport(source: Source, own: readonly t.Token[]): Diagnostic | undefined {
  const [word, brace] = own;
  if (!t.is(word, t.Name) || !t.is(brace, t.OpenBrace) || !brace.closer) return undefined;
  if (own[own.indexOf(brace.closer) + 1]?.image !== "from" || !nearest(word.image, ["import"])) return undefined;
  t.retype(word, t.Import);
  const span = spanOf(source, word, word);
  return errorAt(span, "unexpected-token", `\`${word.image}\` is not a keyword`, didYouMean(span, "import"));
}

/** Never throws: any text gives a tree, and a diagnostic for each mistake in it. */
export function parse(source: Source): Parsed {
  const tooLarge = refuseSize(source);
  if (tooLarge) return { module: { source, items: [], comments: [] }, diagnostics: [tooLarge] };
  const grammar = theGrammar();
  const { tokens, comments, diagnostics: slips } = tokenise(source, true);
  const diagnostics = [...slips];
  const starts = outline(tokens);
  const items: Item[] = [];
  let version: NumberLiteral | undefined;
  starts.forEach((start, index) => {
    const own = tokens.slice(start, starts[index + 1]);
    if (index === 0 && t.is(own[0], t.Name) && own[0].image === "margo" && t.is(own[1], t.Numeral)) {
      version = grammar.read(source, own, diagnostics, () => grammar.version());
    } else {
      const misspelt = mendImport(source, own);
      if (misspelt) diagnostics.push(misspelt);
      const item = grammar.read(source, own, diagnostics, () => grammar.item());
      if (item) items.push(item);
    }
  });
  const refusal = version && refuseVersion(version);
  return {
    module: { source, version, items, comments },
    diagnostics: refusal ? [refusal] : inSourceOrder(diagnostics),
  };
}

/** Reads a source that is one expression, as `--set` gives. */
export function parseExpression(source: Source): { expression: Expression; diagnostics: readonly Diagnostic[] } {
  const tooLarge = refuseSize(source);
  if (tooLarge) return { expression: { kind: "invalid", span: tooLarge.span }, diagnostics: [tooLarge] };
  const grammar = theGrammar();
  const { tokens, diagnostics: slips } = tokenise(source);
  const diagnostics = [...slips];
  outline(tokens);
  const expression = grammar.read(source, [...tokens], diagnostics, () => grammar.wholeExpression());
  return { expression, diagnostics: inSourceOrder(diagnostics) };
}
