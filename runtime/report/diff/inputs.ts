import type { Expression, Field } from "../../../language/ast.ts";
import { freeNames } from "../../../language/free-names.ts";
import type { Declaration } from "../../../language/program.ts";
import { sameContent } from "../../evaluate/data-files.ts";
import { plainNumber } from "../figures.ts";
import type { ChangedInput } from "../output.ts";
import { hashOf } from "../review.ts";
import { asWritten, shortened } from "../sections/in-brief.ts";
import type { Side } from "./side.ts";

export interface Sides {
  readonly old: Side;
  readonly new: Side;
}

/** What changed, by an id: a declaration's key, that with a field, a name's binding in a file, or a data file's key. */
export type Inputs = ReadonlyMap<string, ChangedInput>;

export const fieldId = (key: string, field: string): string => `field ${key}\n${field}`;
export const nameId = (key: string): string => `name ${key}`;
export const bindingId = (fileKey: string, name: string): string => `binding ${fileKey}\n${name}`;
export const fileId = (fileKey: string): string => `file ${fileKey}`;

const ROOM = 200;
const LONGEST_COMPARED = 1_000_000;

/** Two long texts, cut down to where they first differ. */
export function aroundTheChange(texts: readonly string[], room: number): readonly string[] {
  if (texts.every(({ length }) => length <= room)) return texts;
  let same = 0;
  while (same < texts[0].length && texts[0][same] === texts[1][same]) same++;
  const start = Math.max(texts[0].lastIndexOf(" ", same - 8) + 1, same - room / 2);
  const from = same < room - 12 || texts[0] === texts[1] ? 0 : start;
  return texts.map((text) => shortened((from > 0 ? "…" : "") + text.slice(from).toWellFormed(), room));
}

/** An expression without its layout, comments, brackets or the spelling of its numbers. */
function meaningOf(expression: Expression): string {
  return JSON.stringify(expression, (key, part) => {
    if (key === "span" || key === "operatorSpan" || key === "doc") return undefined;
    let inner = part;
    while (inner?.kind === "parenthesised") inner = inner.inner;
    return inner;
  });
}

/** The fields of two versions of a declaration, where both write out a block of one kind. */
export function fieldsOfBoth(
  before: Declaration,
  after: Declaration,
): [Map<string, Field>, Map<string, Field>] | undefined {
  const [a, b] = [before.value, after.value];
  if (a.kind !== "block" || b.kind !== "block" || a.blockKind.name !== b.blockKind.name) return undefined;
  const byName = (fields: readonly Field[]): Map<string, Field> =>
    new Map(fields.map((field) => [field.name.name, field]));
  return [byName(a.record.fields), byName(b.record.fields)];
}

function expressionChange(input: string, before?: Expression, after?: Expression): ChangedInput | undefined {
  if (before && after && meaningOf(before) === meaningOf(after)) return undefined;
  const texts = [before, after].map((expression) => (expression ? asWritten(expression.span, LONGEST_COMPARED) : ""));
  const [old, now] = aroundTheChange(texts, ROOM);
  return { input, old: before ? old : null, new: after ? now : null };
}

function bindingText(side: Side, target: Declaration | undefined): string {
  if (!target) return "the library's";
  const { path } = target.item.span.source;
  return `${target.name} in ${path.startsWith("std/") ? path : side.shownPath(path)}`;
}

/** The same name, in an expression that uses it on both sides, may have come to stand for something else. */
function* bindingChanges(sides: Sides, before: Declaration, after: Declaration): Generator<[string, ChangedInput]> {
  const file = sides.new.fileKey(after.item.span.source.path);
  for (const name of freeNames(after.value)) {
    const [was, is] = [before.references.get(name), after.references.get(name)];
    if (!freeNames(before.value).has(name) || (was && sides.old.keyOf(was)) === (is && sides.new.keyOf(is))) continue;
    yield [bindingId(file, name), { input: name, old: bindingText(sides.old, was), new: bindingText(sides.new, is) }];
  }
}

function* declarationChanges(sides: Sides): Generator<[string, ChangedInput | undefined]> {
  const uses = new Map<string, number>();
  for (const { name } of sides.new.declarations.values()) uses.set(name, (uses.get(name) ?? 0) + 1);
  for (const [key, after] of sides.new.declarations) {
    const before = sides.old.declarations.get(key);
    if (!before || before.broken || after.broken) continue;
    const isAmbiguous = !key.startsWith("\n") && (uses.get(after.name) ?? 0) > 1;
    const name = isAmbiguous ? `${sides.new.shownPath(after.item.span.source.path)}:${after.name}` : after.name;
    const fields = fieldsOfBoth(before, after);
    if (!fields) yield [nameId(key), expressionChange(name, before.value, after.value)];
    for (const field of new Set(fields?.toReversed().flatMap((each) => [...each.keys()]))) {
      yield [
        fieldId(key, field),
        expressionChange(`${name}.${field}`, fields?.[0].get(field)?.value, fields?.[1].get(field)?.value),
      ];
    }
    yield* bindingChanges(sides, before, after);
  }
}

export function changedInputs(sides: Sides): Inputs {
  const inputs = new Map<string, ChangedInput>();
  for (const [id, change] of declarationChanges(sides)) if (change) inputs.set(id, change);
  const describe = (bytes: Uint8Array): string =>
    `${plainNumber(bytes.length)} bytes, hash ${hashOf(bytes).slice(0, 8)}`;
  for (const [key, { path, bytes }] of sides.new.files) {
    const before = sides.old.files.get(key)?.bytes;
    if (!before || sameContent(before, bytes)) continue;
    inputs.set(fileId(key), { input: sides.new.shownPath(path), old: describe(before), new: describe(bytes) });
  }
  return inputs;
}
