import { type MarkupContent, MarkupKind } from "vscode-languageserver";
import { describeType } from "../../language/describe-type.ts";
import type { Declaration } from "../../language/program.ts";
import type { BlockEntry, ConstantEntry, FunctionEntry, Parameter } from "../../language/signature.ts";
import { signatureText } from "../../language/signature-text.ts";
import type { Member } from "../../language/types.ts";
import { asWritten } from "../../runtime/report/sections/in-brief.ts";

// Paragraphs of Markdown, for hovers, completions and signature help alike.

export type Paragraphs = readonly (string | undefined)[];

export function markdown(paragraphs: Paragraphs): MarkupContent {
  return { kind: MarkupKind.Markdown, value: paragraphs.filter(Boolean).join("\n\n") };
}

/** The fence outgrows any backticks in a spec's own text. */
export function code(text: string, language = "margo"): string {
  const fence = "`".repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), 3));
  return `${fence}${language}\n${text}\n${fence}`;
}

export function typeNote({ type, defaultText }: Pick<Parameter, "type" | "defaultText">): string {
  return describeType(type) + (defaultText === undefined ? "" : `; ${defaultText} by default`);
}

export function describeMember(name: string, member: Member | Parameter): Paragraphs {
  return [`\`${name}\`: ${typeNote(member)}`, member.doc];
}

function parameterList(parameters: readonly Parameter[]): string {
  const docs = new Map(parameters.toReversed().map(({ name, doc }) => [name, doc]));
  const names = [...new Set(parameters.map(({ name }) => name))].filter((name) => docs.get(name));
  return names.map((name) => `- \`${name}\`: ${docs.get(name)}`).join("\n");
}

export function describeEntry(entry: FunctionEntry | ConstantEntry | BlockEntry): Paragraphs {
  const forms = entry.kind === "function" ? entry.forms : [];
  const heads = [...new Set(forms.map((form) => signatureText(entry.name, form)))];
  return [
    code(heads.join("\n") || (entry.kind === "block" ? `${entry.name} name { … }` : entry.name)),
    entry.doc,
    entry.formula && code(entry.formula, "text"),
    parameterList(forms.flatMap(({ parameters }) => parameters)),
    entry.kind === "block" ? `Fields: ${entry.fields.map(({ name }) => `\`${name}\``).join(", ")}.` : undefined,
    entry.reference && `Source: ${entry.reference}`,
  ];
}

export function describeDeclaration({ name, item, value }: Declaration): Paragraphs {
  const head =
    value.kind === "block" ? `${value.blockKind.name} ${name} { … }` : `let ${name} = ${asWritten(value.span)}`;
  return [code(head), item.doc];
}
