import { CompletionItemKind } from "vscode-languageserver";
import type { CallStep, RecordExpression } from "../../../language/ast.ts";
import type { Parameter } from "../../../language/signature.ts";
import { library } from "../../../runtime/library/catalog.ts";
import { typeNote } from "../../reading/describe.ts";
import { declarationOf, type Focus, PLACEHOLDER } from "../../reading/focus.ts";
import { revaluedKinds } from "../../reading/sensitivities.ts";
import { fieldsAt, formsAt, parametersFor } from "../../reading/slots.ts";
import type { Trail } from "../../reading/tree.ts";
import { keywordOffers, type Offer } from "./offer.ts";

function labelOffer({ module, at }: Focus, parameter: Parameter, kind: CompletionItemKind): Offer {
  const { name, doc } = parameter;
  const hasColon = /^[ \t]*:/.test(module.syntax.source.text.slice(at + PLACEHOLDER.length));
  return { label: name, kind, detail: typeNote(parameter), doc: [doc], text: hasColon ? name : `${name}: ` };
}

/** In a sensitivity, whose fields are the spec's own names: plain values first, then blocks. */
function replaceableNames({ trail, surroundings }: Focus): Parameter[] | undefined {
  const owner = trail.at(-2);
  if (owner?.kind !== "block" || !revaluedKinds({ kind: "block", name: owner.blockKind.name })) return undefined;
  return [...surroundings.program.entry.scope].flatMap(([name, target]) => {
    const declaration = declarationOf(target);
    if (!declaration || revaluedKinds(declaration.type)) return [];
    const { type, item } = declaration;
    return { name, type, doc: item.doc, required: type.kind !== "block" };
  });
}

/** Those that the record lacks, the required ones first. */
export function fieldOffers(focus: Focus, { fields }: RecordExpression): Offer[] {
  const written = new Set(fields.map(({ name }) => name.name));
  return (replaceableNames(focus) ?? fieldsAt(focus.module, focus.trail))
    .filter(({ name }) => !written.has(name))
    .map((field) => ({ ...labelOffer(focus, field, CompletionItemKind.Field), rank: field.required ? 0 : 1 }));
}

/** The names still free in the forms that take the other arguments of the call at the end of `trail`. */
export function argumentOffers(focus: Focus, trail: Trail, call: CallStep): Offer[] {
  const others = call.arguments.filter(({ span, name }) => span.start < focus.at || (span.start > focus.at && name));
  const offers = new Map<string, Offer>();
  for (const form of formsAt(focus.module, trail)) {
    const taken = parametersFor(form, others);
    const named = form.variadic ? form.parameters.slice(0, -1) : form.parameters;
    for (const parameter of taken ? named : []) {
      if (taken?.includes(parameter) || offers.has(parameter.name)) continue;
      offers.set(parameter.name, labelOffer(focus, parameter, CompletionItemKind.Property));
    }
  }
  return [...offers.values()];
}

/** With `isWhole`, a block comes with its name, its braces and the fields that it must have. */
export function blockOffers(isWhole: boolean): Offer[] {
  return [...library.blocks.values()].map(({ name, doc, fields }) => {
    const lines = fields.filter(({ required }) => required).map((field, index) => `\t${field.name}: $${index + 2}\n`);
    const snippet = isWhole ? `${name} \${1:name} {\n${lines.join("")}\t$0\n}` : undefined;
    return { label: name, kind: CompletionItemKind.Class, doc: [doc], snippet };
  });
}

export function itemOffers(): Offer[] {
  const importing = { label: "import", kind: CompletionItemKind.Keyword, snippet: 'import { $2 } from "$1"' };
  return [...keywordOffers(["let", "assert"]), importing, ...blockOffers(true)];
}
