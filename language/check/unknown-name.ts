import type { ImportItem, Module, NameExpression } from "../ast.ts";
import { type Advice, didYouMean, errorAt, replacing } from "../faults.ts";
import type { Target } from "../program.ts";
import type { Catalog } from "../signature.ts";
import { standardModuleOf } from "../standard-modules.ts";
import type { Context } from "./context.ts";
import { importFix } from "./imports.ts";
import { choicesOf } from "./literals.ts";
import type { Surroundings } from "./resolve.ts";

function isChoice({ names, blocks }: Catalog, label: string, text: string): boolean {
  const forms = [...names.values()].flatMap((entry) => (entry.kind === "function" ? entry.forms : []));
  const inputs = [
    ...forms.flatMap((form) => form.parameters),
    ...[...blocks.values()].flatMap((block) => block.fields),
  ];
  return inputs.some((input) => input.name === label && choicesOf(input)?.includes(text));
}

/** Explains the names of one module that stand for nothing. */
export class UnknownNames {
  /** The top-level names that were offered as what was meant. */
  readonly suggested = new Set<string>();
  private readonly spellings = new Map<string, string | undefined>();
  private readonly imports: readonly ImportItem[];

  constructor(
    private readonly context: Context,
    private readonly syntax: Module,
    private readonly scope: ReadonlyMap<string, Target>,
  ) {
    this.imports = syntax.items.filter((item) => item.kind === "import");
  }

  report(use: NameExpression, surroundings: Surroundings): void {
    const { catalog, reporter } = this.context;
    const { name, span } = use;
    // `let a = liability b {…}` has its one error at `b`, and `[x for in xs]` at the missing name.
    const isKindBeforeName = catalog.blocks.has(name) && reporter.isDamaged({ ...span, end: span.end + 2 });
    if (isKindBeforeName || surroundings.locals.has("")) reporter.faults++;
    else reporter.report(errorAt(span, "unknown-name", `\`${name}\` is not defined`, this.advise(use, surroundings)));
  }

  private advise({ name, span }: NameExpression, { locals, record, label }: Surroundings): Advice {
    const { catalog, reporter } = this.context;
    const path = standardModuleOf(catalog, name);
    if (path !== undefined) {
      const hint = `add \`import { ${name} } from "${path}"\``;
      const isFixable = span.source === this.syntax.source && reporter.afford(this.imports.length);
      return isFixable ? { hint, fix: importFix(this.syntax, this.imports, name, path) } : { hint };
    }
    if (label !== undefined && reporter.afford(catalog.names.size) && isChoice(catalog, label, name)) {
      return { hint: `did you mean the text "${name}"?`, fix: replacing(span, `"${name}"`) };
    }
    const hasSiblings = record && reporter.afford(record.fields.length) && name !== label;
    if (hasSiblings && record.fields.some((field) => field.name.name === name)) {
      return { hint: "a field cannot read the fields beside it; give the value a name with `let`" };
    }
    if (catalog.blocks.has(name)) return { hint: `it is a kind of block, written \`${name} { … }\`` };
    if (name.toLowerCase() === "if") return { hint: "a choice is written `if … then … else …`" };
    const near = reporter.nearest(name, locals) ?? this.nearestInFile(name);
    return near === undefined ? {} : didYouMean(span, near);
  }

  private nearestInFile(name: string): string | undefined {
    if (!this.spellings.has(name)) {
      const { catalog, reporter } = this.context;
      const near = reporter.nearest(name, this.scope, catalog.names, new Set(["true", "false"]));
      if (near !== undefined) this.suggested.add(near);
      this.spellings.set(name, near);
    }
    return this.spellings.get(name);
  }
}
