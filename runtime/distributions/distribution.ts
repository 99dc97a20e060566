import type { Complex } from "../numerics/complex.ts";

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
  /** Present where every outcome is an atom. Measures are then sums. Reading it may build a lattice. */
  readonly atoms?: Atoms;
  /** Present where it is a blend, such as of atoms and a continuous part. Expectations are then taken part by part. */
  readonly parts?: readonly Part[];
  /** Present where it is another distribution, moved and stretched. */
  readonly transform?: Transform;
  /** Present where it is a function of another distribution, as a layer is. */
  readonly image?: { readonly base: Distribution; map(x: number): number };
  /** Present where it is a sum of independent compounds. */
  readonly terms?: readonly Term[];
  /** Present where it is a count with a generating function in closed form. */
  readonly generating?: Generating;
  /** Its atoms, of which there may be none. Whatever may have an atom, a gap or a kink offers this or `atoms`. */
  jumps?(): Jumps;
  /** Offered by a sum of quantiles: the normal scores at which it steps or kinks, rising. */
  scoreBreaks?(): Float64Array;
  /** Offered with them, where they are many or a part is on a grid: weighted outcomes that average any smooth function. */
  nodes?(): Atoms | undefined;
  /** −X, where there is a better way to it than the general one. */
  reflected?(): Distribution;
  readonly closedForms?: ClosedForms;
  /**
   * Offered where the figures may rest on a grid or a simulation, and carried through whatever is made from it. Reports
   * show it. Asking builds the grid; the answer is undefined where the figures then turn out to be exact.
   */
  approximation?(): Approximation | undefined;
  /** The same from a grid half as fine, if it rests on one. The gap between a measure of each is that measure's error. */
  coarser?(): Distribution | undefined;
}

/** The sum of `count` independent claims of `size`. */
export interface Term {
  readonly count: Distribution;
  readonly size: Distribution;
}

/** Replaces u by ln E[(1 + u)^N]. */
export type Generating = (u: Complex) => void;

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

export interface Jumps {
  /** Rising, each once. */
  readonly values: Float64Array;
  /** Each above 0. */
  readonly probabilities: Float64Array;
}

export interface Atoms extends Jumps {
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
  tailDeviation?(below: number, above: number): number | undefined;
  /** Undefined for a λ that is better integrated. */
  wangMargin?(lambda: number): number | undefined;
  /** Asked only for an aversion, of either sign, at which it exists. */
  exponentialMargin?(aversion: number): number;
}
