import { affine } from "../distributions/affine.ts";
import { wangMargin } from "../distributions/distortion.ts";
import type { Distribution } from "../distributions/distribution.ts";
import { exponentialMargin, greatestAversion } from "../distributions/exponential-margin.ts";
import { sdOf } from "../distributions/moments.ts";
import { withoutCaveats } from "../numerics/caveats.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { findRoot } from "../numerics/roots.ts";
import type { CostTiming } from "./capital-cost.ts";
import { impliedRate } from "./implied-rate.ts";
import { costOfCapital } from "./methods/cost-of-capital.ts";
import { weightedDeviate } from "./methods/exponential-weight.ts";
import { attempt, type Lazy, once } from "./once.ts";
import { roundingOf, type Subject } from "./subject.ts";

/** The parameter at which each method gives one margin. */
export interface Implied {
  readonly sdMultiple: Lazy<number>;
  readonly k: Lazy<number>;
  readonly lambda: Lazy<number>;
  readonly aversion: Lazy<number>;
  readonly costOfCapital: Lazy<number>;
  readonly costOfCapitalInAdvance: Lazy<number>;
  readonly discountRate: Lazy<number>;
}

export function impliedBy(subject: Subject, margin: number): Implied {
  return {
    sdMultiple: parameter("multiple of the sd", () => margin / sdOf(varyingOutcomes(subject))),
    k: parameter("`k`", () => impliedK(margin / sdOf(varyingOutcomes(subject)))),
    lambda: parameter("`lambda`", () => eitherSign(subject, margin, impliedLambda)),
    aversion: parameter("`aversion`", () => eitherSign(subject, margin, impliedAversion)),
    costOfCapital: parameter("cost of capital", () => impliedCostOfCapital(subject, margin, "end")),
    costOfCapitalInAdvance: parameter("cost of capital", () => impliedCostOfCapital(subject, margin, "start")),
    discountRate: parameter("flat discount rate", () => impliedRate(subject.cashflows, subject.bestEstimate + margin)),
  };
}

/** Whatever stops another method is no fault in the spec: that parameter just does not exist. */
function parameter(noun: string, solve: () => number | undefined): Lazy<number> {
  return once(() => {
    const found = attempt(() => withoutCaveats(solve));
    if (typeof found === "number" && Number.isFinite(found)) return found;
    const reason = found instanceof DomainError ? `: ${found.message}` : "";
    throw new DomainError("does-not-exist", `no ${noun} gives this margin${reason}`);
  });
}

function absent(reason: string): DomainError {
  return new DomainError("does-not-exist", reason);
}

function varyingOutcomes(subject: Subject): Distribution {
  const outcomes = subject.presentValue();
  if (outcomes.sd === 0) throw absent("the present value is certain");
  return outcomes;
}

function impliedK(multiple: number): number | undefined {
  const size = Math.abs(multiple);
  // k ≤ size always, and k² / 2 ≤ ln(size) once k ≥ 1.
  const guess = Math.min(size, Math.sqrt(1 + 2 * Math.log1p(size)));
  const k = size === 0 ? 0 : solveRising(weightedDeviate, size, guess);
  return k === undefined ? undefined : Math.sign(multiple) * k;
}

type Solver = (outcomes: Distribution, margin: number) => number | undefined;

/** For a method whose margin on Y at −x is minus its margin on −Y at x, and which stays within the outcomes. */
function eitherSign(subject: Subject, margin: number, solve: Solver): number | undefined {
  const outcomes = varyingOutcomes(subject);
  const rounding = roundingOf(subject, margin);
  if (Math.abs(margin) <= rounding) return 0;
  const value = subject.bestEstimate + margin;
  if (value >= outcomes.max - rounding) throw absent("it already covers the worst outcome");
  if (value <= outcomes.min + rounding) throw absent("it leaves no more than the best outcome");
  if (margin > 0) return solve(outcomes, margin);
  const reflected = solve(affine(outcomes, 0, -1), -margin);
  return reflected === undefined ? undefined : -reflected;
}

/** The sd, or a stand-in of the right size where that is infinite. */
function scaleOf({ sd, mean, min, max }: Distribution): number {
  return Number.isFinite(sd) ? sd : Math.min(mean - min, max - mean, Math.abs(mean) + 1);
}

function impliedLambda(outcomes: Distribution, margin: number): number | undefined {
  return solveRising((lambda) => wangMargin(outcomes, lambda), margin, Math.min(margin / scaleOf(outcomes), 1));
}

function impliedAversion(outcomes: Distribution, margin: number): number | undefined {
  const limit = greatestAversion(outcomes);
  if (limit === 0) throw absent("the tail is too heavy for exponential utility");
  const scale = scaleOf(outcomes);
  const asIfNormal = (2 * (margin / scale)) / scale;
  return solveRising((aversion) => exponentialMargin(outcomes, aversion), margin, asIfNormal, limit);
}

/** The x in (0, limit) at which `f`, rising from f(0) = 0, reaches `target`. `f` may fail where x is too large. */
function solveRising(f: (x: number) => number, target: number, guess: number, limit = Infinity): number | undefined {
  const known = new Map([[0, -1]]);
  const excess = (x: number): number => known.get(x) ?? f(x) / target - 1;
  let [low, ceiling] = [0, limit];
  let high = Math.min(guess, ceiling / 2);
  for (let tries = 0; tries < 100 && low < high && high < ceiling; tries++) {
    const reached = attempt(() => excess(high));
    if (reached instanceof DomainError || !Number.isFinite(reached)) ceiling = high;
    else {
      // It has levelled off short of the target, as on a list of outcomes that has to stop somewhere.
      if (reached > -0.999 && reached === known.get(low)) return undefined;
      known.set(high, reached);
      if (reached >= 0) return findRoot(excess, low, high);
      low = high;
    }
    high = low === 0 ? ceiling / 2 : Math.min(2 * low, (low + ceiling) / 2);
  }
  return undefined;
}

function impliedCostOfCapital(subject: Subject, margin: number, timing: CostTiming): number {
  if (subject.capital === undefined) throw absent("there is no `capital` to charge it on");
  const capitalYears = costOfCapital({ rate: 1, timing }).measure(subject).margin;
  if (Math.abs(capitalYears) <= roundingOf(subject, 0)) throw absent("the capital is 0");
  return margin / capitalYears;
}
