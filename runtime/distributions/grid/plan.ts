import { DomainError } from "../../numerics/domain-error.ts";
import type { Distribution, Generating, Term } from "../distribution.ts";
import { chernoffBound } from "./bounds.ts";
import { sketchOf } from "./sketch.ts";
import { generatingOfCount } from "./spectra.ts";

/** One FFT. Its lattice has a point at the plan's origin. */
export interface Window {
  readonly points: number;
  readonly step: number;
  /** Its first point, in steps from the origin. */
  readonly first: number;
  /** Each step is damped by e^(−damping), so that what wraps round from above is too small to matter. */
  readonly damping: number;
  /** A claim further than this from its anchor takes the total outside the rung, however far it goes. */
  readonly lowerCut: number;
  readonly upperCut: number;
}

export interface AnchoredTerm extends Term {
  readonly generating: Generating;
  /** What its claims are measured from: 0 unless their number is fixed. */
  readonly anchor: number;
}

/**
 * No one grid holds both the body of a total and a heavy tail, so the outcomes are cut into rungs, each with a grid of its
 * own. Rung 0 has the body, and each rung above reaches several times as far as the last.
 */
export interface Plan {
  readonly terms: readonly AnchoredTerm[];
  readonly origin: number;
  /** About the middle of the total, and its spread. */
  readonly centre: number;
  readonly spread: number;
  /** Whether a window holds all the probability below its rung. */
  readonly isOneSided: boolean;
  readonly lowestRung: number;
  /** The most that a rung is refined. */
  readonly finestLevel: number;
  /** Where a rung ends and the next begins. */
  top(rung: number): number;
  window(rung: number, level: number): Window;
}

const RUNG_RATIO = 8;
const TWO_SIDED_RATIO = 4;
const FEWEST_POINTS = 1024;
/** Across a whole window. What wraps round shrinks by e^this; rounding grows by its cube root over the third in use. */
export const DAMPING = 24;

export function isHeavy(d: Distribution, direction: number): boolean {
  return (direction > 0 ? d.upperTail : d.lowerTail)?.aversion === 0;
}

/** A plan wants the lighter or bounded side of a total below. */
export function isUpsideDown(total: Distribution, terms: readonly Term[]): boolean {
  const heavy = (direction: number): boolean => terms.some(({ size }) => isHeavy(size, direction));
  return heavy(-1) ? !heavy(1) : total.min === -Infinity && total.max < Infinity;
}

/** The total's mean and sd with the rarest claims capped, and the largest cap. These exist however heavy the tail. */
function roughMoments(terms: readonly Term[]): { centre: number; spread: number; largest: number } {
  let [centre, variance, largest] = [0, 0, 0];
  for (const { count, size } of terms) {
    const median = size.quantile(0.5);
    const rare = 0.02 / Math.max(count.mean, 1) / Math.sqrt(terms.length);
    const low = size.quantile(rare * Math.max(1 - size.survival(median - 1e-9 * Math.abs(median) - 1e-300), 1e-9));
    const high = size.upperQuantile(rare * Math.max(size.survival(median), 1e-280));
    const { values, probabilities } = sketchOf(size).lumps;
    let [first, second] = [0, 0];
    for (let i = 0; i < values.length; i++) {
      const deviation = Math.min(Math.max(values[i], low), high) - median;
      first += probabilities[i] * deviation;
      second += probabilities[i] * deviation * deviation;
    }
    centre += count.mean * (median + first);
    variance += count.mean * Math.max(second - first * first, 0) + (count.sd * (median + first)) ** 2;
    largest = Math.max(largest, high - low, count.sd > 0 ? Math.max(high, -low) : 0);
  }
  return { centre, spread: Math.sqrt(variance) || largest, largest };
}

export function planFor(total: Distribution, given: readonly Term[]): Plan {
  const isOneSided = !given.some(({ size }) => isHeavy(size, -1));
  const terms = given.map(({ count, size }): AnchoredTerm => {
    const anchor = count.sd > 0 ? 0 : isOneSided ? sketchOf(size).knots[0] : size.quantile(0.5);
    return { count, size, anchor, generating: generatingOfCount(count) };
  });
  const origin = terms.reduce((sum, { count, anchor }) => sum + count.min * anchor, 0);
  const { centre, spread, largest } = roughMoments(terms);
  const reach = Math.max(6 * spread, 1.3 * largest);
  if (!(reach > 1e-13 * Math.abs(centre) && reach < 1e150)) {
    throw new DomainError(
      "not-accurate",
      "the spread of this total is too small or too large for its probabilities to be computed",
    );
  }
  // Many parts make a smooth total, and each costs a transform.
  const finestLevel = Math.max(3, 8 - Math.floor(Math.log2(terms.length) / 1.5));
  const common = { terms, origin, centre, spread, isOneSided };
  if (!isOneSided) {
    return { ...common, ...twoSided(origin, centre, reach), finestLevel: finestLevel > 5 ? 3 : 2 };
  }
  const lumped = terms.map((term) => ({ ...term, lumps: sketchOf(term.size).lumps, missing: 0 }));
  const bound = origin + chernoffBound(lumped, -1, 1e-19, spread).amount;
  const isHard = bound - total.min < 0.15 * (centre + reach - bound);
  const floor = isHard ? total.min : bound;
  const length = Math.min(centre + reach, total.max) - floor;
  const canZoom = isHard && terms.every(({ size, anchor }) => size.min >= anchor) && floor === origin;
  // Any closer, the steps would be lost in the rounding of the floor.
  const deepest = Math.log((1e-10 * Math.abs(floor)) / length) / Math.log(RUNG_RATIO);
  const smallest = terms.reduce((most, { size, anchor }) => Math.max(most, sketchOf(size).knots[0] - anchor), 0);
  return {
    ...common,
    finestLevel,
    lowestRung: canZoom ? Math.min(Math.max(-14, Math.ceil(deepest)), 0) : 0,
    top: (rung) => (rung < 0 && !canZoom ? floor : floor + length * RUNG_RATIO ** rung),
    window(rung: number, level: number): Window {
      const points = FEWEST_POINTS * 2 ** level;
      const used = length * RUNG_RATIO ** rung;
      const step = used / ((5 * points) / 16);
      // Interpolation spills a little below the least outcome.
      const first = Math.floor((floor - origin) / step) - points / 16;
      const upperCut = 1.25 * used + (canZoom ? 0 : smallest);
      return { points, step, first, damping: DAMPING / points, lowerCut: -Infinity, upperCut };
    },
  };
}

/** Damping one heavy tail would swell the other, so these windows are wide instead, and wider at each level. */
function twoSided(origin: number, centre: number, reach: number): Pick<Plan, "lowestRung" | "top" | "window"> {
  return {
    lowestRung: -Infinity,
    top: (rung) => centre + (rung < 0 ? -(TWO_SIDED_RATIO ** (-1 - rung)) : TWO_SIDED_RATIO ** rung) * reach,
    window(rung: number, level: number): Window {
      const points = 4 * FEWEST_POINTS * 4 ** level;
      const half = 8 * reach * TWO_SIDED_RATIO ** Math.abs(rung) * 2 ** level;
      const step = (2 * half) / points;
      const first = Math.round((centre - origin) / step) - points / 2;
      return { points, step, first, damping: 0, lowerCut: -0.4 * half, upperCut: 0.4 * half };
    },
  };
}
