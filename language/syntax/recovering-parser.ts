import { EmbeddedActionsParser, type IToken, type TokenType } from "chevrotain";
import type { Identifier, Invalid } from "../ast.ts";
import type { Diagnostic, Edit } from "../diagnostic.ts";
import { type Advice, endOf, errorAt, quoted, replacing } from "../faults.ts";
import { type Source, type Span, textOf } from "../source.ts";
import { byFirstToken } from "./lookahead.ts";
import * as t from "./tokens.ts";
import { spanOf, unexpected } from "./unexpected.ts";

const valueStarts = [t.Literal, t.Name, t.Label, t.Parameter, t.Open, t.Minus];
const deepestNesting = 200;
const noSource: Source = { path: "", name: "", text: "" };

/** A bracket whose contents are being read. */
export interface Group {
  readonly opener: t.Token;
  ended: boolean;
  /** The kinds of token that can start one of its items. */
  readonly itemStarts: readonly TokenType[];
  /** A pasted column lacks every comma, and they share one diagnostic. */
  missingCommas?: Edit[];
}

/**
 * What the grammar does about mistakes. No rule ever fails: a missing part is optional and reported, so the tree keeps
 * all that was read. Chevrotain's own recovery would take a `let` after an unclosed block for a field.
 */
export abstract class RecoveringParser extends EmbeddedActionsParser {
  protected source = noSource;
  private diagnostics: Diagnostic[] = [];
  /** After a mistake nothing more is reported until the next field or item. */
  protected recovering = false;
  private depth = 0;

  constructor(validating: boolean) {
    const lookahead = validating ? { maxLookahead: 1 } : { lookaheadStrategy: byFirstToken };
    super(t.vocabulary, { ...lookahead, recoveryEnabled: false, skipValidations: !validating });
  }

  /** Reads one item's tokens by the given rule. */
  read<Result>(source: Source, tokens: t.Token[], diagnostics: Diagnostic[], rule: () => Result): Result {
    const end = tokens.at(-1)?.end ?? 0;
    tokens.push({
      tokenType: t.End,
      tokenTypeIdx: t.End.tokenTypeIdx ?? 0,
      image: "",
      startOffset: end,
      end,
      startsLine: true,
      indent: 0,
      doc: undefined,
      value: 0,
      closer: undefined,
      folded: undefined,
    });
    this.input = tokens;
    this.source = source;
    this.diagnostics = diagnostics;
    this.recovering = false;
    this.depth = 0;
    return rule();
  }

  protected peek(ahead = 1): t.Token {
    return this.LA(ahead) as t.Token;
  }

  protected span(first: IToken, last = first): Span {
    return spanOf(this.source, first as t.Token, last as t.Token);
  }

  /** From `first` to the last token read. */
  protected since(first: IToken): Span {
    return this.span(first, this.peek(0));
  }

  protected identifier(token: IToken): Identifier {
    return { name: token.image, span: this.span(token) };
  }

  protected report(diagnostic: Diagnostic): void {
    if (!this.recovering) this.diagnostics.push(diagnostic);
    this.recovering = true;
  }

  protected reportAt(token: IToken, code: string, message: string, advice?: Advice): void {
    this.report(errorAt(this.span(token), code, message, advice));
  }

  /** Reports the next token, unless the lexer has. */
  protected reportUnexpected(expected: string): void {
    const [beforePrevious, previous, token, next] = [-1, 0, 1, 2].map((ahead) => this.peek(ahead));
    if (t.is(token, t.Unreadable)) this.recovering = true;
    else if (!this.recovering) {
      this.report(unexpected({ source: this.source, beforePrevious, previous, token, next }, expected));
    }
  }

  /** Reports that `expected` should come next, and returns the empty span where it belongs. */
  protected missing(expected: string, code: string, advice?: Advice): Span {
    const [previous, token] = [this.peek(0), this.peek()];
    if (this.RECORDING_PHASE) return this.span(token);
    const isFirst = previous.end === undefined;
    if (!t.is(token, t.End) && (isFirst || !token.startsLine || t.is(token, t.Unreadable))) {
      if (!advice || t.is(token, t.Unreadable)) this.reportUnexpected(expected);
      else this.reportAt(token, code, `expected ${expected}, but found ${quoted(textOf(this.span(token)))}`, advice);
    } else if (isFirst) this.reportAt(token, code, `expected ${expected}`, advice);
    else this.reportAt(previous, code, `expected ${expected} after ${quoted(textOf(this.span(previous)))}`, advice);
    return isFirst ? this.span(token) : endOf(this.span(previous));
  }

  protected missingValue(): Invalid {
    const token = this.peek();
    if (token.image === "+" && t.is(token, t.Operator)) {
      const advice = { hint: "remove it", fix: replacing(this.span(token), "", "Remove the +") };
      this.reportAt(token, "missing-value", "expected a value before `+`", advice);
    }
    return { kind: "invalid", span: this.missing("a value", "missing-value") };
  }

  /** A name that is being declared; where there is none, an empty one. */
  protected declaredName(token: IToken | undefined): Identifier {
    if (!token) return { name: "", span: this.missing("a name", "missing-name") };
    if (t.keywords.has(token.image)) {
      this.reportAt(token, "keyword-as-name", `\`${token.image}\` is a keyword, so it cannot be a name`, {
        hint: "choose another",
      });
    }
    return this.identifier(token);
  }

  /** Where a name runs on past a hyphen or a space. */
  protected splitNameHint(): string | undefined {
    const token = this.peek();
    const isSplit = t.is(token, t.Name) || (t.is(token, t.Minus) && t.is(this.peek(2), t.Name));
    return isSplit && !token.startsLine ? "a name is one word; join its parts with `_`" : undefined;
  }

  /** Skips one token, or a whole pair of brackets. */
  protected skip(): void {
    const last = this.peek().closer ?? this.peek();
    this.skipTo(last);
    if (!t.is(last, t.End)) this.SKIP_TOKEN();
  }

  protected skipTo(token: t.Token | undefined): void {
    while (this.peek() !== token && !t.is(this.peek(), t.End)) this.SKIP_TOKEN();
  }

  /** Goes `levels` deeper, or back out. Past the limit the rest of the item is given up. */
  protected nest(levels: number): void {
    this.depth += levels;
    if (levels <= 0 || this.depth <= deepestNesting) return;
    this.reportAt(this.peek(0), "nesting-too-deep", `this is nested more than ${deepestNesting} levels deep`, {
      hint: "give the inner parts names of their own with `let`",
    });
    this.skipTo(undefined);
  }

  protected open(opener: IToken, itemStarts = valueStarts): Group {
    this.ACTION(() => this.nest(1));
    return { opener: opener as t.Token, ended: false, itemStarts };
  }

  /** An unclosed bracket holds only the lines that are indented under it. */
  protected continues({ opener, ended }: Group): boolean {
    return !ended && (opener.closer !== undefined || !this.peek().startsLine || this.peek().indent > opener.indent);
  }

  /** Follows an item of a list, of arguments or of names, and its comma if it has one. */
  protected separate(group: Group, comma: IToken | undefined): void {
    if (comma) return;
    const token = this.peek();
    const startsItem = group.itemStarts.some((type) => t.is(token, type));
    group.ended = !group.opener.closer || !startsItem || t.is(token, t.Unreadable) || token.image === "bp";
    if (group.ended) return;
    if (!group.missingCommas) {
      group.missingCommas = [];
      const subtracts = t.is(token, t.Minus) ? "; to subtract instead, put a space after the `-`" : "";
      this.reportAt(token, "missing-comma", "a comma is missing before this", {
        hint: `commas separate items, on separate lines too${subtracts}`,
        fix: { title: "Add the missing commas", edits: group.missingCommas },
      });
    }
    group.missingCommas.push({ span: endOf(this.span(this.peek(0))), text: "," });
  }

  /** Moves to the group's closing bracket and returns true, or reports that it has none. */
  protected reachCloser({ opener }: Group, expected?: string): boolean {
    const closer = t.closerOf[opener.image];
    this.nest(-1);
    if (!opener.closer) {
      const isWrong = t.is(this.peek(), t.Close) && !this.peek().startsLine && opener.image !== "{";
      const end = endOf(this.span(this.peek(0)));
      const text = opener.image === "{" && this.since(opener).end > opener.end ? this.closingBrace(opener) : closer;
      this.reportAt(opener, "unclosed-bracket", `this \`${opener.image}\` has no closing \`${closer}\``, {
        related: [{ span: this.span(this.peek(0)), message: `expected \`${closer}\` after this` }],
        ...(!isWrong && { fix: replacing(end, text, `Add ${closer}`) }),
      });
      return false;
    }
    if (this.peek() !== opener.closer && !t.is(this.peek(), t.End)) {
      this.reportUnexpected(expected ? `${expected} or \`${closer}\`` : `\`${closer}\``);
      this.skipTo(opener.closer);
    }
    return this.peek() === opener.closer;
  }

  private closingBrace(opener: t.Token): string {
    return this.peek(0).indent > opener.indent ? `\n${" ".repeat(opener.indent)}}` : " }";
  }

  /** Whatever is left of the item is one mistake. */
  protected finishItem(expected: string): void {
    const token = this.peek();
    if (t.is(token, t.Close)) {
      this.reportAt(token, "unopened-bracket", `this \`${token.image}\` closes nothing`, {
        hint: "remove it",
        fix: replacing(this.span(token), "", `Remove the ${token.image}`),
      });
    } else if (!t.is(token, t.End)) this.reportUnexpected(expected);
    this.skipTo(undefined);
    this.SKIP_TOKEN();
  }
}
