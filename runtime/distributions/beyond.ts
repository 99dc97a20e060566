import { normalCdf } from "../numerics/normal.ts";
import { integrateOverTails } from "../numerics/tail-integral.ts";
import type { Distribution } from "./distribution.ts";
import { jumpAt, jumpsOf } from "./jumps.ts";

/** A grid's figures are not smooth enough to be integrated more closely than this, nor right enough for it to help. */
const GRID_TOLERANCE = 1e-8;

export function toleranceFor(d: Distribution): number | undefined {
  return d.approximation?.() && GRID_TOLERANCE;
}

/**
 * The integral, over the outcomes on one side of `from`, of a function of the distance from it and of the probability
 * further out. It needs few quantiles and steps over atoms, so it suits what has no smooth quantile function.
 * `negligible` is the rounding in the integrand.
 */
export function integrateBeyond(
  d: Distribution,
  from: number,
  direction: number,
  integrand: (distance: number, tail: number) => number,
  name: string,
  negligible = 0,
): number {
  const jumps = jumpsOf(d);
  const isUpper = direction > 0;
  const room = isUpper ? d.max - from : from - d.min;
  const mass = isUpper ? d.survival(from) : d.cdf(from) - (jumps.probabilities[jumpAt(jumps, from)] ?? 0);
  if (!(room > 0 && mass > 0)) return 0;
  const reach = (share: number): number =>
    Math.max(0, isUpper ? d.upperQuantile(mass * share) - from : from - d.quantile(mass * share));
  const width = reach(0.5) || reach(1e-3) || reach(1e-12);
  if (width === 0) return 0;
  // The variable is asinh of the distance, which is linear nearby and logarithmic in the tail.
  const term = (u: number): number => {
    const distance = width * Math.sinh(u);
    const inside = Math.min(Math.max(distance, 1e-14 * width), room * (1 - 1e-13));
    const tail = isUpper ? d.survival(from + inside) : d.cdf(from - inside);
    return tail > 0 ? integrand(distance, tail) * Math.cosh(u) : 0;
  };
  const at = (z: number): number => {
    if (z <= 0) return 0;
    const share = 2 * normalCdf(-z);
    return Math.asinh((mass * share < 1e-305 ? room : reach(share)) / width);
  };
  const breaks = jumps.values.map((value) => Math.asinh((direction * (value - from)) / width));
  if (!isUpper) breaks.reverse();
  const tolerance = toleranceFor(d);
  const isSmoothBetween = tolerance !== undefined;
  return width * integrateOverTails(term, { name, at, breaks, isSmoothBetween, negligible, tolerance });
}
