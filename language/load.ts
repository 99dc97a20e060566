import type { ImportItem, TextLiteral } from "./ast.ts";
import { describeCycle } from "./check/cycles.ts";
import { checkModule } from "./check/module.ts";
import { Reporter } from "./check/reporter.ts";
import type { Diagnostic, Finding } from "./diagnostic.ts";
import { errorAt, placed, replacing } from "./faults.ts";
import type { CheckedModule, Program } from "./program.ts";
import type { Catalog } from "./signature.ts";
import type { Source } from "./source.ts";
import { standardSources } from "./standard-modules.ts";
import { isRefused, type Parsed, parse } from "./syntax/parse.ts";
import { listed } from "./wording.ts";

export interface LoadOptions {
  readonly catalog: Catalog;
  /** The spec that `from` imports by this path, or why it cannot be read. Never asked for a `std/` module. */
  loadImport(path: string, from: Source): Source | Finding;
  /** Expressions that take the place of the entry's top-level values, by name. */
  readonly replacements?: ReadonlyMap<string, Source>;
  /** Lets an editor keep the trees of unchanged files. */
  readonly parse?: typeof parse;
}

/** A module that waits for its imports to be checked. */
interface Waiting {
  readonly parsed: Parsed;
  readonly remaining: ImportItem[];
  /** The `Source.path` behind each import followed so far. */
  readonly paths: Map<ImportItem, string>;
  readonly cyclesReported: Set<string>;
}

/** Walks the imports depth first, with a stack of its own so that a chain of any length fits. */
class Loader {
  private readonly reporter = new Reporter();
  private readonly modules = new Map<string, CheckedModule>();
  private readonly ranks = new Map<Source, number>();
  private readonly refused = new Set<string>();
  private readonly chain: Waiting[] = [];
  private readonly placeInChain = new Map<string, number>();

  constructor(private readonly options: LoadOptions) {}

  load(source: Source): Program {
    this.enter(source);
    for (;;) {
      const waiting = this.chain[this.chain.length - 1];
      const item = waiting.remaining.pop();
      if (item?.from) this.follow(waiting, item, item.from);
      if (item) continue;
      const entry = this.leave(waiting);
      if (this.chain.length === 0) return { entry, modules: this.modules, diagnostics: this.sortedDiagnostics() };
    }
  }

  /** File by file as they were reached, after any about replacements. */
  private sortedDiagnostics(): Diagnostic[] {
    const rank = ({ span }: Diagnostic): number => this.ranks.get(span.source) ?? -1;
    return this.reporter.diagnostics.sort((one, other) => rank(one) - rank(other) || one.span.start - other.span.start);
  }

  private enter(source: Source): void {
    const parsed = (this.options.parse ?? parse)(source);
    this.reporter.addSyntaxErrors(parsed.module.source, parsed.diagnostics);
    this.ranks.set(parsed.module.source, this.ranks.size);
    if (isRefused(parsed)) this.refused.add(source.path);
    const imports = isRefused(parsed) ? [] : parsed.module.items.filter((item) => item.kind === "import");
    this.placeInChain.set(source.path, this.chain.length);
    this.chain.push({ parsed, remaining: imports.reverse(), paths: new Map(), cyclesReported: new Set() });
  }

  private leave({ parsed, paths }: Waiting): CheckedModule {
    const { path } = parsed.module.source;
    this.chain.pop();
    this.placeInChain.delete(path);
    const imports = new Map<ImportItem, CheckedModule>();
    for (const [item, importedPath] of paths) {
      const imported = this.modules.get(importedPath);
      if (imported && !this.refused.has(importedPath)) imports.set(item, imported);
    }
    const { catalog } = this.options;
    const replacements = this.chain.length === 0 ? this.options.replacements : undefined;
    const checked = checkModule(parsed, { catalog, reporter: this.reporter, imports, replacements });
    this.modules.set(path, checked);
    return checked;
  }

  private follow(importer: Waiting, item: ImportItem, from: TextLiteral): void {
    const source = this.find(from);
    if (!source) return;
    const place = this.placeInChain.get(source.path);
    if (place === undefined) {
      importer.paths.set(item, source.path);
      if (!this.modules.has(source.path)) this.enter(source);
    } else if (!importer.cyclesReported.has(source.path)) {
      importer.cyclesReported.add(source.path);
      const length = this.chain.length - place;
      const cycle = describeCycle(length, (index) => this.chain[place + index].parsed.module.source.name);
      const message =
        length === 1 ? `${source.name} imports itself` : `these files import each other in a cycle: ${cycle}`;
      const hint = length === 1 ? "remove this import" : "move what they share into a file of its own";
      this.reporter.report(errorAt(from.span, "import-cycle", message, { hint }));
    }
  }

  private find({ value: path, span }: TextLiteral): Source | undefined {
    if (!/^std[/\\]/.test(path)) {
      const found = this.options.loadImport(path, span.source);
      if ("text" in found) return found;
      this.reporter.report(placed(found, span));
      return undefined;
    }
    const sources = standardSources(this.options.catalog);
    const source = sources.get(path.replaceAll("\\", "/"));
    if (source) return source;
    const near = this.reporter.nearest(path.replace(/\.margo$/, "."), sources);
    const message = `there is no module "${path}"`;
    this.reporter.report(
      errorAt(span, "unknown-module", message, {
        hint: `the modules are ${listed([...sources.keys()], "and")}`,
        ...(near !== undefined && { fix: replacing(span, `"${near}"`) }),
      }),
    );
    return undefined;
  }
}

/** Parses and checks a spec and all that it imports. It never throws for anything in their text. */
export function loadProgram(entry: Source, options: LoadOptions): Program {
  return new Loader(options).load(entry);
}
