import type { ImportedName, ImportItem, Module } from "../ast.ts";
import type { Fix } from "../diagnostic.ts";
import { endOf, errorAt, replacing } from "../faults.ts";
import type { CheckedModule, Target } from "../program.ts";
import { standardModuleOf } from "../standard-modules.ts";
import type { Context } from "./context.ts";

/** `from` is absent where the module could not be read, which has been reported. */
export function resolveImport(
  { catalog, reporter }: Context,
  imported: ImportedName,
  from: CheckedModule | undefined,
): Target {
  const { name, span } = imported.name;
  const declaration = from?.declarations.get(name);
  if (from && !declaration) {
    const home = standardModuleOf(catalog, name);
    const elsewhere = from.scope.has(name)
      ? "it only imports that name; import it from where it is declared"
      : home && `it is in "${home}"`;
    const advice = elsewhere ? { hint: elsewhere } : reporter.adviseOn(imported.name, from.declarations, "it declares");
    reporter.report(errorAt(span, "unknown-import", `${from.syntax.source.name} does not declare \`${name}\``, advice));
  }
  return { kind: "import", imported, declaration };
}

/** Adds the name to one of these imports, or a new import below them. */
export function importFix(
  { source, version }: Module,
  imports: readonly ImportItem[],
  name: string,
  path: string,
): Fix {
  const title = `Import ${name} from ${path}`;
  const lastName = imports.findLast(({ from }) => from?.value === path)?.names.at(-1);
  if (lastName) return replacing(endOf(lastName.span), `, ${name}`, title);
  const statement = `import { ${name} } from "${path}"`;
  const lineEnd = /\r\n|\n/.exec(source.text.slice(0, 1000))?.[0] ?? "\n";
  const above = (imports.at(-1) ?? version)?.span;
  if (above) return replacing(endOf(above), lineEnd + statement, title);
  const start = source.text.startsWith("\ufeff") ? 1 : 0;
  return replacing({ source, start, end: start }, statement + lineEnd + lineEnd, title);
}

function removal({ names, span }: ImportItem, index: number): Fix {
  const title = "Remove the unused import";
  if (names.length === 1) {
    const lineEnd = /^[ \t]*(\r\n|\r|\n)/.exec(span.source.text.slice(span.end, span.end + 200))?.[0] ?? "";
    return replacing({ ...span, end: span.end + lineEnd.length }, "", title);
  }
  const own = names[index].span;
  const isLast = index === names.length - 1;
  return replacing(
    isLast ? { ...own, start: names[index - 1].span.end } : { ...own, end: names[index + 1].span.start },
    "",
    title,
  );
}

/** Every word outside the imports. The tree of a spec with syntax errors lacks some of its text. */
export function wordsOutsideImports({ source, items }: Module): Set<string> {
  const words = new Set<string>();
  const gather = (start: number, end?: number): void => {
    for (const [word] of source.text.slice(start, end).matchAll(/\p{XID_Continue}+/gu))
      words.add(word.normalize("NFC"));
  };
  let start = 0;
  for (const item of items.filter(({ kind }) => kind === "import")) {
    gather(start, item.span.start);
    start = item.span.end;
  }
  gather(start);
  return words;
}

/** `isUnused` is asked of each imported name as the file spells it. */
export function warnOfUnusedImports(
  { reporter }: Context,
  syntax: Module,
  isUnused: (name: string, imported: ImportedName) => boolean,
): void {
  for (const item of syntax.items) {
    if (item.kind !== "import" || reporter.isDamaged(item.span)) continue;
    item.names.forEach((imported, index) => {
      const { name } = imported.alias ?? imported.name;
      if (!isUnused(name, imported)) return;
      const message = `\`${name}\` is imported but never used`;
      const fix = removal(item, index);
      reporter.report({
        severity: "warning",
        code: "unused-import",
        message,
        hint: "remove it",
        span: imported.span,
        fix,
      });
    });
  }
}
