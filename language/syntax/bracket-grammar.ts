import type { IToken, ParserMethod } from "chevrotain";
import type * as ast from "../ast.ts";
import { replacing } from "../faults.ts";
import { type Group, RecoveringParser } from "./recovering-parser.ts";
import * as t from "./tokens.ts";

/**
 * list      = "[" (expr ("," expr)*)? "]" | "[" expr "for" NAME "in" expr ("if" expr)? "]"
 * record    = "{" (DOC* NAME ":" expr ","?)* "}"
 * arguments = "(" ((NAME ":")? expr ("," (NAME ":")? expr)*)? ")"
 */
export abstract class BracketGrammar extends RecoveringParser {
  abstract readonly expression: ParserMethod<[], ast.Expression>;

  /** An expression; where there is none it reports that and gives an `Invalid`. */
  protected value(occurrence: number): ast.Expression {
    return this.option(10 + occurrence, () => this.subrule(10 + occurrence, this.expression)) ?? this.missingValue();
  }

  protected close(group: Group, expected?: string): void {
    const reached = this.ACTION(() => this.reachCloser(group, expected));
    this.option(9, { GATE: () => reached, DEF: () => this.consume(9, t.Close) });
  }

  protected comma(group: Group): void {
    const comma = this.option(8, () => this.consume(8, t.Comma));
    this.ACTION(() => this.separate(group, comma));
  }

  protected readonly parenthesised = this.RULE("parenthesised", (): ast.Parenthesised => {
    const group = this.open(this.CONSUME(t.OpenParen));
    const inner = this.value(0);
    this.close(group);
    return { kind: "parenthesised", inner, span: this.since(group.opener) };
  });

  protected readonly index = this.RULE("index", (): ast.IndexStep => {
    const group = this.open(this.CONSUME(t.OpenBracket));
    const index = this.value(0);
    this.close(group);
    return { kind: "index", index, span: this.since(group.opener) };
  });

  protected readonly list = this.RULE("list", (): ast.ListExpression | ast.Comprehension => {
    const group = this.open(this.CONSUME(t.OpenBracket));
    const items: ast.Expression[] = [];
    let loop: Pick<ast.Comprehension, "variable" | "list" | "filter"> | undefined;
    this.MANY({
      GATE: () => !loop && this.continues(group),
      DEF: () => {
        const { folded } = this.peek();
        items.push(this.SUBRULE(this.expression));
        if (folded) for (const item of folded) items.push(item);
        loop = this.OPTION({ GATE: () => items.length === 1, DEF: () => this.SUBRULE(this.loop) });
        this.comma(group);
      },
    });
    this.close(group, loop ? undefined : this.itemOrComma());
    const span = this.since(group.opener);
    return loop ? { kind: "comprehension", body: items[0], ...loop, span } : { kind: "list", items, span };
  });

  private readonly loop = this.RULE("loop", (): Pick<ast.Comprehension, "variable" | "list" | "filter"> => {
    this.CONSUME(t.For);
    const name = this.OPTION({ GATE: () => !t.is(this.peek(), t.In), DEF: () => this.CONSUME(t.Word) });
    const variable = this.ACTION(() => this.declaredName(name));
    if (!this.OPTION1(() => this.CONSUME(t.In))) this.ACTION(() => this.missing("`in`", "missing-keyword"));
    const list = this.value(0);
    const filter = this.OPTION2(() => {
      this.CONSUME(t.If);
      return this.value(1);
    });
    return { variable, list, filter };
  });

  protected readonly call = this.RULE("call", (): ast.CallStep => {
    const group = this.open(this.CONSUME(t.OpenParen));
    const given: ast.Argument[] = [];
    this.MANY({
      GATE: () => this.continues(group),
      DEF: () => {
        const first = this.peek();
        let name: ast.Identifier | undefined;
        const named = (): ast.Expression => {
          name = this.SUBRULE(this.label);
          return this.value(0);
        };
        const value = this.OR([
          { GATE: () => this.atLabel(), ALT: named, IGNORE_AMBIGUITIES: true },
          { ALT: () => this.SUBRULE(this.expression) },
        ]);
        given.push({ name, value, span: this.since(first) });
        this.comma(group);
      },
    });
    this.close(group, this.itemOrComma());
    return { kind: "call", arguments: given, span: this.since(group.opener) };
  });

  protected readonly record = this.RULE("record", (): ast.RecordExpression => {
    const group = this.open(this.CONSUME(t.OpenBrace));
    const fields: ast.Field[] = [];
    this.ACTION(() => this.reachField(group));
    this.MANY(() => {
      const first = this.peek();
      const name = this.SUBRULE(this.label);
      const value = this.OPTION({ GATE: () => this.hasValue(), DEF: () => this.SUBRULE(this.expression) });
      fields.push({
        name,
        value: value ?? this.missingValue(),
        doc: first.doc,
        span: this.since(first),
      });
      this.OPTION1(() => this.CONSUME(t.Comma));
      this.ACTION(() => this.reachField(group));
    });
    this.close(group);
    return { kind: "record", fields, span: this.since(group.opener) };
  });

  private readonly label = this.RULE("label", (): ast.Identifier => {
    const word = this.OR([{ ALT: () => this.CONSUME(t.Label) }, { ALT: () => this.CONSUME(t.Name) }]);
    const sign = this.OPTION(() =>
      this.OR1([{ ALT: () => this.CONSUME(t.Colon) }, { ALT: () => this.CONSUME(t.Equals) }]),
    );
    this.ACTION(() => this.checkColon(word, sign));
    return this.identifier(word);
  });

  protected itemOrComma(): string {
    return t.is(this.peek(0), t.Comma) || t.is(this.peek(0), t.Open) ? "a value" : "`,`";
  }

  private atLabel(): boolean {
    return t.is(this.peek(), t.Label) || (t.is(this.peek(), t.Name) && t.is(this.peek(2), t.Equals));
  }

  /** After a name with no colon, neither the next line nor a run of words is its value. */
  private hasValue(): boolean {
    if (!t.is(this.peek(0), t.Word)) return true;
    const isProse = t.is(this.peek(), t.Name) && t.is(this.peek(2), t.Word) && !this.peek(2).startsLine;
    return !this.peek().startsLine && !isProse;
  }

  private checkColon(word: IToken, sign: IToken | undefined): void {
    if (!sign) {
      this.reportAt(word, "missing-colon", `expected \`:\` and a value after \`${word.image}\``, {
        fix: replacing(this.span(word), `${word.image}:`, "Add a colon"),
      });
    } else if (t.is(sign, t.Equals)) {
      const { recovering } = this;
      const span = this.span(sign);
      this.reportAt(sign, "equals-for-colon", "a field or argument takes its value after `:`, not `=`", {
        hint: `write \`${word.image}: …\``,
        fix: replacing({ ...span, start: this.span(word).end }, ":", "Write a colon"),
      });
      // This slip leaves no doubt about what follows it.
      this.recovering = recovering;
    }
  }

  /** Skips, as one mistake, whatever stands before the record's next field or its end. */
  private reachField({ opener }: Group): void {
    for (let skipped = false; ; skipped = true) {
      const token = this.peek();
      if (token === opener.closer || t.is(token, t.End) || (!opener.closer && t.is(token, t.Close))) return;
      const apart = token.startsLine || t.is(this.peek(0), t.Comma) || this.peek(0) === opener;
      if (this.atLabel() ? apart || !skipped : apart && !skipped && t.is(token, t.Name)) {
        if (apart && (token.startsLine || this.atLabel())) this.recovering = false;
        return;
      }
      if (!skipped) this.reportStrayInRecord(token);
      this.skip();
    }
  }

  private reportStrayInRecord(token: t.Token): void {
    if (t.is(token, t.Text) && t.is(this.peek(2), t.Colon)) {
      this.reportAt(token, "quoted-field", "a field's name is written without quotes", {
        ...(/^[a-z_]\w*$/i.test(token.image) && { fix: replacing(this.span(token), token.image) }),
      });
    } else if (t.is(token, t.Let)) {
      this.reportAt(token, "unexpected-token", "`let` cannot stand between braces", {
        hint: "move it above the block, or write a field as `name: value`",
      });
    } else this.reportUnexpected("a field or `}`");
  }
}
