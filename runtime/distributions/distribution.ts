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

  /** Absent where the side is bounded, or falls faster than any exponential. */
  readonly upperTail?: Tail;
  readonly lowerTail?: Tail;
  /** Present where every outcome is an atom. Measures are then sums. */
  readonly atoms?: Atoms;
  /** Present where it is a blend, such as of atoms and a continuous part. Expectations are then taken part by part. */
  readonly parts?: readonly Part[];
  /** Present where it is another distribution, moved and stretched. */
  readonly transform?: Transform;
  /** −X. Whatever has an atom or a gap must offer it, because `cdf` and `quantile` are one-sided there. */
  reflected?(): Distribution;
  readonly closedForms?: ClosedForms;
  /**
   * Offered where the figures may rest on a grid or a simulation, and carried through whatever is made from it. Reports
   * show it. Asking builds the grid; the answer is undefined where the figures then turn out to be exact.
   */
  approximation?(): Approximation | undefined;
}

export interface Approximation {
  /** As a report names it: "FFT on 16,384 points". */
  readonly method: string;
  /** The estimated error of the quantiles in the body, as a share of their size. */
  readonly relativeError: number;
}

/** How heavy a tail is. */
export interface Tail {
  /** Moments exist below this order. */
  readonly index: number;
  /** E[e^(a·|X|)] is finite on this side for a below this. */
  readonly aversion: number;
}

export interface Atoms {
  /** Rising, each once. */
  readonly values: Float64Array;
  /** Each above 0. */
  readonly probabilities: Float64Array;
  /** P(X ≤ value) and P(X > value), each summed from its own end. */
  readonly below: Float64Array;
  readonly above: Float64Array;
}

export interface Part {
  readonly probability: number;
  readonly distribution: Distribution;
}

/** shift + scale · base. The scale is positive, and the base has no transform of its own. */
export interface Transform {
  readonly base: Distribution;
  readonly shift: number;
  readonly scale: number;
}

/** What a family knows exactly; the rest is integrated. A margin is a deviation from the mean, found without subtracting it. */
export interface ClosedForms {
  /** The quantile at Φ(z), for any z, even where Φ underflows. */
  atScore?(z: number): number;
  /** That less the mean. */
  deviationAtScore?(z: number): number;
  /** The integral of quantile − mean over the levels above `below`, where `above` is 1 − `below`. */
  tailDeviation?(below: number, above: number): number;
  /** Undefined for a λ that is better integrated. */
  wangMargin?(lambda: number): number | undefined;
  /** Asked only for an aversion, of either sign, at which it exists. */
  exponentialMargin?(aversion: number): number;
}
