import { attempt } from "../../numerics/attempt.ts";
import type { RealFunction } from "../../numerics/quadrature.ts";

// 1 − e^(−r·x) rounds to 1 from r·x = 37, overflows from −710, and loses its digits near 0, though what it prefers is
// plain at any size. So a utility of that form is recognised by its values, and then worked with through r.

/** Where e^(−r·x) is well above 1, one value gives r in full. */
function aversionFromOneValue(utility: RealFunction): number | undefined {
  for (let size = 2 ** -40; size < 2 ** 80; size *= 32) {
    for (const x of [-size, size]) {
      const value = attempt(utility, x);
      if (value < -1) return -Math.log1p(-value) / x;
    }
  }
  return undefined;
}

/** The r for which `utility` is 1 − e^(−r·x), at each of `outcomes` and over the whole range of doubles. */
export function exponentialAversion(utility: RealFunction, outcomes: () => Iterable<number>): number | undefined {
  const aversion = attempt(utility, 0) === 0 ? aversionFromOneValue(utility) : undefined;
  if (aversion === undefined) return undefined;
  const agreesAt = (x: number): boolean => {
    if (!(aversion * x > -700 && Number.isFinite(x))) return true;
    const exact = -Math.expm1(-aversion * x);
    return Math.abs(attempt(utility, x) - exact) <= 2 * Number.EPSILON + 1e-12 * Math.abs(exact);
  };
  for (let exponent = 690; exponent > 1e-3; exponent /= 4) {
    if (!agreesAt(exponent / aversion) || !agreesAt(-exponent / aversion)) return undefined;
  }
  for (const x of outcomes()) if (!agreesAt(x)) return undefined;
  return aversion;
}
