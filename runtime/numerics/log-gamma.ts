import gammaln from "@stdlib/math-base-special-gammaln";
import { LOG_ROOT_TWO_PI } from "./normal.ts";
import { polynomial } from "./series.ts";

const EULER = 0.5772156649015329;
/** ζ(k) / k from k = 2. */
const ZETA_SERIES = [
  1.6449340668482264 / 2,
  1.2020569031595942 / 3,
  1.0823232337111381 / 4,
  1.03692775514337 / 5,
  1.0173430619844492 / 6,
  1.008349277381923 / 7,
  1.0040773561979444 / 8,
  1.0020083928260821 / 9,
];
const SERIES_BELOW = 0.01;
const STIRLING_SERIES = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188];

/** ln Γ(1 + x), precise also where 1 + x would round x away. */
export function logFactorial(x: number): number {
  return x < SERIES_BELOW ? logFactorialAboveTangent(x) - EULER * x : gammaln(1 + x);
}

/** ln Γ(1 + x) less its tangent at 0 (Abramowitz and Stegun 6.1.33). */
export function logFactorialAboveTangent(x: number): number {
  return x < SERIES_BELOW ? x * x * polynomial(ZETA_SERIES, -x) : gammaln(1 + x) + EULER * x;
}

/** ln(xˣ e⁻ˣ / Γ(x)) for x ≥ 20, by Stirling's series, in which the huge terms have cancelled. */
export function logPowerOverGamma(x: number): number {
  return 0.5 * Math.log(x) - LOG_ROOT_TWO_PI - polynomial(STIRLING_SERIES, 1 / (x * x)) / x;
}
