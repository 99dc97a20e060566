import { type Caveat, DomainError } from "../../numerics/domain-error.ts";
import type { Matrix } from "../../numerics/matrix.ts";
import type { Assessment } from "../assessment.ts";
import type { CapitalRule } from "../capital-rule.ts";
import { correlationMatrix } from "../correlation.ts";
import type { MarginMethod } from "../margin-method.ts";
import { attempt, type Lazy, once } from "../once.ts";
import { boundedYears } from "../runoff.ts";
import { roundingOf, type Subject } from "../subject.ts";
import { capitalUnder, type Methods, type Valuation, valueSubject } from "../valuation.ts";
import { Aggregation, type AggregationTerms, type Member, type Nested } from "./aggregation.ts";
import { type AllocationRule, allocate } from "./allocation.ts";
import { forMember, sumOfRunoffs } from "./members.ts";
import { samplesNeeded, samplingCaveat, standardErrorUnder } from "./refinement.ts";
import { FEWEST_SAMPLES } from "./simulation.ts";
import { unseenTailCaveat } from "./unseen-tail.ts";

/** What a liability's value and gain hold besides its best estimate and margin. A portfolio's are its members', added up. */
export interface OtherAmounts {
  readonly serviceMargin: number;
  readonly ownCreditEffect: Lazy<number>;
  /** The premium less acquisition costs, where there is one. */
  readonly netPremium?: number;
}

export interface PortfolioTerms extends AggregationTerms, Methods {
  readonly members: readonly (Member & OtherAmounts)[];
  readonly allocate?: AllocationRule;
  readonly samples?: number;
}

export interface Portfolio extends Valuation, OtherAmounts {
  readonly members: readonly Member[];
  readonly correlation: Matrix;
  readonly nested: Nested;
  /** How many were drawn; 0 where the total is exact. */
  readonly samples: Lazy<number>;
  readonly standardError: (assessment: Assessment) => number;
  /** Each member's margin, alone and as its part of the portfolio's. */
  readonly standalone: Lazy<Float64Array>;
  readonly allocated: Lazy<Float64Array>;
  readonly allocationRule: Lazy<AllocationRule>;
  readonly gainAtIssue: Lazy<number>;
}

const DEEPEST = 30;

/** Faults in the fields are thrown at once; each figure is computed when it is first read. */
export function valuePortfolio(terms: PortfolioTerms, warn: (caveat: Caveat) => void): Portfolio {
  const { members } = terms;
  const depth = 1 + members.reduce((most, { nested }) => Math.max(most, nested?.depth ?? 0), 0);
  checkTerms(terms, depth);
  const names = members.map(({ name }) => name);
  const correlation = correlationMatrix(terms.dependence.correlation, { names, noun: "member", field: "dependence" });
  const aggregation = new Aggregation(terms, correlation);
  const isSimulated = once(() => aggregation.isSimulated());
  const samples = once(() => {
    if (!isSimulated()) return 0;
    if (terms.samples !== undefined) return FEWEST_SAMPLES * Math.ceil(terms.samples / FEWEST_SAMPLES);
    return samplesNeeded(aggregation, [terms.margin, ...(terms.compare?.values() ?? [])]);
  });
  const draw = once(() => aggregation.draw(samples()));
  const hasCapital = terms.capital !== undefined || members.some((member) => member.subject.capital);
  const subject: Subject = {
    ...aggregation.certainties,
    presentValue: () => draw().subject.presentValue(),
    capital: hasCapital ? () => draw().subject.capital?.() ?? new Float64Array() : undefined,
  };
  // These are faults of the block even where its margin never looks at the total.
  if (terms.dependence.name === "moments") subject.presentValue();

  const errors = new Map<MarginMethod, number>();
  const standardError = ({ method }: Pick<Assessment, "method">): number => {
    if (!errors.has(method)) errors.set(method, standardErrorUnder(method, draw()));
    return errors.get(method) ?? 0;
  };
  const others = sumOfOtherAmounts(members);
  const valuation = valueSubject(subject, terms, {
    otherValue: () => others.serviceMargin + others.ownCreditEffect(),
    warn,
    review(method: MarginMethod, margin: number, field: string): void {
      const caveat = terms.samples === undefined && samplingCaveat(margin, standardError({ method }), samples(), field);
      if (caveat) warn(caveat);
      const unseen = isSimulated() && unseenTailCaveat(method, subject, margin, standardError({ method }), field);
      if (unseen) warn(unseen);
    },
  });

  const { booked } = valuation;
  const rule = terms.capital?.statesAmount && members.length > 1 ? undefined : terms.capital;
  const alone = once(() => members.map((member) => standingAlone(member.subject, subject, rule)));
  const standalone = once(() => {
    checkDivisible(terms);
    return Float64Array.from(alone(), (each, index) =>
      absentOnFailure(() => forMember(names[index], () => terms.margin.measure(each).margin)),
    );
  });
  const allocationRule = once(
    () => terms.allocate ?? (booked.working().byYear && !terms.capital ? "capital" : "covariance"),
  );
  const allocated = once(() =>
    allocate(allocationRule(), {
      working: booked.working(),
      total: draw().total,
      standalone,
      contributions: () => absentOnFailure(() => aggregation.contributions(alone())),
      rounding: () => roundingOf(subject, 0),
    }),
  );
  return {
    ...valuation,
    ...others,
    members,
    correlation,
    nested: {
      depth,
      isSimulated,
      draw: (least) => (isSimulated() && !terms.samples ? aggregation.draw(Math.max(least, samples())) : draw()),
    },
    samples,
    standardError,
    standalone,
    allocated,
    allocationRule,
    gainAtIssue: once(() => {
      if (others.netPremium !== undefined) return others.netPremium - booked.value();
      throw new DomainError("does-not-exist", "a gain at issue needs a `premium` on every liability", "members");
    }),
  };
}

function checkTerms({ members, capital, allocate: rule, margin }: PortfolioTerms, depth: number): void {
  if (members.length === 0) {
    throw new DomainError("invalid-value", "`members` is empty: list at least one liability or portfolio", "members");
  }
  if (depth > DEEPEST) throw new DomainError("limit", `portfolios may be nested ${DEEPEST} deep at most`, "members");
  if (capital?.years === 0) throw new DomainError("invalid-value", "the list of `capital` is empty", "capital");
  boundedYears(capital?.years ?? 1, "capital");
  const suited = rule && SUITED_METHODS[rule];
  if (suited && !(margin.candidates ?? [margin]).some(({ name }) => suited.includes(name))) {
    const message = `the "${rule}" allocation is for \`${suited[0]}\`, \`${suited[1]}\` and \`${suited[2]}\`, not \`${margin.name}\`: use "covariance" or "standalone"`;
    throw new DomainError("invalid-value", message, "allocate");
  }
}

const SUITED_METHODS: Partial<Record<AllocationRule, readonly string[]>> = {
  natural: ["wang", "distortion", "tail_expectation"],
  capital: ["cost_of_capital", "target_return", "cost_of_holding_capital"],
};

/** An amount that was stated for the whole would be charged in full to each member. */
function checkDivisible({ members, margin, capital }: PortfolioTerms): void {
  if (members.length === 1) return;
  const methods = margin.candidates ?? [margin];
  const absent = (stated: string, advice: string, field: string): DomainError =>
    new DomainError(
      "does-not-exist",
      `the members have no margin alone, because ${stated} for the whole portfolio: ${advice}`,
      field,
    );
  const stating = methods.find(({ statesAmount }) => statesAmount);
  if (stating) throw absent(`\`${stating.name}\` states an amount`, "book a method such as `percentile`", "margin");
  if (capital?.statesAmount && methods.some(({ name }) => SUITED_METHODS.capital?.includes(name))) {
    throw absent(
      "`capital` is an amount",
      "give a rule such as `var_capital(99.5%)`, or leave it to the members",
      "capital",
    );
  }
}

/** A member under the portfolio's capital rule. Certain cash flows are a lawful part of an uncertain whole. */
function standingAlone(member: Subject, portfolio: Subject, rule: CapitalRule | undefined): Subject {
  const runoff = once(() => sumOfRunoffs([member.runoff()], rule?.years));
  const risk = { ...member, runoff, certain: portfolio.certain, tax: member.tax ?? portfolio.tax };
  return rule ? { ...risk, capital: capitalUnder(rule, risk) } : risk;
}

/** The portfolio's own figures stand even where a member has none by itself. */
function absentOnFailure<T>(work: () => T): T {
  const outcome = attempt(work);
  if (outcome instanceof DomainError) throw new DomainError("does-not-exist", outcome.message, outcome.subject);
  return outcome;
}

function sumOfOtherAmounts(members: readonly OtherAmounts[]): OtherAmounts {
  const sum = (amount: (member: OtherAmounts) => number): number =>
    members.reduce((total, member) => total + amount(member), 0);
  const hasPremiums = members.every(({ netPremium }) => netPremium !== undefined);
  return {
    serviceMargin: sum(({ serviceMargin }) => serviceMargin),
    ownCreditEffect: once(() => sum(({ ownCreditEffect }) => ownCreditEffect())),
    netPremium: hasPremiums ? sum(({ netPremium }) => netPremium ?? 0) : undefined,
  };
}
