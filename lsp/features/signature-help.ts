import type { SignatureHelp, SignatureInformation, TextDocumentPositionParams } from "vscode-languageserver";
import type { Argument, CallStep, Postfix } from "../../language/ast.ts";
import type { Signature } from "../../language/signature.ts";
import { parameterText, signatureText } from "../../language/signature-text.ts";
import type { OpenSpec } from "../open-spec.ts";
import { markdown, typeNote } from "../reading/describe.ts";
import { declarationOf, type Focus, focusOn, PLACEHOLDER } from "../reading/focus.ts";
import { formsAt, parametersFor } from "../reading/slots.ts";

/** Those up to the one at the cursor. Without a comma, the cursor is still in the argument before it. */
function argumentsSoFar({ at }: Focus, { arguments: given, span }: CallStep): Argument[] {
  const reached = given.filter((argument) => argument.span.start <= at);
  const [before, last] = [reached.at(-2), reached.at(-1)];
  const isApart = !before || last?.span.start !== at || span.source.text.slice(before.span.end, at).includes(",");
  return isApart ? reached : reached.slice(0, -1);
}

/** Undefined if the form cannot take these arguments. After a named one, the next is the first that is still free. */
function activeParameter(form: Signature, given: readonly Argument[]): number | undefined {
  const bound = parametersFor(form, given)?.at(-1);
  if (bound) return form.parameters.indexOf(bound);
  const taken = given.at(-1)?.name ? undefined : parametersFor(form, given.slice(0, -1));
  const free = form.parameters.findIndex((parameter) => !taken?.includes(parameter));
  return taken && free >= 0 ? free : undefined;
}

function information(name: string, doc: string | undefined, form: Signature): SignatureInformation {
  let start = name.length + 1;
  const parameters = form.parameters.map((parameter) => {
    const label: [number, number] = [start, start + parameterText(parameter).length];
    start = label[1] + ", ".length;
    const note = parameter.type.kind === "unknown" ? undefined : `Takes ${typeNote(parameter)}.`;
    return { label, documentation: markdown([parameter.doc, note]) };
  });
  return { label: signatureText(name, form), documentation: markdown([doc]), parameters };
}

function calleeOf({ module, surroundings }: Focus, { target, steps }: Postfix, call: CallStep): [string, string?] {
  const before = steps[steps.indexOf(call) - 1];
  if (before || target.kind !== "name") return [before?.kind === "member" ? before.name.name : "…"];
  const meaning = module.targets.get(target);
  const libraryDoc = meaning?.kind === "library" ? meaning.entry.doc : undefined;
  return [target.name, libraryDoc || declarationOf(surroundings.program.entry.scope.get(target.name))?.item.doc];
}

export function signatureHelp(spec: OpenSpec, { position }: TextDocumentPositionParams): SignatureHelp | null {
  const focus = focusOn(spec, spec.document.offsetAt(position));
  const trail = focus.trail.slice(0, focus.trail.findLastIndex(({ kind }) => kind === "call") + 1);
  const call = trail.at(-1);
  if (call?.kind !== "call") return null;
  const forms = formsAt(focus.module, trail);
  if (forms.length === 0) return null;
  const [name, doc] = calleeOf(focus, trail.at(-2) as Postfix, call);
  const given = argumentsSoFar(focus, call).map((argument) => {
    const typed = argument.name?.name === PLACEHOLDER;
    return typed ? { ...argument, name: undefined } : argument;
  });
  const actives = forms.map((form) => activeParameter(form, given));
  const activeSignature = Math.max(
    0,
    actives.findIndex((active) => active !== undefined),
  );
  const signatures = forms.map((form, index) => ({
    ...information(name, doc, form),
    activeParameter: actives[index] ?? form.parameters.length,
  }));
  return { signatures, activeSignature, activeParameter: signatures[activeSignature].activeParameter };
}
