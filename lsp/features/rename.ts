import {
  LSPErrorCodes,
  type Range,
  type RenameParams,
  ResponseError,
  type TextDocumentPositionParams,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Identifier } from "../../language/ast.ts";
import { OPENING_VALUES, valueIn } from "../../language/formula-scope.ts";
import { positionAt } from "../../language/source.ts";
import { standardModuleOf } from "../../language/standard-modules.ts";
import { tokenise } from "../../language/syntax/lexer.ts";
import { library } from "../../runtime/library/catalog.ts";
import { type Analysis, Files, isStandard } from "../files.ts";
import type { OpenSpec } from "../open-spec.ts";
import { rangeOf } from "../places.ts";
import { columnDeclaredBy } from "../reading/columns.ts";
import { doubtfulColumns, doubtfulRevaluations } from "../reading/doubtful-uses.ts";
import { keyOf, specsMentioning } from "../reading/importers.ts";
import { type Occurrence, occurrenceAt, occurrencesIn, targetAt } from "../reading/occurrences.ts";
import { allUnder, isKeyword, isWord, labelsOf } from "../reading/tree.ts";

/** The places in one spec that are to change. */
interface Change {
  readonly analysis: Analysis;
  readonly names: readonly Identifier[];
}

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

function renameable(spec: OpenSpec, { position }: TextDocumentPositionParams): Occurrence {
  const { program } = spec.analysis;
  const offset = spec.document.offsetAt(position);
  const found = occurrenceAt(program, offset);
  if (!found) {
    const [name, target] = targetAt(program.entry, offset) ?? [];
    if (target?.kind === "library") refuse(`\`${name?.name}\` belongs to the library, and cannot be renamed`);
    refuse("only a declared name, an alias, a parameter or a column can be renamed");
  }
  const { name, span } = found.spelling;
  const isInStandardSource = [...library.modules.keys()].some(
    (path) => spec.files.platform.standardUri(path) === spec.uri,
  );
  if (isStandard(span.source) || isInStandardSource) {
    refuse(`\`${name}\` belongs to a std/ module; to give it another name, import it with \`as\``);
  }
  return found;
}

function checkSpelling(name: string): void {
  if (!isWord(name)) refuse(`"${name}" is not a name: use letters, digits and _, and do not start with a digit`);
  if (isKeyword(name)) refuse(`\`${name}\` is a keyword`);
  if (library.names.has(name)) refuse(`\`${name}\` would hide the library's name`);
  const home = standardModuleOf(library, name);
  if (home !== undefined) refuse(`\`${name}\` is a name in ${home}`);
}

function spelledFrom(files: Files, analysis: Analysis, name: string, key: string): Identifier[] {
  return occurrencesIn(analysis.program).flatMap(({ identifier, spelling }) =>
    spelling.name === name && keyOf(files, analysis, spelling) === key ? identifier : [],
  );
}

/** The parser skips what it cannot read, and a use there would keep the old name. */
function checkAllIsRead({ program: { entry }, path }: Analysis, name: string): void {
  const { items, source } = entry.syntax;
  const nodes = allUnder(items);
  const read = [...entry.targets.keys(), ...nodes.flatMap(labelsOf), ...nodes.filter(({ kind }) => kind === "name")];
  const starts = new Set(read.map(({ span }) => span.start));
  const isSyntax = ["margo", "as", "from"].includes(name);
  const missed = tokenise(source).tokens.find(
    ({ image, startOffset }) => image === name && source.text[startOffset] !== '"' && !starts.has(startOffset),
  );
  if (missed && !isSyntax)
    refuse(`mend the mistake in ${path}, line ${positionAt(source, missed.startOffset).line}, first`);
}

/** A column or a revalued block is read after a dot, and the types do not always tell of what. */
function checkAllIsTraced({ program }: Analysis, specs: readonly Analysis[], declared: Identifier): void {
  const { name, span } = declared;
  const column = columnDeclaredBy(program, declared);
  const owner = column?.owners.at(-1);
  const start = owner?.kind === "block" || owner?.kind === "with" ? valueIn(owner.record, OPENING_VALUES) : undefined;
  if (start && start.kind !== "record")
    refuse(`\`start\` is not written out in this block, so rename \`${name}\` by hand`);
  const isTopLevel = program.modules.get(span.source.path)?.declarations.get(name)?.item.name === declared;
  if (!column && !isTopLevel) return;
  for (const each of specs.filter((other) => other.program.modules.has(span.source.path))) {
    const [doubt] = (column ? doubtfulColumns : doubtfulRevaluations)(each.program, name);
    if (!doubt) continue;
    const { line } = positionAt(doubt.span.source, doubt.span.start);
    refuse(`only evaluation can tell whether ${each.path}, line ${line}, means this \`${name}\`; rename it by hand`);
  }
}

function editsOf({ names }: Change, newText: string): TextEdit[] {
  return names.map(({ span }) => ({ range: rangeOf(span), newText }));
}

function errorsIn({ program }: Analysis): number {
  return program.diagnostics.filter(({ severity }) => severity === "error").length;
}

/** Makes the change on a copy, where the same places must still mean the same thing, and nothing else may break. */
function checkMeaningIsKept(spec: OpenSpec, changes: readonly Change[], declared: Identifier, newName: string): void {
  const trial = new Files(spec.files.platform);
  trial.folders = spec.files.folders;
  for (const [uri, buffer] of spec.files.buffers) trial.buffers.set(uri, buffer);
  const home = spec.files.uriOf(spec.analysis, declared.span.source);
  let start = declared.span.start;
  for (const change of changes) {
    const { uri, program } = change.analysis;
    const before = TextDocument.create(uri, "margo", 0, program.entry.syntax.source.text);
    trial.buffers.set(
      uri,
      TextDocument.create(uri, "margo", 0, TextDocument.applyEdits(before, editsOf(change, newName))),
    );
    const earlier = uri === home ? change.names.filter(({ span }) => span.start < declared.span.start) : [];
    for (const { span } of earlier) start += newName.length - (span.end - span.start);
  }
  for (const { analysis, names } of changes) {
    const after = trial.analyse(analysis.uri, trial.buffers.get(analysis.uri)?.getText() ?? "");
    if (
      spelledFrom(trial, after, newName, `${home}#${start}`).length === names.length &&
      errorsIn(after) <= errorsIn(analysis)
    )
      continue;
    const isTaken = occurrencesIn(analysis.program).some(({ identifier }) => identifier.name === newName);
    refuse(
      isTaken
        ? `\`${newName}\` already means something else in ${analysis.path}`
        : `this would change the meaning of ${analysis.path}`,
    );
  }
}

export function prepareRename(spec: OpenSpec, params: TextDocumentPositionParams): Range {
  return rangeOf(renameable(spec, params).identifier.span);
}

export function rename(spec: OpenSpec, params: RenameParams): WorkspaceEdit {
  const { files } = spec;
  const { spelling } = renameable(spec, params);
  const newName = params.newName.trim().normalize("NFC");
  if (newName === spelling.name) return { changes: {} };
  checkSpelling(newName);
  const key = keyOf(files, spec.analysis, spelling);
  const specs = specsMentioning(spec, [spelling.name]);
  checkAllIsTraced(spec.analysis, specs, spelling);
  const changes = specs
    .map((analysis) => ({ analysis, names: spelledFrom(files, analysis, spelling.name, key) }))
    .filter(({ names }) => names.length > 0);
  for (const { analysis } of changes) checkAllIsRead(analysis, spelling.name);
  checkMeaningIsKept(spec, changes, spelling, newName);
  return {
    changes: Object.fromEntries(changes.map((each) => [files.forClient(each.analysis.uri), editsOf(each, newName)])),
  };
}
