import {
  Alternation,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  type Rule,
  Terminal,
} from "chevrotain";

// Chevrotain's own lookahead lists every path through the grammar afresh for each choice, at every start of the command.
// One token decides each choice here, so the tokens that can start each part are all that is needed.

type Sequence = IProduction & { readonly definition: readonly IProduction[] };

/** `LA` is protected, but it is there for a lookahead to call. */
type Peeking = { LA(ahead: number): IToken };

const known = new Map<IProduction, ReadonlySet<number>>();

/** The indexes of the token types that can start it. No rule or alternative in the grammar is empty. */
function startsOf(production: IProduction): ReadonlySet<number> {
  let starts = known.get(production);
  if (!starts) {
    starts = new Set(findStarts(production));
    known.set(production, starts);
  }
  return starts;
}

function findStarts(production: IProduction): Iterable<number> {
  if (production instanceof Terminal) {
    const { tokenTypeIdx = 0, categoryMatches = [] } = production.terminalType;
    return [tokenTypeIdx, ...categoryMatches];
  }
  if (production instanceof NonTerminal) return startsOf(production.referencedRule);
  const { definition } = production as Sequence;
  const required = definition.findIndex((part) => !(part instanceof Option || part instanceof Repetition));
  const leading = production instanceof Alternation || required < 0 ? definition : definition.slice(0, required + 1);
  return leading.flatMap((part) => [...startsOf(part)]);
}

const KINDS = { Option, Repetition, RepetitionMandatory, Alternation };

function partOf(rule: Rule, kind: string, occurrence: number): Sequence {
  const parts: IProduction[] = [...rule.definition];
  for (const part of parts) {
    if (part instanceof KINDS[kind as keyof typeof KINDS] && part.idx === occurrence) return part;
    if (!(part instanceof NonTerminal || part instanceof Terminal)) parts.push(...(part as Sequence).definition);
  }
  throw new Error(`the rule ${rule.name} has no ${kind} ${occurrence}`);
}

export const byFirstToken: ILookaheadStrategy = {
  validate: () => [],

  buildLookaheadForOptional({ rule, prodType, prodOccurrence }) {
    const starts = startsOf(partOf(rule, prodType, prodOccurrence));
    return function (this: BaseParser): boolean {
      return starts.has((this as unknown as Peeking).LA(1).tokenTypeIdx);
    };
  },

  buildLookaheadForAlternation({ rule, prodOccurrence }) {
    const choices = partOf(rule, "Alternation", prodOccurrence).definition.map(startsOf);
    return function (this: BaseParser, alternatives?: IOrAlt<unknown>[]): number | undefined {
      const { tokenTypeIdx } = (this as unknown as Peeking).LA(1);
      for (let choice = 0; choice < choices.length; choice++) {
        if (choices[choice].has(tokenTypeIdx) && alternatives?.[choice].GATE?.call(this) !== false) return choice;
      }
      return undefined;
    };
  },
};
