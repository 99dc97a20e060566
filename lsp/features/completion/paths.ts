import { CompletionItemKind } from "vscode-languageserver";
import type { ImportItem } from "../../../language/ast.ts";
import { resolvePath } from "../../../runtime/evaluate/host.ts";
import { loadSpec } from "../../../runtime/evaluate/load.ts";
import { DomainError } from "../../../runtime/numerics/domain-error.ts";
import type { OpenSpec } from "../../open-spec.ts";
import { describeDeclaration } from "../../reading/describe.ts";
import type { Focus } from "../../reading/focus.ts";
import { standardNames } from "../../reading/standard-names.ts";
import { inQuotes } from "./members.ts";
import type { Offer } from "./offer.ts";

export const SPEC_FILES = /\.margo$/i;
export const DATA_FILES = /\.(csv|tsv|txt|xlsx)$/i;

/** Undefined where the root rule forbids it. */
function folderOf(written: string, from: string): string | undefined {
  try {
    return resolvePath(`${written}_`, from).slice(0, -1);
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}

/** What is in the folder typed so far. */
export function pathOffers(spec: OpenSpec, { surroundings, start, at, cursor }: Focus, wanted: RegExp): Offer[] {
  const { root, path } = surroundings;
  const textStart = start + at + 1;
  const written = spec.document
    .getText()
    .slice(textStart, cursor)
    .replace(/[^\\/]*$/, "");
  const folder = folderOf(written, path);
  if (root === undefined || folder === undefined) return [];
  return spec.files
    .list(root, folder)
    .filter(({ name, isFolder }) => isFolder || (wanted.test(name) && folder + name !== path))
    .map(({ name, isFolder }) => {
      const label = isFolder ? `${name}/` : name;
      const kind = isFolder ? CompletionItemKind.Folder : CompletionItemKind.File;
      return { label, kind, text: inQuotes(label), from: textStart + written.length, rank: isFolder ? 1 : 0 };
    });
}

export function moduleOffers(): Offer[] {
  return [...standardNames()].map(([label, declarations]) => {
    const detail = declarations.map(({ name }) => name).join(", ");
    return { label, kind: CompletionItemKind.Module, detail, rank: 2 };
  });
}

/** What the imported file declares; while there is no path, what any `std/` module does. */
export function importedNameOffers(spec: OpenSpec, { surroundings }: Focus, { from, names }: ImportItem): Offer[] {
  const { root, path } = surroundings;
  const text = `import { _ } from "${inQuotes(from?.value ?? "")}"`;
  const [module] = loadSpec({ path, name: path, text }, spec.files.hostOf(root)).entry.imports.values();
  const declarations = from?.value ? [...(module?.declarations.values() ?? [])] : [...standardNames().values()].flat();
  const written = new Set(names.map(({ name }) => name.name));
  return declarations
    .filter(({ name }) => !written.has(name))
    .map((declaration) => ({
      label: declaration.name,
      kind: declaration.type.kind === "function" ? CompletionItemKind.Function : CompletionItemKind.Variable,
      detail: declaration.item.span.source.name,
      doc: describeDeclaration(declaration),
    }));
}
