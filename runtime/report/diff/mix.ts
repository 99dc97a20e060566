import type { BlockExpression, Field } from "../../../language/ast.ts";
import { freeNames } from "../../../language/free-names.ts";
import type { CheckedModule, Declaration, Program, Target } from "../../../language/program.ts";
import { textOf } from "../../../language/source.ts";
import { inDependencyOrder } from "../../evaluate/cell.ts";
import type { Host } from "../../evaluate/host.ts";
import { spendSteps } from "../../numerics/budget.ts";
import { bindingId, fieldId, fieldsOfBoth, fileId, type Inputs, nameId, type Sides } from "./inputs.ts";
import type { Side } from "./side.ts";

/** A declaration's text in a mix, with the keys that its names stand for. */
interface Choice {
  readonly declaration: Declaration;
  readonly targets: ReadonlyMap<string, string>;
}

class Cycle extends Error {}

/** The spec with some of its changed inputs new, and the rest still old. */
export class Mix {
  private readonly sides: Sides;
  private readonly inputs: Inputs;
  private readonly switched: ReadonlySet<string>;
  private readonly choices = new Map<string, Choice>();
  private readonly made = new Map<string, Declaration>();

  constructor(sides: Sides, inputs: Inputs, switched: ReadonlySet<string>) {
    this.sides = sides;
    this.inputs = inputs;
    this.switched = switched;
  }

  /** What has not changed is taken from the new side, so that every mix shares its cells. */
  private sideFor(id: string): Side {
    return this.inputs.has(id) && !this.switched.has(id) ? this.sides.old : this.sides.new;
  }

  private choose(key: string): Choice {
    const [before, after] = [this.sides.old.declarations.get(key), this.sides.new.declarations.get(key)];
    const own = (
      before && after ? this.sideFor(nameId(key)) : before ? this.sides.old : this.sides.new
    ).declarations.get(key) as Declaration;
    const both = before && after && fieldsOfBoth(before, after);
    const declaration = both ? this.withFields(key, after, both) : own;
    const file = key.slice(0, key.indexOf("\n"));
    const targets = new Map<string, string>();
    const replaced = declaration.revaluesFile
      ? [...(before?.references.keys() ?? []), ...(after?.references.keys() ?? [])]
      : [];
    for (const name of [...freeNames(declaration.value), ...replaced]) {
      const id = bindingId(file, name);
      const candidates =
        this.inputs.has(id) && before && after
          ? [this.sideFor(id)]
          : own === after
            ? [this.sides.new, this.sides.old]
            : [this.sides.old];
      const side = candidates.find((each) => each.declarations.get(key)?.references.has(name));
      if (side) targets.set(name, side.keyOf(side.declarations.get(key)?.references.get(name) as Declaration));
    }
    return { declaration, targets };
  }

  private withFields(key: string, after: Declaration, [was, is]: readonly Map<string, Field>[]): Declaration {
    const fields = [...new Set([...is.keys(), ...was.keys()])].flatMap(
      (name) => (this.sideFor(fieldId(key, name)) === this.sides.old ? was : is).get(name) ?? [],
    );
    if (fields.length === is.size && fields.every((field) => is.get(field.name.name) === field)) return after;
    const block = after.value as BlockExpression;
    const text = fields.map(({ span }) => `${span.source.path} ${textOf(span)}`).join("\n");
    return { ...after, value: { ...block, record: { ...block.record, fields } }, text };
  }

  private declarationFor(start: string): Declaration {
    const open = (key: string): Iterable<string> => {
      if (this.choices.has(key)) throw new Cycle();
      spendSteps(100);
      this.choices.set(key, this.choose(key));
      return this.choices.get(key)?.targets.values() ?? [];
    };
    inDependencyOrder(
      start,
      open,
      (key) => this.made.has(key),
      (key) => {
        const { declaration, targets } = this.choices.get(key) as Choice;
        const references = new Map([...targets].map(([name, target]) => [name, this.made.get(target) as Declaration]));
        this.made.set(key, { ...declaration, references });
      },
    );
    return this.made.get(start) as Declaration;
  }

  /** A sensitivity looks its names up in its file, so it needs every module as it is in this mix. */
  private modules(): Map<string, CheckedModule> {
    const modules = new Map<string, CheckedModule>();
    for (const side of [this.sides.old, this.sides.new]) {
      for (const [path, module] of side.evaluation.program.modules) {
        const mixed = (declaration: Declaration): Declaration => this.declarationFor(side.keyOf(declaration));
        const retarget = (target: Target): Target =>
          "declaration" in target && target.declaration
            ? { ...target, declaration: mixed(target.declaration) }
            : target;
        modules.set(path, {
          ...module,
          assertions: [],
          declarations: new Map([...module.declarations].map(([name, declaration]) => [name, mixed(declaration)])),
          scope: new Map([...module.scope].map(([name, target]) => [name, retarget(target)])),
        });
      }
    }
    return modules;
  }

  /** A program of that one declaration. Undefined where old and new expressions refer to each other in a circle. */
  programFor(key: string): Program | undefined {
    try {
      const declaration = this.declarationFor(key);
      const modules = [...this.made.values()].some(({ revaluesFile }) => revaluesFile) ? this.modules() : new Map();
      const declarations = new Map([[declaration.name, declaration]]);
      return {
        entry: { ...this.sides.new.evaluation.program.entry, declarations, assertions: [] },
        modules,
        diagnostics: [],
      };
    } catch (error) {
      if (error instanceof Cycle) return undefined;
      throw error;
    }
  }

  host(): Host {
    return {
      nameOf: (path) => path,
      read: (path, mostBytes) => {
        const asker = path.startsWith("old/") ? this.sides.old : this.sides.new;
        const key = asker.fileKey(path);
        const file = this.sideFor(fileId(key)).files.get(key) ?? this.sides.old.files.get(key);
        return file?.bytes ?? asker.host.read(path, mostBytes);
      },
    };
  }
}

/** The changed inputs that a declaration can depend on, through its old expressions or its new. */
export function inputsBehind(start: string, sides: Sides, inputs: Inputs): string[] {
  const keys = new Set([start]);
  const ids = new Set<string>();
  for (const key of keys) {
    for (const side of [sides.old, sides.new]) {
      const declaration = side.declarations.get(key);
      if (!declaration) continue;
      if (declaration.revaluesFile) return [...inputs.keys()];
      const { value, references } = declaration;
      ids.add(nameId(key));
      for (const { name } of value.kind === "block" ? value.record.fields : []) ids.add(fieldId(key, name.name));
      for (const name of freeNames(value)) ids.add(bindingId(key.slice(0, key.indexOf("\n")), name));
      for (const path of side.evaluation.cellOf(declaration).files.keys()) ids.add(fileId(side.fileKey(path)));
      for (const target of references.values()) keys.add(side.keyOf(target));
    }
  }
  return [...ids].filter((id) => inputs.has(id));
}
