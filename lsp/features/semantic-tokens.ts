import { type SemanticTokens, SemanticTokensBuilder, type SemanticTokensLegend } from "vscode-languageserver";
import type { Identifier } from "../../language/ast.ts";
import type { CheckedModule, Target } from "../../language/program.ts";
import { tokenise } from "../../language/syntax/lexer.ts";
import * as t from "../../language/syntax/tokens.ts";
import { isStandard } from "../files.ts";
import type { OpenSpec } from "../open-spec.ts";
import { rangeOf } from "../places.ts";
import { allUnder, isKeyword, labelsOf } from "../reading/tree.ts";

const TYPES = [
  "keyword",
  "type",
  "function",
  "variable",
  "parameter",
  "property",
  "number",
  "string",
  "comment",
] as const;
const MODIFIERS = ["declaration", "defaultLibrary", "documentation"] as const;

/** Characters. A longer spec is mostly pasted figures, whose colours would take more memory than its values. */
const MOST_COLOURED = 1e6;

export const legend: SemanticTokensLegend = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };

type Colour = readonly [(typeof TYPES)[number], (typeof MODIFIERS)[number]?];

function colourOfName(name: Identifier, target: Target): Colour {
  if (target.kind === "local") return ["parameter", name === target.binder ? "declaration" : undefined];
  if (target.kind === "library") {
    return [
      ({ block: "type", function: "function", constant: "variable" } as const)[target.entry.kind],
      "defaultLibrary",
    ];
  }
  const { declaration } = target;
  const type = declaration?.type.kind === "function" ? "function" : "variable";
  if (declaration?.item.name === name) return [type, "declaration"];
  return [type, declaration && isStandard(declaration.item.span.source) ? "defaultLibrary" : undefined];
}

function coloursOfNames({ syntax, targets }: CheckedModule): Map<number, Colour> {
  const colours = new Map<number, Colour>();
  const paint = ({ name, span }: Identifier, colour: Colour): unknown => name !== "" && colours.set(span.start, colour);
  for (const node of allUnder(syntax.items)) {
    for (const label of labelsOf(node)) paint(label, [node.kind === "call" ? "parameter" : "property"]);
  }
  for (const [name, target] of targets) paint(name, colourOfName(name, target));
  return colours;
}

/** `as`, `from` and `margo` are keywords only where they stand, so what is not a known name there is one. */
function colourOfToken(token: t.Token, next: t.Token | undefined): Colour | undefined {
  if (t.is(token, t.Numeral)) return ["number"];
  if (t.is(token, t.Text)) return ["string"];
  const follower = { margo: t.Numeral, from: t.Text, as: t.Name }[token.image];
  const isSoftKeyword = ["margo", "from", "as"].includes(token.image) && follower && t.is(next, follower);
  return isKeyword(token.image) || isSoftKeyword ? ["keyword"] : undefined;
}

/** Keywords, literals and comments too, for the editors that have no grammar for Margo. */
export function semanticTokens(spec: OpenSpec): SemanticTokens {
  const { entry } = spec.analysis.program;
  const { source } = entry.syntax;
  if (source.text.length > MOST_COLOURED) return { data: [] };
  const names = coloursOfNames(entry);
  const { tokens, comments } = tokenise(source);
  const pieces = tokens.map((token, index) => ({
    start: token.startOffset,
    end: token.end,
    colour: names.get(token.startOffset) ?? colourOfToken(token, tokens.at(index + 1)),
  }));
  for (const { start, end } of comments) {
    pieces.push({
      start,
      end,
      colour: ["comment", source.text.startsWith("///", start) ? "documentation" : undefined],
    });
  }
  const builder = new SemanticTokensBuilder();
  for (const { start, end, colour } of pieces.sort((one, other) => one.start - other.start)) {
    const range = rangeOf({ source, start, end });
    if (!colour || range.start.line !== range.end.line) continue;
    const [type, modifier] = colour;
    const bits = modifier ? 1 << MODIFIERS.indexOf(modifier) : 0;
    builder.push(range.start.line, range.start.character, end - start, TYPES.indexOf(type), bits);
  }
  return { data: builder.build().data };
}
