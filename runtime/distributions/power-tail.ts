import { attempt } from "../numerics/attempt.ts";
import type { RealFunction } from "../numerics/quadrature.ts";

// Powers of two, so that 1 − s is exact.
const FIT_FROM = 2 ** -22;
const FIT_TO = 2 ** -27;
const CHECKED_AT = [2 ** -34, 2 ** -41];
export const LAST_VISIBLE = 2 ** -50;
const ROUNDED_AWAY = 2 ** -70;

export interface TailFunction {
  readonly at: RealFunction;
  /** Its value at `LAST_VISIBLE`, if rounding hides it from there on and it could not be continued; else 0. */
  readonly hidden: number;
}

/**
 * A function written as 1 − (1 − s)^n turns to noise as s nears 1e-16 and then to 0, while a heavy tail still has weight
 * there. Where `g` follows a power of s for as long as 1 − s can show it, and then drops, this continues that power.
 */
export function continuePowerTail(g: RealFunction): TailFunction {
  const anchor = attempt(g, FIT_TO);
  const fitted = Math.log(attempt(g, FIT_FROM) / anchor) / Math.log(FIT_FROM / FIT_TO);
  // The fit carries the function's curvature, and a smooth function's power is exactly 1.
  const power = Math.abs(fitted - 1) < 1e-4 ? 1 : fitted;
  const continued = (s: number): number => anchor * (s / FIT_TO) ** power;
  const share = (s: number): number => attempt(g, s) / continued(s);
  const follows = (s: number): boolean =>
    Math.abs(share(s) - 1) < 1e-5 + Math.min((4 * Number.EPSILON) / continued(s), 0.1);
  if (power > 0 && CHECKED_AT.every(follows) && !(share(ROUNDED_AWAY) > 0.95)) {
    return { at: (s) => (s < FIT_TO ? continued(s) : g(s)), hidden: 0 };
  }
  return { at: g, hidden: attempt(g, ROUNDED_AWAY) > 0 ? 0 : attempt(g, LAST_VISIBLE) || 0 };
}
