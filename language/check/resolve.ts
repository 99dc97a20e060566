import type { Expression, Identifier, NameExpression, RecordExpression, Step } from "../ast.ts";
import { errorAt } from "../faults.ts";
import type { Declaration, Target } from "../program.ts";
import type { Context } from "./context.ts";

/** Where an unknown name stands, for the sake of advice. */
export interface Surroundings {
  readonly locals: ReadonlyMap<string, Identifier>;
  /** The innermost record around it. */
  readonly record?: RecordExpression;
  /** The field or argument whose whole value it is. */
  readonly label?: string;
}

export interface Names {
  readonly scope: ReadonlyMap<string, Target>;
  /** Told of each use of a top-level name. */
  used(target: Target): void;
  unknown(name: NameExpression, surroundings: Surroundings): void;
}

/** Finds what each name in one top-level expression stands for. */
class Resolver {
  readonly references = new Map<string, Declaration>();
  private readonly locals = new Map<string, Identifier>();
  private record: RecordExpression | undefined;

  constructor(
    private readonly context: Context,
    private readonly names: Names,
    private readonly owner: Declaration | undefined,
  ) {}

  visit(expression: Expression, label?: string): void {
    switch (expression.kind) {
      case "name":
        this.resolve(expression, label);
        break;
      case "parenthesised":
        this.visit(expression.inner);
        break;
      case "prefix":
        this.visit(expression.operand);
        break;
      case "list":
        for (const item of expression.items) this.visit(item);
        break;
      case "comprehension":
        this.visit(expression.list);
        this.visitUnder([expression.variable], expression.body, expression.filter);
        break;
      case "lambda":
        this.visitUnder(expression.parameters, expression.body);
        break;
      case "record":
      case "block":
        this.visitFields(expression.kind === "block" ? expression.record : expression);
        break;
      case "operation":
        this.visit(expression.first);
        for (const { operand } of expression.rest) this.visit(operand);
        break;
      case "if":
        for (const { condition, value } of expression.branches) {
          this.visit(condition);
          this.visit(value);
        }
        this.visit(expression.otherwise);
        break;
      case "postfix":
        this.visit(expression.target);
        for (const step of expression.steps) this.visitStep(step);
    }
  }

  private visitStep(step: Step): void {
    if (step.kind === "call") for (const { name, value } of step.arguments) this.visit(value, name?.name);
    else if (step.kind === "index") this.visit(step.index);
    else if (step.kind === "with") this.visitFields(step.record);
  }

  private visitFields(record: RecordExpression): void {
    const outer = this.record;
    this.record = record;
    for (const { name, value } of record.fields) this.visit(value, name.name);
    this.record = outer;
  }

  private visitUnder(binders: readonly Identifier[], body: Expression, filter?: Expression): void {
    const hidden = new Map<string, Identifier | undefined>();
    for (const binder of binders) {
      const { name, span } = binder;
      if (!hidden.has(name)) hidden.set(name, this.locals.get(name));
      else this.context.reporter.report(errorAt(span, "duplicate-name", `two parameters are called \`${name}\``));
      this.locals.set(name, binder);
      this.context.targets.set(binder, { kind: "local", binder });
    }
    this.visit(body);
    if (filter) this.visit(filter);
    for (const [name, binder] of hidden) {
      if (binder) this.locals.set(name, binder);
      else this.locals.delete(name);
    }
  }

  private lookUp(name: string): Target | undefined {
    const binder = this.locals.get(name);
    if (binder) return { kind: "local", binder };
    const declared = this.names.scope.get(name);
    const isOwn = declared?.kind === "declaration" && declared.declaration === this.owner;
    const entry = declared && !isOwn ? undefined : this.context.catalog.names.get(name);
    return entry ? { kind: "library", entry } : declared;
  }

  private resolve(use: NameExpression, label: string | undefined): void {
    const target = this.lookUp(use.name);
    if (!target) {
      this.names.unknown(use, { locals: this.locals, record: this.record, label });
      return;
    }
    this.context.targets.set(use, target);
    if (target.kind === "local" || target.kind === "library") return;
    this.names.used(target);
    if (target.declaration) this.references.set(use.name, target.declaration);
    else this.context.reporter.faults++;
  }
}

/** Records each name's target, and gives the top-level names used. `owner` is the declaration whose value this is. */
export function resolveNames(
  context: Context,
  names: Names,
  value: Expression,
  owner?: Declaration,
): Map<string, Declaration> {
  const resolver = new Resolver(context, names, owner);
  resolver.visit(value);
  return resolver.references;
}
