import type { Expression, Identifier, NameExpression, RecordExpression, Step } from "../ast.ts";
import { errorAt } from "../faults.ts";
import { type FormulaScope, formulaScopeOf } from "../formula-scope.ts";
import { freeNames } from "../free-names.ts";
import type { Declaration, Resolved, Target } from "../program.ts";
import type { Context } from "./context.ts";
import { CYCLE_ADVICE, formulaFaults } from "./formulas.ts";

/** Where an unknown name stands, for the sake of advice. */
export interface Surroundings {
  readonly locals: ReadonlyMap<string, Target>;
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

/** A name with its meaning inside an expression; without one, it means what it does at the top level. */
type Local = readonly [name: string, target: Target | undefined];

/** Finds what each name in one top-level expression stands for. */
class Resolver {
  readonly references = new Map<string, Declaration>();
  revaluesFile = false;
  private readonly locals = new Map<string, Target>();
  private record: RecordExpression | undefined;
  /** The name of the formula being visited. */
  private formula: string | undefined;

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
        this.visitFields(expression);
        break;
      case "block":
        if (this.context.catalog.blocks.get(expression.blockKind.name)?.revalues) this.visitReplaced(expression.record);
        this.visitFields(
          expression.record,
          formulaScopeOf(this.context.catalog, expression.record, expression.blockKind.name),
        );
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

  /** Each field of a sensitivity is named after the top-level name that it replaces. */
  private visitReplaced({ fields }: RecordExpression): void {
    this.revaluesFile = true;
    const { reporter, targets } = this.context;
    for (const { name } of fields) {
      const target = this.names.scope.get(name.name);
      if (target) {
        targets.set(name, target);
        this.use(name.name, target);
      } else {
        const advice = reporter.adviseOn(name, this.names.scope, "the spec has");
        reporter.report(errorAt(name.span, "unknown-name", `there is no \`let ${name.name}\` to replace`, advice));
      }
    }
  }

  private visitStep(step: Step): void {
    if (step.kind === "call") for (const { name, value } of step.arguments) this.visit(value, name?.name);
    else if (step.kind === "index") this.visit(step.index);
    else if (step.kind === "with") this.visitChanges(step.record);
  }

  /** Only evaluation knows whether these are formulas or a plain record's fields, so the file's names stay at hand. */
  private visitChanges(record: RecordExpression): void {
    const formulas = formulaScopeOf(this.context.catalog, record);
    for (const name of formulas ? freeNames(formulas.field.value) : []) {
      const target = this.lookUp(name);
      if (target && "declaration" in target && target.declaration !== this.owner) this.use(name, target);
    }
    this.visitFields(record, formulas);
  }

  private visitFields(record: RecordExpression, formulas?: FormulaScope): void {
    const outer = this.record;
    this.record = record;
    for (const field of record.fields) {
      if (field === formulas?.field) this.visitFormulas(formulas);
      else this.visit(field.value, field.name.name);
    }
    this.record = outer;
  }

  private visitFormulas(scope: FormulaScope): void {
    for (const fault of formulaFaults(scope)) this.context.reporter.report(fault);
    const { value } = scope.field;
    if (value.kind !== "record") {
      this.visit(value);
      return;
    }
    const { formula } = this;
    const siblings = value.fields.map(({ name }): Local => [name.name, this.declareLocal(name)]);
    const provided = scope.provided.map((entry): Local => [entry.name, { kind: "library", entry }]);
    const outer = new Map(this.locals);
    this.under([...siblings, ...provided], () => {
      for (const { name, value: expression } of value.fields) {
        this.formula = name.name;
        this.under([[name.name, outer.get(name.name)]], () => this.visit(expression));
      }
    });
    this.formula = formula;
  }

  private declareLocal(binder: Identifier): Target {
    const target: Target = { kind: "local", binder };
    this.context.targets.set(binder, target);
    return target;
  }

  private under(locals: readonly Local[], visit: () => void): void {
    const define = ([name, target]: Local): void => {
      if (target) this.locals.set(name, target);
      else this.locals.delete(name);
    };
    const hidden = locals.map(([name]): Local => [name, this.locals.get(name)]);
    locals.forEach(define);
    visit();
    hidden.forEach(define);
  }

  private visitUnder(binders: readonly Identifier[], body: Expression, filter?: Expression): void {
    const seen = new Set<string>();
    for (const { name, span } of binders) {
      if (seen.has(name))
        this.context.reporter.report(errorAt(span, "duplicate-name", `two parameters are called \`${name}\``));
      seen.add(name);
    }
    this.under(
      binders.map((binder): Local => [binder.name, this.declareLocal(binder)]),
      () => {
        this.visit(body);
        if (filter) this.visit(filter);
      },
    );
  }

  private lookUp(name: string): Target | undefined {
    const local = this.locals.get(name);
    if (local) return local;
    const declared = this.names.scope.get(name);
    const isOwn = declared?.kind === "declaration" && declared.declaration === this.owner;
    const entry = declared && !isOwn ? undefined : this.context.catalog.names.get(name);
    return entry ? { kind: "library", entry } : declared;
  }

  private resolve(use: NameExpression, label: string | undefined): void {
    const target = this.lookUp(use.name);
    if (!target && use.name === this.formula) {
      const message = `\`${use.name}\` is defined in terms of itself`;
      this.context.reporter.report(errorAt(use.span, "cycle", message, { hint: CYCLE_ADVICE }));
      return;
    }
    if (!target) {
      this.names.unknown(use, { locals: this.locals, record: this.record, label });
      return;
    }
    this.context.targets.set(use, target);
    this.use(use.name, target);
  }

  private use(name: string, target: Target): void {
    if (target.kind === "local" || target.kind === "library") return;
    this.names.used(target);
    if (target.declaration) this.references.set(name, target.declaration);
    else this.context.reporter.faults++;
  }
}

/** Records each name's target, and gives the top-level names used. `owner` is the declaration whose value this is. */
export function resolveNames(
  context: Context,
  names: Names,
  value: Expression,
  owner?: Declaration,
): Pick<Resolved, "references" | "revaluesFile"> {
  const resolver = new Resolver(context, names, owner);
  resolver.visit(value);
  return { references: resolver.references, revaluesFile: resolver.revaluesFile };
}
