import {
  type ClientCapabilities,
  type CompletionItem,
  CompletionItemKind,
  type CompletionParams,
} from "vscode-languageserver";
import type { ImportItem } from "../../../language/ast.ts";
import { tokenise } from "../../../language/syntax/lexer.ts";
import { outline } from "../../../language/syntax/outline.ts";
import * as t from "../../../language/syntax/tokens.ts";
import type { OpenSpec } from "../../open-spec.ts";
import { type Focus, focusOn, PLACEHOLDER } from "../../reading/focus.ts";
import { expectedAt, parametersAt } from "../../reading/slots.ts";
import { labelAt } from "../../reading/tree.ts";
import { argumentOffers, blockOffers, fieldOffers, itemOffers } from "./labels.ts";
import { columnOffers, memberOffers } from "./members.ts";
import { itemsOf, keywordOffers, type Offer } from "./offer.ts";
import { DATA_FILES, importedNameOffers, moduleOffers, pathOffers, SPEC_FILES } from "./paths.ts";
import { choicesIn, valueOffers } from "./values.ts";

type Offers = Offer[] | Promise<Offer[]>;

const AFTER_A_VALUE = ["with", "and", "or", "then", "else", "for", "in", "if"];

function insideText(spec: OpenSpec, focus: Focus): Offers {
  const { module, trail } = focus;
  if (trail.at(-1)?.kind !== "text") return [];
  if (trail[0].kind === "import") return [...pathOffers(spec, focus, SPEC_FILES), ...moduleOffers()];
  const choices = choicesIn(expectedAt(module, trail));
  if (choices.length > 0) return choices.map((label) => ({ label, kind: CompletionItemKind.EnumMember }));
  const toCall = trail.slice(0, trail.at(-2)?.kind === "list" ? -2 : -1);
  const call = toCall.at(-1);
  if (call?.kind !== "call") return [];
  const index = call.arguments.findIndex(({ value }) => value === trail[toCall.length]);
  const isPath = parametersAt(module, toCall, index).some(({ name }) => name === "path");
  return isPath ? pathOffers(spec, focus, DATA_FILES) : columnOffers(spec, focus, toCall, call);
}

function insideImport(spec: OpenSpec, focus: Focus, item: ImportItem, previous: string | undefined): Offers {
  if (previous === "}") return keywordOffers(["from"]);
  return previous === "{" || previous === "," ? importedNameOffers(spec, focus, item) : [];
}

/** A bare word in a call may become an argument's name, and must after a named argument. */
function whereValueStarts(focus: Focus): Offer[] {
  const above = focus.trail.slice(0, -1);
  const call = above.at(-1);
  if (call?.kind !== "call") return valueOffers(focus);
  const index = call.arguments.findIndex(({ span }) => span.start === focus.at);
  const names = index < 0 ? [] : argumentOffers(focus, above, call);
  return index > 0 && call.arguments[index - 1].name ? names : [...names, ...valueOffers(focus)];
}

function atWord(spec: OpenSpec, focus: Focus): Offers {
  const { module, trail, at } = focus;
  const { tokens } = tokenise(module.syntax.source);
  const index = tokens.findIndex(({ startOffset }) => startOffset === at);
  if (index < 0) return [];
  const [previous, word, next]: (t.Token | undefined)[] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  const [item, node] = [trail.at(0), trail.at(-1)];
  const itemStarts = outline(tokens);
  if (itemStarts.includes(index)) return !next || next.startsLine ? itemOffers() : blockOffers(false);
  if (item?.kind === "import" && !t.is(previous, t.Text)) return insideImport(spec, focus, item, previous?.image);
  if (labelAt(trail, at)?.name === PLACEHOLDER) {
    if (node?.kind === "member") return memberOffers(spec, focus, node);
    if (node?.kind === "record") return fieldOffers(focus, node);
    if (node?.kind === "call") return argumentOffers(focus, trail, node);
  }
  if (node?.kind === "block" && node.blockKind.span.start === at) return blockOffers(false);
  const isDeclaring = itemStarts.includes(index - 1);
  const followsValue = [t.Name, t.Literal, t.Close].some((type) => t.is(previous, type));
  if (!followsValue) return node?.kind === "name" ? whereValueStarts(focus) : [];
  if (word?.startsLine && trail.length < 2) return itemOffers();
  return isDeclaring ? [] : keywordOffers(AFTER_A_VALUE);
}

export async function completion(
  spec: OpenSpec,
  { position }: CompletionParams,
  client: ClientCapabilities,
): Promise<CompletionItem[]> {
  const { document } = spec;
  const { version } = document;
  const focus = focusOn(spec, document.offsetAt(position));
  if (focus.mode === "other") return [];
  const offers = await (focus.mode === "text" ? insideText(spec, focus) : atWord(spec, focus));
  if (document.version !== version) return [];
  const start = focus.start + focus.at + (focus.mode === "text" ? 1 : 0);
  const takesSnippets = client.textDocument?.completion?.completionItem?.snippetSupport ?? false;
  return itemsOf(spec, offers, [start, focus.cursor], takesSnippets);
}
