import type { Hover, TextDocumentPositionParams } from "vscode-languageserver";
import type { Expression, Identifier, Postfix } from "../../language/ast.ts";
import { membersOf } from "../../language/check/postfix.ts";
import type { CheckedModule, Target } from "../../language/program.ts";
import { unknownType } from "../../language/types.ts";
import { library } from "../../runtime/library/catalog.ts";
import { asWritten } from "../../runtime/report/sections/in-brief.ts";
import type { OpenSpec } from "../open-spec.ts";
import { rangeOf, touches } from "../places.ts";
import { columnDeclaredBy } from "../reading/columns.ts";
import {
  code,
  describeDeclaration,
  describeEntry,
  describeMember,
  markdown,
  type Paragraphs,
} from "../reading/describe.ts";
import { occurrenceAt, targetAt } from "../reading/occurrences.ts";
import { fieldsAt, parametersAt, subjectType } from "../reading/slots.ts";
import { standaloneText, upTo } from "../reading/standalone.ts";
import { labelAt, type Trail, trailAt } from "../reading/tree.ts";

const PATIENCE_MS = 1000;
const FORMULA_ROOM = 200;

interface Subject {
  readonly name: Identifier;
  readonly paragraphs: Paragraphs;
  /** The expression whose value is shown too. */
  readonly valued?: string;
}

/** `solvency_ii` is a call of `cost_of_capital`, whose formula is what a reviewer is after. */
function formulaBehind(module: CheckedModule | undefined, value: Expression): string | undefined {
  const isCall = value.kind === "postfix" && value.steps.length === 1 && value.steps[0].kind === "call";
  const callee = isCall && value.target.kind === "name" ? module?.targets.get(value.target) : undefined;
  return callee?.kind === "library" && callee.entry.formula ? code(callee.entry.formula, "text") : undefined;
}

function named({ analysis: { program } }: OpenSpec, name: Identifier, target: Target): Subject | undefined {
  if (target.kind === "library") return { name, paragraphs: describeEntry(target.entry) };
  if (target.kind === "local") {
    return {
      name,
      paragraphs: describeMember(name.name, { type: program.entry.types.get(target.binder) ?? unknownType }),
    };
  }
  const { declaration } = target;
  if (!declaration) return undefined;
  const { source } = declaration.item.span;
  const paragraphs = [
    ...describeDeclaration(declaration),
    formulaBehind(program.modules.get(source.path), declaration.value),
    target.kind === "import" ? `From \`${source.name}\`.` : undefined,
  ];
  const spelled = target.kind === "import" ? (target.imported.alias ?? target.imported.name).name : name.name;
  return { name, paragraphs, valued: declaration.broken ? undefined : spelled };
}

function labelled(module: CheckedModule, trail: Trail, name: Identifier): Subject | undefined {
  const node = trail.at(-1);
  const typed = (expression: Expression | undefined): { type: typeof unknownType } => ({
    type: (expression && module.types.get(expression)) ?? unknownType,
  });
  if (node?.kind === "member") {
    const postfix = trail.at(-2) as Postfix;
    const member = membersOf(library, subjectType(module, trail))?.get(name.name) ?? {
      type: module.types.get(node) ?? unknownType,
    };
    const valued = standaloneText(module, upTo(postfix, postfix.steps[postfix.steps.indexOf(node) + 1]));
    return { name, paragraphs: describeMember(name.name, member), valued };
  }
  if (node?.kind === "record") {
    const field = node.fields.find((each) => each.name === name);
    const known = fieldsAt(module, trail).find((each) => each.name === name.name) ?? typed(field?.value);
    const valued = field && standaloneText(module, field.value);
    return { name, paragraphs: [...describeMember(name.name, known), field?.doc], valued };
  }
  if (node?.kind !== "call") return undefined;
  const index = node.arguments.findIndex((each) => each.name === name);
  const [parameter] = parametersAt(module, trail, index);
  const valued = standaloneText(module, node.arguments[index].value);
  return parameter && { name, paragraphs: describeMember(name.name, parameter), valued };
}

function plainSubjectAt(spec: OpenSpec, offset: number): Subject | undefined {
  const { entry } = spec.analysis.program;
  const target = targetAt(entry, offset);
  if (target) return named(spec, ...target);
  for (const character of [offset, offset - 1]) {
    const trail = trailAt(entry.syntax, character);
    const label = labelAt(trail, offset);
    if (label?.name) return labelled(entry, trail, label);
  }
  return undefined;
}

/** A column shows its formula, and its values where its projection has a name. */
function subjectAt(spec: OpenSpec, offset: number): Subject | undefined {
  const { program } = spec.analysis;
  const subject = plainSubjectAt(spec, offset);
  const origin = occurrenceAt(program, offset)?.origin;
  const column = origin && columnDeclaredBy(program, origin);
  if (!subject || !column) return subject;
  const { name, value, doc } = column.field;
  const [item, owner] = column.owners;
  const isNamed = item.kind === "let" && owner === column.owners.at(-1);
  const isInside = owner?.span.source === subject.name.span.source && touches(owner.span, offset);
  return {
    name: subject.name,
    paragraphs: [code(`${name.name}: ${asWritten(value.span, FORMULA_ROOM)}`), doc ?? "A column of a projection."],
    valued: isNamed && isInside ? `${item.name.name}.${name.name}` : subject.valued,
  };
}

async function valueText(spec: OpenSpec, expression: string): Promise<string | undefined> {
  await spec.settledWithin(PATIENCE_MS);
  if (!spec.isEvaluated) return "Still evaluating…";
  const text = (await spec.glimpse(expression))?.text;
  return text && code(`= ${text}`, "text");
}

export async function hover(spec: OpenSpec, { position }: TextDocumentPositionParams): Promise<Hover | null> {
  const subject = subjectAt(spec, spec.document.offsetAt(position));
  if (!subject) return null;
  const [head, ...rest] = subject.paragraphs;
  const value = subject.valued && (await valueText(spec, subject.valued));
  return { contents: markdown([head, value, ...rest]), range: rangeOf(subject.name.span) };
}
