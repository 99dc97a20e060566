import type { IToken } from "chevrotain";
import type * as ast from "../ast.ts";
import { didYouMean, endOf, errorAt, replacing, startOf } from "../faults.ts";
import { nearest } from "../spelling.ts";
import { ExpressionGrammar } from "./expression-grammar.ts";
import * as t from "./tokens.ts";

const endOfItem = "an operator or the next declaration";
const declarationForms = "a spec is made of `let name = …`, blocks such as `kind name { … }`, `import` and `assert`";

/**
 * file   = ("margo" INTEGER)? item*
 * item   = DOC* (import | let | block | assert)
 * import = "import" "{" NAME ("as" NAME)? ("," NAME ("as" NAME)?)* "}" "from" TEXT
 * let    = "let" NAME "=" expr
 * block  = NAME NAME record
 * assert = "assert" expr ("," TEXT)?
 */
export class Grammar extends ExpressionGrammar {
  /** `validating` also has Chevrotain check the rules, which only a test need pay for. */
  constructor(validating: boolean) {
    super(validating);
    this.performSelfAnalysis();
    // The analysis deletes properties, which leaves V8 looking each one up by name until the object serves as a prototype.
    for (const _ in Object.create(this)) break;
  }

  readonly version = this.RULE("version", (): ast.NumberLiteral => {
    this.CONSUME(t.Name);
    const numeral = this.CONSUME(t.Numeral) as t.Token;
    this.ACTION(() => this.finishItem("a declaration"));
    return { kind: "number", value: numeral.value, span: this.span(numeral) };
  });

  readonly wholeExpression = this.RULE("wholeExpression", (): ast.Expression => {
    const expression = this.value(0);
    this.ACTION(() => this.finishItem("an operator or the end"));
    return expression;
  });

  readonly item = this.RULE("item", (): ast.Item | undefined => {
    const first = this.peek();
    const item = this.OPTION(() =>
      this.OR<ast.Item | undefined>([
        { ALT: () => this.SUBRULE(this.letItem) },
        { ALT: () => this.SUBRULE(this.importItem) },
        { ALT: () => this.SUBRULE(this.assertItem) },
        { ALT: () => this.SUBRULE(this.namedItem) },
      ]),
    );
    return this.ACTION(() => {
      const isExpression = item?.kind === "assert" || (item?.kind === "let" && item.written === "let");
      this.finishItem(isExpression ? endOfItem : "a declaration");
      return item && { ...item, doc: first.doc, span: this.since(first) };
    });
  });

  private readonly letItem = this.RULE("letItem", (): ast.LetItem => {
    const keyword = this.CONSUME(t.Let);
    const word = this.OPTION(() => this.CONSUME(t.Word));
    const name = this.ACTION(() => this.declaredName(word));
    return { kind: "let", written: "let", name, value: this.SUBRULE(this.definition), span: this.since(keyword) };
  });

  private readonly definition = this.RULE("definition", (): ast.Expression => {
    const sign = this.OPTION(() =>
      this.OR([{ ALT: () => this.CONSUME(t.Equals) }, { ALT: () => this.CONSUME(t.Colon) }]),
    );
    if (!sign) {
      const isCall = t.is(this.peek(), t.OpenParen) && this.peek().startOffset === this.peek(0).end;
      const form = isCall ? "a function is written `let f = (a, b) => …`" : "a name is declared as `let name = …`";
      const hint = this.splitNameHint() ?? form;
      return { kind: "invalid", span: this.missing("`=`", "missing-equals", { hint }) };
    }
    if (t.is(sign, t.Colon)) {
      const advice = { hint: "write `=`", fix: replacing(this.span(sign), " =", "Write =") };
      this.reportAt(sign, "colon-for-equals", "`let` takes its value after `=`, not `:`", advice);
    }
    return this.value(0);
  });

  private readonly assertItem = this.RULE("assertItem", (): ast.AssertItem => {
    const keyword = this.CONSUME(t.Assert);
    const condition = this.value(0);
    if (t.is(this.peek(), t.Text)) {
      const fix = replacing(endOf(condition.span), ",", "Add the missing comma");
      this.reportAt(this.peek(), "missing-comma", "a comma is missing before this message", { fix });
    }
    const message = this.OPTION(() => {
      this.CONSUME(t.Comma);
      return this.text("a message in quotes");
    });
    return { kind: "assert", condition, message, span: this.since(keyword) };
  });

  private readonly importItem = this.RULE("importItem", (): ast.ImportItem => {
    const keyword = this.CONSUME(t.Import);
    const advice = { hint: 'an import is written `import { name } from "file.margo"`' };
    const names = this.OPTION(() => this.SUBRULE(this.importedNames));
    if (!names) this.missing("`{`", "missing-brace", advice);
    const bare = this.OPTION1({ GATE: () => !names && !this.atFrom(), DEF: () => this.SUBRULE(this.importedName) });
    if (!this.OPTION2({ GATE: () => this.atFrom(), DEF: () => this.CONSUME(t.Name) })) {
      this.missing("`from`", "missing-keyword", advice);
    }
    const from = this.text("a path in quotes");
    return { kind: "import", names: names ?? (bare ? [bare] : []), from, span: this.since(keyword) };
  });

  private readonly importedNames = this.RULE("importedNames", (): ast.ImportedName[] => {
    const group = this.open(this.CONSUME(t.OpenBrace), [t.Name]);
    const names: ast.ImportedName[] = [];
    this.MANY({
      GATE: () => this.continues(group) && !this.atFrom(),
      DEF: () => {
        names.push(this.SUBRULE(this.importedName));
        this.comma(group);
      },
    });
    if (names.length === 0) this.missing("a name", "missing-name");
    this.close(group, "`,`");
    return names;
  });

  private readonly importedName = this.RULE("importedName", (): ast.ImportedName => {
    const name = this.CONSUME(t.Name);
    const alias = this.OPTION({
      GATE: () => this.peek().image === "as",
      DEF: () => {
        this.CONSUME1(t.Name);
        const word = this.OPTION1(() => this.CONSUME(t.Word));
        return this.ACTION(() => this.declaredName(word));
      },
    });
    return { name: this.identifier(name), alias, span: this.since(name) };
  });

  /** A block, or a declaration that has lost its `let`. */
  private readonly namedItem = this.RULE("namedItem", (): ast.LetItem | undefined => {
    const first = this.OR([{ ALT: () => this.CONSUME(t.Name) }, { ALT: () => this.CONSUME(t.Label) }]);
    const second = this.OPTION(() => this.CONSUME(t.Word));
    const isBlock = this.ACTION(() => this.checkHead(first, second));
    const name = this.identifier(second ?? first);
    const defined = this.OPTION1({ GATE: () => this.atSign(), DEF: () => this.SUBRULE(this.definition) });
    if (isBlock === false)
      return defined && { kind: "let", written: "let", name, value: defined, span: this.since(first) };
    const record = this.OPTION2(() => this.SUBRULE(this.record)) ?? this.missingRecord();
    const span = this.since(first);
    const value: ast.BlockExpression = { kind: "block", blockKind: this.identifier(first), record, span };
    return { kind: "let", written: "block", name, value, span };
  });

  private text(expected: string): ast.TextLiteral | undefined {
    const token = this.option(7, () => this.consume(7, t.Text));
    if (!token) this.missing(expected, "missing-text");
    return token && { kind: "text", value: token.image, span: this.span(token) };
  }

  /** `from` is an ordinary name, and may itself be imported. */
  private atFrom(): boolean {
    const next = this.peek(2);
    const isImported = t.is(next, t.Comma) || t.is(next, t.CloseBrace) || (t.is(next, t.Name) && next.image === "as");
    return this.peek().image === "from" && !isImported;
  }

  private atSign(): boolean {
    return t.is(this.peek(), t.Equals) || t.is(this.peek(), t.Colon);
  }

  /** Whether these words head a block; reports them if they head nothing sound. */
  private checkHead(first: IToken, second: IToken | undefined): boolean {
    const hasBrace = t.is(this.peek(), t.OpenBrace);
    if (second && hasBrace) {
      this.declaredName(second);
      return true;
    }
    const span = this.span(first);
    const keyword = nearest(first.image, ["let", "import", "assert"]);
    if (second && this.atSign() && t.is(this.peek(2), t.OpenBrace) && !keyword) {
      const gap = { ...span, start: this.span(second).end, end: this.peek().end };
      this.reportAt(this.peek(), "unexpected-token", `a block has no \`${this.peek().image}\` before its \`{\``, {
        hint: "remove it",
        fix: replacing(gap, "", "Remove it"),
      });
      this.skip();
      return true;
    }
    if (this.atSign()) {
      const fix = second ? replacing(span, "let") : replacing(startOf(span), "let ", "Add let");
      const hint = `write \`let ${(second ?? first).image} = …\``;
      this.reportAt(first, "missing-let", "a name is declared with `let`", { hint, fix });
    } else if (keyword) {
      this.reportAt(first, "unexpected-token", `\`${first.image}\` is not a keyword`, didYouMean(span, keyword));
    } else if (second) {
      this.report(
        errorAt(this.span(first, second), "missing-brace", "expected `{` after a block's kind and name", {
          hint: this.splitNameHint() ?? declarationForms,
        }),
      );
      return true;
    } else if (hasBrace) {
      this.reportAt(first, "missing-name", "this block needs a name", { hint: `write \`${first.image} name { … }\`` });
    } else if (first.image === "margo" && t.is(this.peek(), t.Numeral)) {
      this.reportAt(first, "misplaced-version", "the language version comes once, before everything else in a spec");
    } else {
      const message = `expected a declaration, but found \`${first.image}\``;
      this.reportAt(first, "unexpected-token", message, { hint: declarationForms });
    }
    return false;
  }
}
