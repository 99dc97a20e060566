import { spendBytes, spendSteps } from "../../numerics/budget.ts";
import { type Caveat, DomainError } from "../../numerics/domain-error.ts";
import type { Schedule } from "../schedule.ts";
import type { Label } from "./calendar.ts";
import { estimateDevelopment, ratiosLeftOut } from "./development.ts";
import { mackVariances, variancesByPeriod } from "./mack.ts";
import { type TailCurve, tailFactors } from "./tail.ts";
import type { Triangle } from "./triangle.ts";

export type OriginFigures = Readonly<Record<"latest" | "ultimate" | "reserve" | "sd", Float64Array>>;

/** Its functions compute what a spec over hundreds of triangles seldom reads. */
export interface ChainLadder {
  readonly factors: Float64Array;
  sigma(): Float64Array;
  readonly tail: number;
  readonly latest: number;
  readonly ultimate: number;
  readonly reserve: number;
  readonly sd: number;
  oneYearSd(): Float64Array;
  byOrigin(): OriginFigures;
  readonly origins: readonly Label[];
  /** The amounts expected in each future period. */
  readonly byPeriod: Float64Array;
  readonly periodsPerYear: number;
  readonly caveats: readonly Caveat[];
}

interface Projection {
  readonly reserves: Float64Array;
  readonly reserve: number;
  readonly byPeriod: Float64Array;
}

export function chainLadder(triangle: Triangle, tail: number | TailCurve = 1, selected?: Float64Array): ChainLadder {
  const { rows, ageCount, periodsPerYear } = triangle;
  if (selected && selected.length !== ageCount - 1) {
    const message = `the triangle has ${ageCount} ages, so \`factors\` needs ${ageCount - 1} items, not ${selected.length}; a factor beyond the last age is \`tail\``;
    throw new DomainError("invalid-value", message, "factors");
  }
  const length = ageCount + (typeof tail === "number" ? 1 : tail.periods);
  spendSteps(2 * rows.length * length + ageCount ** 2 / 4 + 200);
  spendBytes(32 * (rows.length + length) + 2000);

  const development = estimateDevelopment(triangle);
  const caveats = [...ratiosLeftOut(triangle), ...looksIncremental(triangle, development.factors)];
  const factors = selected ?? development.factors;
  const beyond = tailFactors(tail, factors, caveats);
  const base = project(rows, development.factors);
  const beforeTail = selected ? project(rows, selected) : base;
  const final = beyond.length > 0 ? project(rows, [...factors, ...beyond]) : beforeTail;

  const variances = mackVariances(rows, development);
  const sd = Math.sqrt(variances.total) * growth(base.reserve, final.reserve);
  let latest = 0;
  for (let origin = 0; origin < rows.length; origin++) latest += rows[origin][rows[origin].length - 1];
  if (!Number.isFinite(latest + final.reserve + sd)) {
    throw new DomainError("not-finite", "the projection overflows: its amounts or factors are too large");
  }
  return {
    factors,
    sigma: () => development.variances.map(Math.sqrt),
    tail: beyond.reduce((product, factor) => product * factor, 1),
    latest,
    ultimate: latest + final.reserve,
    reserve: final.reserve,
    sd,
    oneYearSd(): Float64Array {
      const byPeriod = variancesByPeriod(rows, development);
      const scale = Math.min(growth(base.reserve, beforeTail.reserve), growth(base.reserve, final.reserve)) ** 2;
      const added = Math.max(0, sd ** 2 - scale * variances.total);
      const byYear = new Float64Array(Math.ceil(final.byPeriod.length / periodsPerYear));
      tailShares(beforeTail.byPeriod, final.byPeriod).forEach((share, period) => {
        byYear[Math.floor(period / periodsPerYear)] += scale * (byPeriod[period] ?? 0) + share * added;
      });
      return byYear.map(Math.sqrt);
    },
    byOrigin(): OriginFigures {
      const amounts = Float64Array.from(rows, (row) => row[row.length - 1]);
      return {
        latest: amounts,
        ultimate: amounts.map((amount, origin) => amount + final.reserves[origin]),
        reserve: final.reserves,
        sd: variances.byOrigin.map(
          (variance, origin) => Math.sqrt(variance) * growth(base.reserves[origin], final.reserves[origin]),
        ),
      };
    },
    origins: triangle.origins,
    byPeriod: final.byPeriod,
    periodsPerYear,
    caveats,
  };
}

/** Shares of a positive reserve by future period, each paid in the period's middle. */
export function paymentPattern({ byPeriod, reserve, periodsPerYear }: ChainLadder): Schedule {
  return {
    amounts: byPeriod.map((amount) => amount / reserve),
    times: byPeriod.map((_, period) => (period + 0.5) / periodsPerYear),
  };
}

function project(rows: readonly Float64Array[], factors: ArrayLike<number>): Projection {
  const youngest = rows.reduce((age, row) => Math.min(age, row.length - 1), factors.length);
  const byPeriod = new Float64Array(Math.max(1, factors.length - youngest));
  const reserves = new Float64Array(rows.length);
  let reserve = 0;
  for (let origin = 0; origin < rows.length; origin++) {
    const row = rows[origin];
    const now = row.length - 1;
    let amount = row[now];
    for (let age = now; age < factors.length; age++) {
      byPeriod[age - now] += amount * (factors[age] - 1);
      amount *= factors[age];
    }
    reserves[origin] = amount - row[now];
    reserve += reserves[origin];
  }
  // Factors that cancel leave a rounding error, which is no reserve to spread over a payment pattern.
  let volume = 0;
  for (let period = 0; period < byPeriod.length; period++) volume += Math.abs(byPeriod[period]);
  return { reserves, reserve: Math.abs(reserve) < 1e-12 * volume ? 0 : reserve, byPeriod };
}

/** The factor by which an sd follows its reserve. Only two positive reserves have a meaningful ratio. */
function growth(from: number, to: number): number {
  return from > 0 && to > 0 ? to / from : 1;
}

/** Each period's share of what the tail pays. */
function tailShares(without: Float64Array, withTail: Float64Array): Float64Array {
  const paid = withTail.map((amount, period) => Math.abs(amount - (without[period] ?? 0)));
  const total = paid.reduce((sum, amount) => sum + amount, 0);
  return paid.map((amount) => (total > 0 ? amount / total : 0));
}

/** Payments by period, taken for running totals, dwindle to almost nothing. */
function looksIncremental({ source }: Triangle, factors: Float64Array): Caveat[] {
  let falls = 0;
  for (let age = 0; age < factors.length; age++) if (factors[age] < 0.9) falls++;
  if (falls < 2 || falls < factors.length / 2 || factors.reduce((product, factor) => product * factor, 1) > 0.5)
    return [];
  const message = `the amounts in ${source} fall steeply with age; if they are each period's payments, pass \`incremental: true\` to \`triangle\``;
  return [{ code: "looks-incremental", message }];
}
