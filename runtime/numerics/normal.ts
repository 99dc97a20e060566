import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";

export const LOG_ROOT_TWO_PI = 0.9189385332046728;

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI);
}

/** Keeps its relative precision in the lower tail; for the upper one, pass −z. */
export function normalCdf(z: number): number {
  return 0.5 * erfc(-z * Math.SQRT1_2);
}

export function normalQuantile(p: number): number {
  // Subtracting from 0 keeps the median from being −0.
  return 0 - Math.SQRT2 * erfcinv(2 * p);
}

/** The z with `below` of the probability under it and `above` over it, taken from the more precise of the two. */
export function normalScore(below: number, above: number): number {
  return below <= above ? normalQuantile(below) : -normalQuantile(above);
}

/** Φ(−z) / φ(z) for z ≥ 0, also where both underflow (Abramowitz and Stegun 26.2.14). */
export function millsRatio(z: number): number {
  if (z < 20) return normalCdf(-z) / normalDensity(z);
  let fraction = z;
  for (let n = 10; n > 0; n--) fraction = z + n / fraction;
  return 1 / fraction;
}

/** ln P(Z > z), for any z. */
export function logNormalSurvival(z: number): number {
  if (z < 0) return Math.log1p(-normalCdf(z));
  return z < 20 ? Math.log(normalCdf(-z)) : Math.log(millsRatio(z)) - 0.5 * z * z - LOG_ROOT_TWO_PI;
}

/** Φ(z) − Φ(z − width), precise in both tails and for a narrow width. */
export function normalProbabilityBelow(z: number, width: number): number {
  const middle = z - width / 2;
  if (Math.abs(width) < 1e-4) return width * normalDensity(middle) * (1 + (width * width * (middle * middle - 1)) / 24);
  return middle < 0 ? normalCdf(z) - normalCdf(z - width) : normalCdf(width - z) - normalCdf(-z);
}
