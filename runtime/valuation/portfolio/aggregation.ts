import type { Distribution } from "../../distributions/distribution.ts";
import { bytesLeft, releaseBytes } from "../../numerics/budget.ts";
import type { Matrix } from "../../numerics/matrix.ts";
import type { CapitalRule } from "../capital-rule.ts";
import type { Curve } from "../curve.ts";
import { type Lazy, once } from "../once.ts";
import { totalOf } from "../schedule.ts";
import type { Risk, Subject } from "../subject.ts";
import { capitalUnder } from "../valuation.ts";
import { copulaCovariances } from "./copula-covariance.ts";
import { MOST_DOF } from "./copula-scores.ts";
import type { Copula, Dependence } from "./dependence.ts";
import { exactSummation, type Summation, type Total } from "./exact-total.ts";
import { agreedDiscount, agreedTax, capitalContributions, sumOfCashflows, sumOfRunoffs } from "./members.ts";
import { knownFacts, simulatedTotal } from "./simulated-total.ts";
import { FEWEST_SAMPLES, REPLICATES, Simulation } from "./simulation.ts";

/** A subject as one number of samples gives it, and as each replicate alone would. */
export interface Draw {
  readonly subject: Subject;
  /** Absent where nothing was simulated. */
  readonly replicates?: readonly Subject[];
}

export interface PortfolioDraw extends Draw {
  readonly total: Lazy<Total>;
}

export interface Member {
  readonly name: string;
  readonly subject: Subject;
  /** Only of a portfolio. */
  readonly nested?: Nested;
}

/** What an outer portfolio needs of an inner one. */
export interface Nested {
  readonly depth: number;
  readonly isSimulated: Lazy<boolean>;
  /** From at least that many samples, unless it has a number of its own. */
  draw(samples: number): Draw;
}

export interface AggregationTerms {
  readonly members: readonly Member[];
  readonly dependence: Dependence;
  readonly discount?: Curve;
  readonly tax?: number;
  readonly capital?: CapitalRule;
  readonly seed: number;
}

/** The work of the first draw and of the largest, in the budget's steps; sorting a sample costs about 20. */
const FIRST_STEPS = 8e6;
const MOST_STEPS = 70e6;
const STEPS_TO_MEASURE = 20;

/** Several members as one subject. */
export class Aggregation {
  readonly names: readonly string[];
  private readonly terms: AggregationTerms;
  private readonly correlation: Matrix;
  private readonly copula: Copula;
  private readonly draws = new Map<number, PortfolioDraw>();
  /** All that does not depend on the sample. */
  readonly certainties: Omit<Subject, "presentValue" | "capital">;
  private readonly summation: Lazy<Summation | undefined>;
  private readonly simulation: Lazy<Simulation>;
  private readonly covariances: Lazy<Float64Array>;

  constructor(terms: AggregationTerms, correlation: Matrix) {
    const { members, dependence } = terms;
    const subjects = members.map(({ subject }) => subject);
    const parts = once(() => outcomesOf(subjects));
    this.names = members.map(({ name }) => name);
    this.terms = terms;
    this.correlation = correlation;
    this.copula = { correlation, dof: dependence.dof && Math.min(dependence.dof, MOST_DOF) };
    this.certainties = {
      bestEstimate: subjects.reduce((sum, { bestEstimate }) => sum + bestEstimate, 0),
      certain: subjects.every(({ certain }) => certain),
      cashflows: sumOfCashflows(subjects),
      runoff: once(() =>
        sumOfRunoffs(
          subjects.map(({ runoff }) => runoff()),
          terms.capital?.years,
        ),
      ),
      discount: once(() => terms.discount ?? agreedDiscount(subjects, this.names)),
      tax: terms.tax ?? agreedTax(subjects),
    };
    this.summation = once(() => exactSummation(parts(), dependence, correlation, this.names));
    this.simulation = once(() => new Simulation(parts(), this.copula, terms.seed));
    this.covariances = once(() => copulaCovariances(parts(), this.copula));
  }

  /** Whether the total is simulated here, rather than in a member or not at all. */
  simulatesItself(): boolean {
    return this.summation() === undefined;
  }

  isSimulated(): boolean {
    return this.simulatesItself() || this.terms.members.some(({ nested }) => nested?.isSimulated());
  }

  /** Powers of two, at which Sobol's points are most even. */
  sampleRange(): { readonly first: number; readonly most: number } {
    const inner = this.terms.members.filter(({ nested }) => nested?.isSimulated()).length;
    const steps =
      (this.simulatesItself() ? this.simulation().steps + STEPS_TO_MEASURE : 0) + 2 * STEPS_TO_MEASURE * inner;
    const within = (work: number): number => Math.max(FEWEST_SAMPLES, 2 ** Math.floor(Math.log2(work / steps)));
    return { first: Math.min(within(FIRST_STEPS), 32_768), most: within(MOST_STEPS) };
  }

  draw(samples: number): PortfolioDraw {
    const draw = this.draws.get(samples) ?? this.newDraw(samples);
    this.draws.set(samples, draw);
    return draw;
  }

  /** Kₙ, from the portfolio's own rule or else from its members' capital. */
  capitalOf(risk: Risk, members: readonly Subject[]): Subject["capital"] {
    if (this.terms.capital) return capitalUnder(this.terms.capital, risk);
    if (!members.some(({ capital }) => capital)) return undefined;
    return once(() => Float64Array.from(this.contributions(members), (year) => Math.sqrt(Math.max(totalOf(year), 0))));
  }

  contributions(members: readonly Subject[]): Float64Array[] {
    return capitalContributions(members, this.names, this.correlation, this.certainties.runoff().unpaid.length);
  }

  private newDraw(samples: number): PortfolioDraw {
    const draws = this.terms.members.map((member): Draw => member.nested?.draw(samples) ?? member);
    const pooled = draws.map(({ subject }) => subject);
    const membersIn = (replicate: number): Subject[] =>
      draws.map((draw) => draw.replicates?.[replicate] ?? draw.subject);
    const partsIn = (replicate: number): Distribution[] => outcomesOf(membersIn(replicate));
    const exactly = this.summation();
    const simulated = once(() => this.simulate(outcomesOf(pooled), partsIn, samples));
    const total = once(() => (exactly ? exactly(outcomesOf(pooled)) : simulated().total));
    const subject = this.subjectOf(pooled, () => total().distribution);
    if (!this.isSimulated()) return { subject, total };
    const replicates = Array.from({ length: REPLICATES }, (_, replicate) =>
      this.subjectOf(membersIn(replicate), () =>
        exactly ? exactly(partsIn(replicate)).distribution : simulated().replicates[replicate],
      ),
    );
    return { subject, total, replicates };
  }

  private subjectOf(members: readonly Subject[], presentValue: Lazy<Distribution>): Subject {
    const risk = { ...this.certainties, presentValue: once(presentValue) };
    return { ...risk, capital: this.capitalOf(risk, members) };
  }

  private simulate(
    parts: readonly Distribution[],
    partsIn: (replicate: number) => Distribution[],
    samples: number,
  ): { readonly total: Total; readonly replicates: readonly Distribution[] } {
    const [simulation, covariances] = [this.simulation(), this.covariances()];
    const facts = knownFacts(parts, this.copula, totalOf(covariances));
    const { values, weights } = simulation.totals(partsIn, samples);
    const each = samples / REPLICATES;
    const replicates = Array.from({ length: REPLICATES }, (_, index) => {
      const own = (all: Float64Array): Float64Array => all.subarray(index * each, (index + 1) * each);
      return simulatedTotal({ values: own(values), weights: own(weights) }, facts);
    });
    // The summaries are kept, and the samples are not.
    const pooled = simulatedTotal({ values, weights }, facts);
    releaseBytes(bytesLeft() + 16 * samples);
    const method = `quasi-Monte Carlo on ${samples.toLocaleString("en-US")} samples`;
    const approximation = once(() => ({ method, relativeError: errorInBody(pooled, replicates) }));
    const naturalShares: Total["naturalShares"] = (g) => simulation.naturalShares(partsIn, samples, g);
    return { total: { distribution: { ...pooled, approximation }, covariances, naturalShares }, replicates };
  }
}

function outcomesOf(members: readonly Subject[]): Distribution[] {
  return members.map(({ presentValue }) => presentValue());
}

/** Of the mean of independent estimates. */
export function standardErrorOf(estimates: readonly number[]): number {
  const gaps = estimates.map((estimate) => estimate - estimates[0]);
  const mean = gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
  return Math.hypot(...gaps.map((gap) => gap - mean)) / Math.sqrt(gaps.length * (gaps.length - 1));
}

function errorInBody(pooled: Distribution, replicates: readonly Distribution[]): number {
  const levels = [0.25, 0.5, 0.75, 0.9, 0.995];
  const spread = pooled.quantile(0.995) - pooled.quantile(0.25);
  const errors = levels.map((level) => {
    const error = standardErrorOf(replicates.map((replicate) => replicate.quantile(level)));
    return error && error / Math.max(Math.abs(pooled.quantile(level)), spread / 10, error);
  });
  return Math.max(...errors);
}
