import type { Expression, Step } from "../../../language/ast.ts";
import { freeNames, partsOf } from "../../../language/free-names.ts";

/** A top-level name in an expression, with the members and literal positions that are read from it there. */
export interface Mention {
  readonly name: string;
  readonly steps: string;
}

function stepsText(steps: readonly Step[]): string {
  let text = "";
  for (const step of steps) {
    if (step.kind === "member") text += `.${step.name.name}`;
    else if (step.kind === "index" && step.index.kind === "number") text += `[${step.index.value}]`;
    else break;
  }
  return text;
}

/** In the order written, each once. */
export function mentionsIn(root: Expression): Mention[] {
  const found = new Map<string, Mention>();
  const visit = (expression: Expression, free: ReadonlySet<string>): void => {
    const head = expression.kind === "postfix" ? expression.target : expression;
    if (head.kind === "name" && free.has(head.name)) {
      const steps = expression.kind === "postfix" ? stepsText(expression.steps) : "";
      found.set(head.name + steps, { name: head.name, steps });
    }
    const bindsNames = expression.kind === "lambda" || expression.kind === "comprehension";
    const inner = bindsNames ? new Set([...freeNames(expression)].filter((name) => free.has(name))) : free;
    for (const part of partsOf(expression)) if (part !== head || head.kind !== "name") visit(part, inner);
  };
  visit(root, freeNames(root));
  return [...found.values()];
}
