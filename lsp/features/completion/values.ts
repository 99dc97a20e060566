import { CompletionItemKind, TextEdit } from "vscode-languageserver";
import { fits, isCertain, optionsOf } from "../../../language/check/fit.ts";
import { importFix } from "../../../language/check/imports.ts";
import { membersOf } from "../../../language/check/postfix.ts";
import { describeType } from "../../../language/describe-type.ts";
import type { Declaration } from "../../../language/program.ts";
import { signatureText } from "../../../language/signature-text.ts";
import { booleanType, type Type, unknownType } from "../../../language/types.ts";
import { library } from "../../../runtime/library/catalog.ts";
import { rangeOf } from "../../places.ts";
import { describeDeclaration, describeEntry } from "../../reading/describe.ts";
import { declarationOf, type Focus, PLACEHOLDER } from "../../reading/focus.ts";
import { localsOn } from "../../reading/locals.ts";
import { expectedAt } from "../../reading/slots.ts";
import { standardNames } from "../../reading/standard-names.ts";
import { keywordOffers, type Offer } from "./offer.ts";

/** The ranks of offers. Rank 0 is for an argument's name. */
const [MADE_FOR_IT, FITS, MAY_SERVE] = [1, 2, 3];

/** One of the library's own kinds, which no operator or general function makes out of plain figures. */
function isSpecial(type: Type): boolean {
  return type.kind === "list" ? isSpecial(type.item) : type.kind === "library" || type.kind === "block";
}

/** Whether a value of this type surely gives what is wanted: itself, or by a call, a dot or an index. */
function leadsTo(type: Type, wanted: Type, depth: number): boolean {
  if (type.kind !== "unknown" && fits(type, wanted) && (isCertain(type) || !isSpecial(wanted))) return true;
  if (depth === 0) return false;
  if (type.kind === "function") return (type.forms ?? []).some(({ returns }) => leadsTo(returns, wanted, depth - 1));
  if (type.kind === "list") return leadsTo(type.item, wanted, depth - 1);
  return [...(membersOf(library, type)?.values() ?? [])].some((member) => leadsTo(member.type, wanted, depth - 1));
}

function resultsOf(type: Type): readonly Type[] {
  return type.kind === "function" && type.forms ? type.forms.map(({ returns }) => returns) : [type];
}

/** Ranks types against what a place takes; undefined for what cannot serve there. */
function ranking(expected: Type): (type: Type, isOwn: boolean) => number | undefined {
  const options = optionsOf(expected);
  if (options.some(({ kind }) => kind === "unknown")) return (_, isOwn) => (isOwn ? FITS : MAY_SERVE);
  const special = options.filter(isSpecial);
  const isStrict = special.length === options.length;
  return (type, isOwn) => {
    const results = resultsOf(type);
    const gives = (wanted: Type): boolean => [type, ...results].some((result) => leadsTo(result, wanted, 0));
    if (special.some(gives)) return MADE_FOR_IT;
    if (options.some(gives)) return FITS;
    const isUnsure = !results.every(isCertain);
    const mayServe = isStrict ? isOwn && isUnsure : isOwn || isUnsure;
    return mayServe || options.some((wanted) => leadsTo(type, wanted, 2)) ? MAY_SERVE : undefined;
  };
}

export function choicesIn(expected: Type): string[] {
  return [...new Set(optionsOf(expected).flatMap((type) => (type.kind === "text" ? (type.choices ?? []) : [])))];
}

/** A function comes with its brackets, unless it has them or is itself what the place takes. */
function nameOffer(name: string, type: Type, wantsBrackets: boolean): Offer {
  if (type.kind !== "function") {
    return {
      label: name,
      kind: CompletionItemKind.Variable,
      detail: type.kind === "unknown" ? undefined : describeType(type),
    };
  }
  const detail = type.forms?.[0] && signatureText(name, type.forms[0]);
  return { label: name, kind: CompletionItemKind.Function, detail, snippet: wantsBrackets ? `${name}($0)` : undefined };
}

/** Only the text above the item is known to be where it was. */
function importEdit({ surroundings, start }: Focus, name: string, path: string): TextEdit {
  const { syntax } = surroundings.program.entry;
  const imports = syntax.items.filter((item) => item.kind === "import").filter(({ span }) => span.end <= start);
  const [{ span, text }] = importFix(syntax, imports, name, path).edits;
  return TextEdit.replace(rangeOf(span), text);
}

function topLevelNames({ surroundings, module, trail: [item] }: Focus): Map<string, Declaration | undefined> {
  const names = new Map<string, Declaration | undefined>();
  for (const [name, target] of surroundings.program.entry.scope) names.set(name, declarationOf(target));
  for (const [name, declaration] of module.declarations) names.set(name, declaration);
  if (item.kind === "let") names.delete(item.name.name);
  return names;
}

/** What may stand where an expression starts. An inner name hides an outer one. */
export function valueOffers(focus: Focus): Offer[] {
  const { module, trail, at } = focus;
  const expected = expectedAt(module, trail);
  const rankOf = ranking(expected);
  const takesFunction = optionsOf(expected).some(({ kind }) => kind === "function");
  const wantsBrackets = !takesFunction && module.syntax.source.text[at + PLACEHOLDER.length] !== "(";
  const seen = new Set([PLACEHOLDER, ""]);
  const offers: Offer[] = [];
  const add = (name: string, type: Type, isOwn: boolean, more: () => Partial<Offer>): void => {
    const rank = seen.has(name) ? undefined : rankOf(type, isOwn);
    seen.add(name);
    if (rank !== undefined) offers.push({ ...nameOffer(name, type, wantsBrackets), rank, ...more() });
  };
  for (const text of choicesIn(expected))
    offers.push({ label: `"${text}"`, filterText: text, kind: CompletionItemKind.EnumMember, rank: MADE_FOR_IT });
  for (const local of localsOn(trail)) {
    if ("doc" in local) add(local.name, local.type, true, () => ({ doc: [local.doc] }));
    else add(local.name, module.types.get(local) ?? unknownType, true, () => ({}));
  }
  for (const [name, declaration] of topLevelNames(focus)) {
    add(name, declaration?.type ?? unknownType, true, () => ({ doc: [declaration?.item.doc] }));
  }
  for (const [name, entry] of library.names) {
    const type: Type = entry.kind === "function" ? { kind: "function", forms: entry.forms } : entry.type;
    add(name, type, false, () => ({ doc: describeEntry(entry).slice(1) }));
  }
  for (const [path, declarations] of standardNames()) {
    for (const declaration of declarations) {
      const { name, type } = declaration;
      const more = (): Partial<Offer> => ({
        detail: `import from ${path}`,
        doc: describeDeclaration(declaration),
        alongside: importEdit(focus, name, path),
      });
      if (!module.declarations.has(name)) add(name, type, false, more);
    }
  }
  for (const [name, entry] of library.blocks) {
    const type: Type = { kind: "block", name };
    if (!fits(type, expected) || seen.has(name)) continue;
    offers.push({
      label: name,
      kind: CompletionItemKind.Class,
      doc: [entry.doc],
      snippet: `${name} { $0 }`,
      rank: MAY_SERVE,
    });
  }
  if (optionsOf(expected).every(isSpecial)) return offers;
  const truths = fits(booleanType, expected) ? keywordOffers(["true", "false", "not"], rankOf(booleanType, false)) : [];
  return [...offers, ...truths, ...keywordOffers(["if"], MAY_SERVE)];
}
