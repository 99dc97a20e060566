import { CompletionItemKind } from "vscode-languageserver";
import type { CallStep, Expression, MemberStep, Postfix } from "../../../language/ast.ts";
import { membersOf } from "../../../language/check/postfix.ts";
import { describeType } from "../../../language/describe-type.ts";
import { textOf } from "../../../language/source.ts";
import type { Type } from "../../../language/types.ts";
import { library } from "../../../runtime/library/catalog.ts";
import type { OpenSpec } from "../../open-spec.ts";
import { declarationOf, type Focus } from "../../reading/focus.ts";
import { revaluedKinds } from "../../reading/sensitivities.ts";
import { parametersAt, subjectType } from "../../reading/slots.ts";
import { sampleText, upTo } from "../../reading/standalone.ts";
import { isWord, type Trail } from "../../reading/tree.ts";
import type { Offer } from "./offer.ts";

/** A file's columns, like the names in some records, are known only from the value. */
async function evaluatedMembers(spec: OpenSpec, focus: Focus, expression: Expression): Promise<readonly string[]> {
  const text = sampleText(focus.module, focus.trail, expression);
  return (text && (await spec.glimpse(text))?.members) || [];
}

export function inQuotes(text: string): string {
  return text.replaceAll('"', '""');
}

/** The checker lists, among a sensitivity's results, names whose types it did not yet know. */
function mayBeRead({ surroundings }: Focus, subject: Type, name: string): boolean {
  const kinds = revaluedKinds(subject);
  const type = kinds && declarationOf(surroundings.program.entry.scope.get(name))?.type;
  return !type || type.kind === "unknown" || (type.kind === "block" && kinds.includes(type.name));
}

export async function memberOffers(spec: OpenSpec, focus: Focus, step: MemberStep): Promise<Offer[]> {
  const kind = CompletionItemKind.Field;
  const type = subjectType(focus.module, focus.trail);
  const members = membersOf(library, type);
  if (members) {
    return [...members]
      .filter(([name]) => mayBeRead(focus, type, name))
      .map(([label, member]) => ({
        label,
        kind,
        detail: describeType(member.type),
        doc: [member.doc],
      }));
  }
  if (!["table", "record", "block", "unknown", "union"].includes(type.kind)) return [];
  const subject = upTo(focus.trail.at(-2) as Postfix, step);
  const before = textOf({ ...subject.span, end: focus.at });
  return (await evaluatedMembers(spec, focus, subject)).flatMap((label): Offer[] => {
    if (isWord(label)) return [{ label, kind }];
    if (type.kind !== "table" || /[\r\n]/.test(before)) return [];
    const text = `column(${textOf(subject.span)}, "${inQuotes(label)}")`;
    return [{ label, kind, detail: text, text, from: focus.start + subject.span.start, filterText: before + label }];
  });
}

/** A text in a call that is given a table may name one of its columns. */
export async function columnOffers(spec: OpenSpec, focus: Focus, trail: Trail, call: CallStep): Promise<Offer[]> {
  const table = call.arguments.find(
    ({ span }, index) =>
      span.end < focus.at && parametersAt(focus.module, trail, index).some(({ type }) => type.kind === "table"),
  );
  const headers = table ? await evaluatedMembers(spec, focus, table.value) : [];
  return headers.map((label) => ({ label, kind: CompletionItemKind.Field, text: inQuotes(label) }));
}
