import type { Expression, Postfix, Step } from "../../language/ast.ts";
import type { CheckedModule } from "../../language/program.ts";
import { type Span, textOf } from "../../language/source.ts";
import { allUnder, type Trail, type TreeNode } from "./tree.ts";

// The evaluation thread can give the value of any expression that means the same at the top level of its spec.

function isSelfContained({ targets, scope }: CheckedModule, nodes: readonly TreeNode[], span: Span): boolean {
  return allUnder(nodes).every((node) => {
    if (node.kind !== "name") return node.kind !== "invalid";
    const target = targets.get(node);
    if (target?.kind === "local") return target.binder.span.start >= span.start && target.binder.span.end <= span.end;
    return target?.kind === "library" ? !scope.has(node.name) : target !== undefined && scope.get(node.name) === target;
  });
}

/** Its text, unless it reads a parameter or a loop's variable from outside. */
export function standaloneText(module: CheckedModule, expression: Expression): string | undefined {
  return isSelfContained(module, [expression], expression.span) ? textOf(expression.span) : undefined;
}

/** A postfix up to one of its steps, which it leaves out. */
export function upTo(postfix: Postfix, step: Step | undefined): Postfix {
  const steps = step ? postfix.steps.slice(0, postfix.steps.indexOf(step)) : postfix.steps;
  return { ...postfix, steps, span: { ...postfix.span, end: (steps.at(-1) ?? postfix.target).span.end } };
}

/** As `standaloneText`, but a loop's variable at its start stands for the first item, which has the same members. */
export function sampleText(module: CheckedModule, trail: Trail, expression: Expression): string | undefined {
  const [head, steps] = expression.kind === "postfix" ? [expression.target, expression.steps] : [expression, []];
  const target = head.kind === "name" ? module.targets.get(head) : undefined;
  if (target?.kind !== "local") return standaloneText(module, expression);
  const depth = trail.findIndex((node) => node.kind === "comprehension" && node.variable === target.binder);
  const loop = trail[depth];
  const rest = { ...expression.span, start: head.span.end };
  if (loop?.kind !== "comprehension" || !isSelfContained(module, steps, rest)) return undefined;
  const list = sampleText(module, trail.slice(0, depth), loop.list);
  return list && `(${list})[1]${textOf(rest)}`;
}
