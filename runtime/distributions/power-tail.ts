import { attempt } from "../numerics/attempt.ts";
import type { RealFunction } from "../numerics/quadrature.ts";

// Powers of two, so that 1 − s is exact.
const FIT_FROM = 2 ** -22;
const FIT_TO = 2 ** -27;
const STILL_VISIBLE = 2 ** -41;
const ROUNDED_AWAY = 2 ** -70;

/**
 * A function written as 1 − (1 − s)^n turns to noise as s nears 1e-16 and then to 0, while a heavy tail still has weight
 * there. Where `g` follows a power of s for as long as 1 − s can show it, and then drops, this continues that power.
 */
export function continuePowerTail(g: RealFunction): RealFunction {
  const anchor = attempt(g, FIT_TO);
  const fitted = Math.log(attempt(g, FIT_FROM) / anchor) / Math.log(FIT_FROM / FIT_TO);
  // The fit carries the function's curvature, and a smooth function's power is exactly 1.
  const power = Math.abs(fitted - 1) < 1e-4 ? 1 : fitted;
  const continued = (s: number): number => anchor * (s / FIT_TO) ** power;
  const share = (s: number): number => attempt(g, s) / continued(s);
  const isRounded = power > 0 && Math.abs(share(STILL_VISIBLE) - 1) < 2e-3 && !(share(ROUNDED_AWAY) > 0.95);
  return isRounded ? (s) => (s < FIT_TO ? continued(s) : g(s)) : g;
}
