import type { Expression, Operator, Term } from "../ast.ts";
import { type Span, spanning } from "../source.ts";

const comparison = 4;
const power = 8;
const prefixPrecedence = { not: 3, "-": 7 };

const precedence: Readonly<Record<Operator, number>> = {
  or: 1,
  and: 2,
  "==": comparison,
  "!=": comparison,
  "<": comparison,
  "<=": comparison,
  ">": comparison,
  ">=": comparison,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  "^": power,
};

interface OpenRun {
  readonly level: number;
  readonly first: Expression;
  readonly rest: Term[];
  operator: Operator;
  operatorSpan: Span;
}

interface OpenPrefix {
  readonly level: number;
  readonly prefix: "-" | "not";
  readonly span: Span;
}

/** Builds the tree for operators read in one flat loop; a grammar rule per precedence would overflow the stack. */
export class OperatorStack {
  private readonly open: (OpenRun | OpenPrefix)[] = [];
  /** The levels of nesting that unfinished prefixes and powers add. */
  nesting = 0;

  get isEmpty(): boolean {
    return this.open.length === 0;
  }

  pushPrefix(prefix: "-" | "not", span: Span): void {
    this.open.push({ level: prefixPrecedence[prefix], prefix, span });
    this.nesting++;
  }

  /** Returns false if this chains two comparisons. */
  pushInfix(left: Expression, operator: Operator, operatorSpan: Span): boolean {
    const level = precedence[operator];
    const operand = this.finish(left, level);
    const run = this.open.at(-1);
    if (level !== power && run?.level === level && "rest" in run) {
      run.rest.push({ operator: run.operator, operatorSpan: run.operatorSpan, operand });
      run.operator = operator;
      run.operatorSpan = operatorSpan;
      return level !== comparison;
    }
    this.open.push({ level, first: operand, rest: [], operator, operatorSpan });
    if (level === power) this.nesting++;
    return true;
  }

  /** Ends, with their last operand, all the operators that bind more tightly than `level`. */
  finish(last: Expression, level = 0): Expression {
    let operand = last;
    for (let top = this.open.at(-1); top && top.level > level; top = this.open.at(-1)) {
      this.open.pop();
      if ("prefix" in top || top.level === power) this.nesting--;
      if ("prefix" in top) {
        operand = { kind: "prefix", operator: top.prefix, operand, span: spanning(top.span, operand.span) };
      } else {
        const { first, rest, operator, operatorSpan } = top;
        rest.push({ operator, operatorSpan, operand });
        operand = { kind: "operation", first, rest, span: spanning(first.span, operand.span) };
      }
    }
    return operand;
  }
}
