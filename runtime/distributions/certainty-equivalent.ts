import { attempt } from "../numerics/attempt.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { normalCdf } from "../numerics/normal.ts";
import type { RealFunction } from "../numerics/quadrature.ts";
import { findRoot } from "../numerics/roots.ts";
import { significant } from "../numerics/significant.ts";
import { transformOf } from "./affine.ts";
import type { Distribution } from "./distribution.ts";
import { expected } from "./expected.ts";

/** The c with u(c) = E[u(X)], for a rising utility u. */
export function certaintyEquivalent(d: Distribution, u: RealFunction): number {
  if (d.min === d.max) return d.min;
  const outcomes = likelyOutcomes(d);
  checkRises(u, outcomes);
  const median = d.quantile(0.5);
  // A utility is free in its origin, and a large one would hide the differences that matter.
  const origin = u(median);
  const rounding = Number.EPSILON * Math.abs(origin);
  const target = expected(d, (x) => u(x) - origin, rounding);
  const shortfall = (x: number): number => u(x) - origin - target;

  let near = median;
  let equivalent = target === 0 ? median : undefined;
  for (let tail = 0.25; equivalent === undefined && tail > 0; tail *= tail > 1e-3 ? 0.1 : 1e-3) {
    const far = target < 0 ? d.quantile(tail) : d.upperQuantile(tail);
    equivalent = findRoot(shortfall, near, far);
    near = far;
  }
  if (equivalent === undefined) throw notRising("no outcome has the expected utility");
  checkDistinct(u, equivalent, outcomes[outcomes.length - 1] - outcomes[0]);
  return equivalent;
}

/** Rising. A continuous tail is left out, so that a quadratic utility may turn where it hardly matters. */
function likelyOutcomes(d: Distribution): number[] {
  const body = Array.from({ length: 33 }, (_, k) => d.quantile(normalCdf((k - 16) / 5)));
  return transformOf(d).base.atoms ? [d.min, ...body, d.max].filter(Number.isFinite) : body;
}

function checkRises(u: RealFunction, outcomes: readonly number[]): void {
  const utilities = outcomes.map((x) => u(x));
  const fall = utilities.findIndex((utility, i) => i > 0 && utility < utilities[i - 1] - 1e-12 * Math.abs(utility));
  if (fall > 0) throw notRising(`it falls between ${shown(outcomes[fall - 1])} and ${shown(outcomes[fall])}`);
}

/** Where the utility is level, or has rounded to its limit, a whole range of amounts would do. */
function checkDistinct(u: RealFunction, equivalent: number, spread: number): void {
  const step = 1e-6 * (spread + Math.abs(equivalent));
  const utility = u(equivalent);
  if (attempt(u, equivalent - step) >= utility || attempt(u, equivalent + step) <= utility) {
    throw notRising(`near ${shown(equivalent)} it is level, or too nearly so to tell one amount from another`);
  }
}

function notRising(fault: string): DomainError {
  return new DomainError("invalid-value", `a utility must rise with the amount, but ${fault}`);
}

function shown(amount: number): number {
  return significant(amount, 6);
}
