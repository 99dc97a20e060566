/**
 * The distribution of a loss. Both tails are offered directly, because 1 − p loses the upper one.
 * What follows from these (TVaR, expectations, distorted means) is in the functions beside this file.
 */
export interface Distribution {
  /** As a message names it: "lognormal". */
  readonly family: string;
  /** A moment that does not exist is infinite or NaN. */
  readonly mean: number;
  readonly sd: number;
  readonly skewness: number;
  /** The ends of the support, which may be infinite. */
  readonly min: number;
  readonly max: number;
  /** P(X ≤ x). */
  cdf(x: number): number;
  /** P(X > x). */
  survival(x: number): number;
  /** The least x with F(x) ≥ p. */
  quantile(p: number): number;
  /** The quantile at 1 − s. */
  upperQuantile(s: number): number;
}
