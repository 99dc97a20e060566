import type { IOrAlt, IToken, ParserMethod } from "chevrotain";
import type * as ast from "../ast.ts";
import { replacing } from "../faults.ts";
import { BracketGrammar } from "./bracket-grammar.ts";
import { OperatorStack } from "./precedence.ts";
import * as t from "./tokens.ts";
import { breaksOff } from "./unexpected.ts";

const choiceAdvice = { hint: "a choice is written `if … then … else …`" };

/**
 * expr    = lambda | "if" expr "then" expr "else" expr | operators over postfix
 * lambda  = (NAME | "(" NAME ("," NAME)* ")") "=>" expr
 * postfix = primary (arguments | "." NAME | "[" expr "]" | "with" record)*
 * primary = NUMBER | TEXT | "true" | "false" | NAME | NAME record | list | record | "(" expr ")"
 */
export abstract class ExpressionGrammar extends BracketGrammar {
  private readonly continuesLine = (): boolean => !breaksOff(this.source, this.peek());

  readonly expression: ParserMethod<[], ast.Expression> = this.RULE("expression", (): ast.Expression => {
    const operators = new OperatorStack();
    let last = this.OR([
      { ALT: () => this.SUBRULE(this.postfix) },
      {
        ALT: () => {
          this.AT_LEAST_ONE(() => this.prefix(1, operators));
          return this.operand(1);
        },
      },
    ]);
    this.MANY({
      GATE: this.continuesLine,
      DEF: () => {
        const operator = this.CONSUME(t.Infix);
        this.ACTION(() => this.pushInfix(operators, last, operator));
        this.MANY2(() => this.prefix(2, operators));
        last = this.operand(2);
      },
    });
    return this.ACTION(() => {
      this.nest(-operators.nesting);
      return operators.finish(last);
    });
  });

  private prefix(occurrence: number, operators: OperatorStack): void {
    const prefix = this.consume(occurrence, t.PrefixOperator);
    this.ACTION(() => {
      operators.pushPrefix(prefix.image === "-" ? "-" : "not", this.span(prefix));
      this.nest(1);
    });
  }

  /** What follows an operator. */
  private operand(occurrence: number): ast.Expression {
    this.refuseUnbracketed(this.peek());
    return this.option(occurrence, () => this.subrule(occurrence, this.postfix)) ?? this.missingValue();
  }

  private readonly postfix = this.RULE("postfix", (): ast.Expression => {
    const first = this.peek();
    const target = this.OR(this.primaries);
    const steps: ast.Step[] = [];
    this.MANY({ GATE: this.continuesLine, DEF: () => steps.push(this.OR1(this.steps)) });
    return steps.length === 0 ? target : { kind: "postfix", target, steps, span: this.since(first) };
  });

  private readonly primaries: IOrAlt<ast.Expression>[] = [
    { ALT: () => this.SUBRULE(this.literal) },
    { ALT: () => this.SUBRULE(this.nameOrBlock) },
    { ALT: () => this.SUBRULE(this.parenthesised) },
    { ALT: () => this.SUBRULE(this.list) },
    { ALT: () => this.SUBRULE(this.record) },
    { ALT: () => this.SUBRULE(this.conditional) },
    { ALT: () => this.SUBRULE(this.lambda) },
  ];

  private readonly steps: IOrAlt<ast.Step>[] = [
    { ALT: () => this.SUBRULE(this.call) },
    { ALT: () => this.SUBRULE(this.member) },
    { ALT: () => this.SUBRULE(this.index) },
    { ALT: () => this.SUBRULE(this.change) },
  ];

  private readonly literal = this.RULE("literal", (): ast.Expression => {
    const token = this.CONSUME(t.Literal) as t.Token;
    const span = this.span(token);
    if (t.is(token, t.Numeral)) return { kind: "number", value: token.value, span };
    if (t.is(token, t.Text)) return { kind: "text", value: token.image, span };
    if (t.is(token, t.Truth)) return { kind: "boolean", value: token.image === "true", span };
    this.recovering = true;
    return { kind: "invalid", span };
  });

  private readonly nameOrBlock = this.RULE("nameOrBlock", (): ast.Expression => {
    const name = this.CONSUME(t.Name);
    const record = this.OPTION(() => this.SUBRULE(this.record));
    if (!record) return { kind: "name", name: name.image, span: this.span(name) };
    return { kind: "block", blockKind: this.identifier(name), record, span: this.since(name) };
  });

  private readonly member = this.RULE("member", (): ast.MemberStep => {
    const dot = this.CONSUME(t.Dot);
    const word = this.OPTION(() => this.CONSUME(t.Name));
    const name = this.ACTION(() => (word ? this.identifier(word) : this.declaredName(undefined)));
    return { kind: "member", name, span: this.since(dot) };
  });

  private readonly change = this.RULE("change", (): ast.WithStep => {
    const keyword = this.CONSUME(t.With);
    const record = this.OPTION(() => this.SUBRULE(this.record));
    return { kind: "with", record: record ?? this.missingRecord(), span: this.since(keyword) };
  });

  private readonly conditional = this.RULE("conditional", (): ast.Conditional => {
    const first = this.peek();
    const branches: { condition: ast.Expression; value: ast.Expression }[] = [];
    let hasElse = true;
    this.AT_LEAST_ONE({
      GATE: () => hasElse,
      DEF: () => {
        this.CONSUME(t.If);
        if (branches.length === 0) this.ACTION(() => this.nest(1));
        const condition = this.value(0);
        if (!this.OPTION(() => this.CONSUME(t.Then))) this.missing("`then`", "missing-keyword", choiceAdvice);
        branches.push({ condition, value: this.value(1) });
        hasElse = this.OPTION1(() => this.CONSUME(t.Else)) !== undefined;
      },
    });
    const otherwise: ast.Expression = hasElse
      ? this.value(2)
      : { kind: "invalid", span: this.missing("`else`", "missing-keyword", choiceAdvice) };
    this.ACTION(() => this.nest(-1));
    return { kind: "if", branches, otherwise, span: this.since(first) };
  });

  private readonly lambda = this.RULE("lambda", (): ast.Lambda => {
    const first = this.peek();
    const parameters = this.OR([
      { ALT: () => [this.identifier(this.CONSUME(t.Parameter))] },
      { ALT: () => this.SUBRULE(this.parameters) },
    ]);
    this.OPTION(() => this.CONSUME(t.Arrow));
    this.ACTION(() => this.nest(1));
    const body = this.value(0);
    this.ACTION(() => this.nest(-1));
    return { kind: "lambda", parameters, body, span: this.since(first) };
  });

  private readonly parameters = this.RULE("parameters", (): ast.Identifier[] => {
    const group = this.open(this.CONSUME(t.OpenParameters), [t.Name]);
    const names: ast.Identifier[] = [];
    this.MANY({
      GATE: () => this.continues(group),
      DEF: () => {
        const word = this.CONSUME(t.Word);
        names.push(this.ACTION(() => this.declaredName(word)));
        this.comma(group);
      },
    });
    if (names.length === 0) this.missing("a parameter's name", "missing-name");
    this.close(group, "`,`");
    return names;
  });

  protected missingRecord(): ast.RecordExpression {
    return { kind: "record", fields: [], span: this.missing("`{`", "missing-brace") };
  }

  /** `1 + if …` would leave a reader unsure where the `if` ends. */
  private refuseUnbracketed(token: t.Token): void {
    if (!t.is(token, t.If) && !t.is(token, t.Parameter) && !t.is(token, t.OpenParameters)) return;
    const what = t.is(token, t.If) ? "an `if`" : "a function";
    this.reportAt(token, "missing-parentheses", `${what} needs parentheses around it after an operator`);
  }

  private pushInfix(operators: OperatorStack, left: ast.Expression, token: IToken): void {
    const span = this.span(token);
    const isEquals = t.is(token, t.Equals);
    if (isEquals) {
      const advice = { hint: "did you mean `==`?", fix: replacing(span, "==") };
      this.reportAt(token, "equals-for-comparison", "`=` declares a name, and `==` compares", advice);
    }
    const before = operators.nesting;
    if (!operators.pushInfix(left, isEquals ? "==" : (token.image as ast.Operator), span)) {
      this.reportAt(token, "chained-comparison", "comparisons do not chain", { hint: "write `a < b and b < c`" });
    }
    this.nest(operators.nesting - before);
  }
}
