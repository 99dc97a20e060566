import type { AssertItem, Expression, Identifier, ImportItem, LetItem, Module } from "../ast.ts";
import { errorAt } from "../faults.ts";
import type { Assertion, CheckedModule, Declaration, Target } from "../program.ts";
import type { Catalog } from "../signature.ts";
import type { Source } from "../source.ts";
import { isRefused, type Parsed, parseExpression } from "../syntax/parse.ts";
import { booleanType, unknownType } from "../types.ts";
import type { Context } from "./context.ts";
import { dependencyOrder, findCycle } from "./cycles.ts";
import { createContext } from "./expression.ts";
import { resolveImport, warnOfUnusedImports, wordsOutsideImports } from "./imports.ts";
import { checkType } from "./inputs.ts";
import type { Reporter } from "./reporter.ts";
import { type Names, resolveNames } from "./resolve.ts";
import { UnknownNames } from "./unknown-name.ts";

type Draft = { -readonly [Key in keyof Declaration]: Declaration[Key] };

export interface ModuleInputs {
  readonly catalog: Catalog;
  readonly reporter: Reporter;
  /** The imports that could be read, already checked. */
  readonly imports: ReadonlyMap<ImportItem, CheckedModule>;
  readonly replacements?: ReadonlyMap<string, Source>;
}

/** Declares a module's names, resolves every use of one, then types each declaration after those that it uses. */
class ModuleChecker {
  private readonly context: Context;
  private readonly syntax: Module;
  private readonly scope = new Map<string, Target>();
  private readonly declaredAt = new Map<string, Identifier>();
  private readonly declarations = new Map<string, Draft>();
  /** Those that could not have their name too. */
  private readonly drafts: Draft[] = [];
  private readonly used = new Set<Target>();
  private readonly unknownNames: UnknownNames;
  private readonly names: Names;

  constructor(
    private readonly parsed: Parsed,
    private readonly inputs: ModuleInputs,
  ) {
    this.syntax = parsed.module;
    this.context = createContext(inputs.catalog, inputs.reporter, this.declarations);
    this.unknownNames = new UnknownNames(this.context, this.syntax, this.scope);
    this.names = {
      scope: this.scope,
      used: (target) => this.used.add(target),
      unknown: (name, surroundings) => this.unknownNames.report(name, surroundings),
    };
  }

  check(): CheckedModule {
    const { syntax, scope, declarations, context } = this;
    const checked = {
      syntax,
      scope,
      declarations,
      imports: this.inputs.imports,
      targets: context.targets,
      types: context.types,
    };
    if (isRefused(this.parsed)) {
      for (const item of syntax.items) if (item.kind === "let") declarations.set(item.name.name, draftOf(item, true));
      return { ...checked, assertions: [] };
    }
    for (const item of syntax.items) {
      if (item.kind === "let") this.declare(item);
      else if (item.kind === "import") this.import(item);
    }
    for (const [name, source] of this.inputs.replacements ?? []) this.replace(name, source);
    for (const draft of this.drafts) {
      draft.broken =
        this.finds(() => {
          Object.assign(draft, resolveNames(context, this.names, draft.value, draft));
        }) || draft.broken;
    }
    for (const group of dependencyOrder(this.drafts)) this.checkGroup(group);
    const assertions = syntax.items.filter((item) => item.kind === "assert").map((item) => this.checkAssertion(item));
    this.warnOfUnused();
    return { ...checked, assertions };
  }

  /** Whether this work meets an error. */
  private finds(work: () => void): boolean {
    const before = this.context.reporter.faults;
    work();
    return this.context.reporter.faults > before;
  }

  /** Gives a name its meaning, and returns false if it has one. Then neither can be trusted. */
  private bind(identifier: Identifier, target: Target): boolean {
    const { name, span } = identifier;
    this.context.targets.set(identifier, target);
    const first = this.declaredAt.get(name);
    if (name === "") return false;
    if (!first) {
      this.declaredAt.set(name, identifier);
      this.scope.set(name, target);
      return true;
    }
    const earlier = this.scope.get(name);
    const verb = earlier?.kind === "import" ? "imported" : "declared";
    const hint = [earlier?.kind, target.kind].includes("import")
      ? "import it under another name with `as`"
      : "a name has one value; choose another name";
    const related = [{ span: first.span, message: `it is first ${verb} here` }];
    this.context.reporter.report(errorAt(span, "duplicate-name", `\`${name}\` is already ${verb}`, { hint, related }));
    if (earlier?.kind === "import") this.scope.set(name, { kind: "import", imported: earlier.imported });
    const declaration = this.declarations.get(name);
    if (declaration) declaration.broken = true;
    return false;
  }

  private declare(item: LetItem): void {
    const declaration = draftOf(item, this.context.reporter.isDamaged(item.span));
    this.drafts.push(declaration);
    if (this.bind(item.name, { kind: "declaration", declaration })) this.declarations.set(item.name.name, declaration);
    else declaration.broken = true;
  }

  private import(item: ImportItem): void {
    for (const imported of item.names) {
      const target = resolveImport(this.context, imported, this.inputs.imports.get(item));
      this.context.targets.set(imported.name, target);
      this.bind(imported.alias ?? imported.name, target);
    }
  }

  private replace(name: string, source: Source): void {
    const { reporter } = this.context;
    const draft = this.declarations.get(name);
    if (!draft) {
      const hint = this.scope.has(name)
        ? "it is imported, and only the spec's own names can be set"
        : reporter.adviseOn({ name, span: { source, start: 0, end: 0 } }, this.declarations, "it declares").hint;
      const message = `${this.syntax.source.name} does not declare \`${name}\``;
      reporter.report(errorAt({ source, start: 0, end: source.text.length }, "unknown-name", message, { hint }));
      return;
    }
    this.noteUses(draft.value, draft);
    const { expression, diagnostics } = parseExpression(source);
    reporter.addSyntaxErrors(source, diagnostics);
    draft.value = expression;
    draft.broken ||= diagnostics.length > 0;
  }

  /** An import that only a replaced value uses is still used. */
  private noteUses(value: Expression, owner: Draft): void {
    resolveNames(this.context, { ...this.names, unknown: () => undefined }, value, owner);
  }

  private checkGroup(group: readonly Draft[]): void {
    const { reporter } = this.context;
    const cycle = findCycle(group);
    if (cycle) {
      reporter.report(cycle);
      for (const draft of group) draft.broken = true;
    }
    for (const draft of group) {
      const isDoubtful = draft.broken && draft.value.kind !== "block";
      const failed = this.finds(() => {
        const type = this.context.typeOf(draft.value);
        if (!isDoubtful) draft.type = draft.broken && type.kind === "block" ? { kind: "block", name: type.name } : type;
      });
      draft.broken ||= failed;
    }
  }

  private checkAssertion(item: AssertItem): Assertion {
    const { context } = this;
    const value = item.condition;
    const before = context.reporter.faults;
    const resolved = resolveNames(context, this.names, value);
    context.typeOf(value);
    const isDamaged = context.reporter.isDamaged(item.span);
    if (!isDamaged) checkType(context, "an assertion", value, booleanType);
    return { item, value, ...resolved, broken: isDamaged || context.reporter.faults > before };
  }

  private warnOfUnused(): void {
    let words: ReadonlySet<string> | undefined;
    warnOfUnusedImports(this.context, this.syntax, (name, imported) => {
      const target = this.scope.get(name);
      if (target?.kind !== "import" || target.imported !== imported || !target.declaration) return false;
      if (this.used.has(target) || this.unknownNames.suggested.has(name)) return false;
      if (this.parsed.diagnostics.length > 0) words ??= wordsOutsideImports(this.syntax);
      return !words?.has(name);
    });
  }
}

function draftOf(item: LetItem, broken: boolean): Draft {
  return { name: item.name.name, item, value: item.value, references: new Map(), broken, type: unknownType };
}

export function checkModule(parsed: Parsed, inputs: ModuleInputs): CheckedModule {
  return new ModuleChecker(parsed, inputs).check();
}
