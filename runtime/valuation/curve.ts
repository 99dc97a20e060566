import type { Distribution } from "../distributions/distribution.ts";
import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { type Paths, weightedTotal } from "./paths.ts";
import type { Schedule } from "./schedule.ts";

/** Annual effective spot rates. Forward rates are level from one term to the next, and the last goes on for ever. */
export interface Curve {
  readonly terms: Float64Array;
  readonly rates: Float64Array;
}

export function flatCurve(rate: number): Curve {
  return { terms: Float64Array.of(1), rates: Float64Array.of(rate) };
}

export function spotCurve(terms: Float64Array, rates: Float64Array): Curve {
  if (terms.length !== rates.length) {
    const message = `\`terms\` has ${terms.length} items and \`rates\` has ${rates.length}: give one rate for each term`;
    throw new DomainError("invalid-value", message, "rates");
  }
  if (terms.length === 0) throw new DomainError("invalid-value", "a curve needs at least one term", "terms");
  spendSteps(terms.length / 10);
  const late = terms.findIndex((term, index) => index > 0 && term <= terms[index - 1]);
  if (late >= 0) {
    const message = `a curve's terms must rise, but ${terms[late]} follows ${terms[late - 1]}`;
    throw new DomainError("invalid-value", message, "terms");
  }
  return { terms, rates };
}

/** The same terms, with `spread` added to each spot rate. */
export function withSpread({ terms, rates }: Curve, spread: number): Curve {
  spendSteps(rates.length / 10);
  spendBytes(rates.byteLength);
  return { terms, rates: rates.map((rate) => rate + spread) };
}

function logDiscount({ terms, rates }: Curve, time: number): number {
  let next = 0;
  for (let last = terms.length - 1; next < last; ) {
    const middle = (next + last) >> 1;
    if (terms[middle] < time) next = middle + 1;
    else last = middle;
  }
  if (next === 0) return -time * Math.log1p(rates[0]);
  const before = -terms[next - 1] * Math.log1p(rates[next - 1]);
  const after = -terms[next] * Math.log1p(rates[next]);
  return before + ((after - before) * (time - terms[next - 1])) / (terms[next] - terms[next - 1]);
}

/** The value at time `from` of 1 paid at `time`, by the curve's forward rates. */
export function discountFactor(curve: Curve, time: number, from = 0): number {
  const factor = Math.exp(logDiscount(curve, time) - logDiscount(curve, from));
  if (Number.isFinite(factor)) return factor;
  const message = `at a rate this far below zero, the discount factor for ${time} years is too large to compute`;
  throw new DomainError("not-finite", message, "discount");
}

/** fₙ = v(n − 1) / v(n) − 1, for each of the first `years` years. */
export function forwardRates(curve: Curve, years: number): Float64Array {
  spendSteps(4 * years);
  return new Float64Array(years).map((_, start) =>
    Math.expm1(logDiscount(curve, start) - logDiscount(curve, start + 1)),
  );
}

export function presentValueOf({ amounts, times }: Schedule, curve: Curve): number {
  spendSteps(3 * amounts.length);
  let value = 0;
  for (let index = 0; index < amounts.length; index++) value += amounts[index] * discountFactor(curve, times[index]);
  if (!Number.isFinite(value)) throw new DomainError("not-finite", "the present value is too large to compute");
  return value;
}

/** The distribution of the present value over the scenarios. */
export function presentValuesOf(paths: Paths, times: Float64Array, curve: Curve): Distribution {
  return weightedTotal(
    paths,
    times.map((time) => discountFactor(curve, time)),
  );
}
