import { spendBytes, spendSteps } from "../../numerics/budget.ts";
import { type Caveat, DomainError } from "../../numerics/domain-error.ts";
import type { Schedule } from "../schedule.ts";
import type { Label } from "./calendar.ts";
import { estimateDevelopment, ratiosLeftOut } from "./development.ts";
import { mackVariances } from "./mack.ts";
import { type TailCurve, tailFactors } from "./tail.ts";
import type { Triangle } from "./triangle.ts";

export interface ChainLadder {
  readonly factors: Float64Array;
  readonly sigma: Float64Array;
  readonly tail: number;
  readonly latest: number;
  readonly ultimate: number;
  readonly reserve: number;
  readonly sd: number;
  readonly oneYearSd: Float64Array;
  readonly byOrigin: Readonly<Record<"latest" | "ultimate" | "reserve" | "sd", Float64Array>>;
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

  const variances = mackVariances(rows, development, base.byPeriod.length);
  const sd = Math.sqrt(variances.total) * growth(base.reserve, final.reserve);
  const scale = Math.min(growth(base.reserve, beforeTail.reserve), growth(base.reserve, final.reserve)) ** 2;
  const ofTail = tailShares(beforeTail.byPeriod, final.byPeriod);
  const added = Math.max(0, sd ** 2 - scale * variances.total);
  const byYear = new Float64Array(Math.ceil(final.byPeriod.length / periodsPerYear));
  ofTail.forEach((share, period) => {
    byYear[Math.floor(period / periodsPerYear)] += scale * (variances.byPeriod[period] ?? 0) + share * added;
  });

  const latest = new Float64Array(rows.map((row) => row[row.length - 1]));
  if (![sum(latest), final.reserve, sd].every(Number.isFinite)) {
    throw new DomainError("not-finite", "the projection overflows: its amounts or factors are too large");
  }
  return {
    factors,
    sigma: development.variances.map(Math.sqrt),
    tail: beyond.reduce((product, factor) => product * factor, 1),
    latest: sum(latest),
    ultimate: sum(latest) + final.reserve,
    reserve: final.reserve,
    sd,
    oneYearSd: byYear.map(Math.sqrt),
    byOrigin: {
      latest,
      ultimate: latest.map((amount, origin) => amount + final.reserves[origin]),
      reserve: final.reserves,
      sd: variances.byOrigin.map(
        (variance, origin) => Math.sqrt(variance) * growth(base.reserves[origin], final.reserves[origin]),
      ),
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

function sum(figures: Float64Array): number {
  return figures.reduce((total, figure) => total + figure, 0);
}

function project(rows: readonly Float64Array[], factors: ArrayLike<number>): Projection {
  const youngest = rows.reduce((age, row) => Math.min(age, row.length - 1), factors.length);
  const byPeriod = new Float64Array(Math.max(1, factors.length - youngest));
  const reserves = new Float64Array(rows.length).map((_, origin) => {
    const row = rows[origin];
    const now = row.length - 1;
    let amount = row[now];
    for (let age = now; age < factors.length; age++) {
      byPeriod[age - now] += amount * (factors[age] - 1);
      amount *= factors[age];
    }
    return amount - row[now];
  });
  const reserve = sum(reserves);
  // Factors that cancel leave a rounding error, which is no reserve to spread over a payment pattern.
  const volume = byPeriod.reduce((total, amount) => total + Math.abs(amount), 0);
  return { reserves, reserve: Math.abs(reserve) < 1e-12 * volume ? 0 : reserve, byPeriod };
}

/** An sd keeps its ratio to the reserve, or its value where either reserve is not positive. */
function growth(from: number, to: number): number {
  return from > 0 && to > 0 ? to / from : 1;
}

/** Each period's share of what the tail pays. */
function tailShares(without: Float64Array, withTail: Float64Array): Float64Array {
  const paid = withTail.map((amount, period) => Math.abs(amount - (without[period] ?? 0)));
  const total = sum(paid);
  return paid.map((amount) => (total > 0 ? amount / total : 0));
}

/** Payments by period, taken for running totals, dwindle to almost nothing. */
function looksIncremental({ source }: Triangle, factors: Float64Array): Caveat[] {
  const falls = factors.filter((factor) => factor < 0.9).length;
  if (falls < 2 || falls < factors.length / 2 || factors.reduce((product, factor) => product * factor, 1) > 0.5)
    return [];
  const message = `the amounts in ${source} fall steeply with age; if they are each period's payments, pass \`incremental: true\` to \`triangle\``;
  return [{ code: "looks-incremental", message }];
}
