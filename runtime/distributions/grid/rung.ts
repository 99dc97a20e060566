import { spendBytes, spendSteps } from "../../numerics/budget.ts";
import { Sum } from "../../numerics/sum.ts";
import { convolve, type Remainder } from "./convolve.ts";
import { DAMPING, type Plan } from "./plan.ts";

/** The remainder's probabilities over one rung, at evenly spaced amounts. */
export interface Table {
  readonly start: number;
  readonly step: number;
  readonly points: number;
  readonly below: Float64Array;
  readonly above: Float64Array;
  /** The integral of `below`, up to half a step before each amount. */
  readonly shortfall: Float64Array;
  /** A probability smaller than this is mostly rounding. */
  readonly noise: Float64Array;
}

export interface Rung {
  readonly fine: Table;
  readonly coarse: Table;
  /** How far apart the two put a quantile in the body, as a share of its size. */
  readonly error: number;
}

/** How far the coarser of two grids may be out. The finer is then 2 to 16 times closer. */
const TOLERANCE = 5e-5;
/** Points kept beyond each end of a rung, for interpolation. */
export const OVERLAP = 3;

function tabulate(plan: Plan, remainder: Remainder, rung: number, level: number): Table {
  const window = plan.window(rung, level);
  const { step, first, points, damping } = window;
  const indexOf = (x: number): number => (x - plan.origin) / step - first - 0.5;
  const from = Math.floor(indexOf(plan.top(rung - 1))) - OVERLAP;
  const length = Math.ceil(indexOf(plan.top(rung))) + OVERLAP + 1 - from;
  const { masses, atOrigin, rounding } = convolve(plan, window, remainder, from + length + 1);
  spendSteps(from + 3 * length);
  const [below, above, shortfall, noise] = [0, 1, 2, 3].map(() => new Float64Array(length));
  const massAt = (j: number): number => masses[j] + (j === -first ? atOrigin : 0);
  const [sum, area] = [new Sum(), new Sum()];
  for (let j = 0; j < from + length; j++) {
    sum.add(masses[j]);
    const passed = j >= -first ? atOrigin : 0;
    const i = j - from;
    if (i >= 0) {
      // Euler and Maclaurin's corrections, from sums over points to integrals of the density.
      const partial = sum.total + (massAt(j + 1) - massAt(j)) / 24;
      below[i] = passed + partial;
      above[i] = remainder.mass - passed - partial;
      shortfall[i] = step * (area.total + massAt(j) / 12);
      noise[i] = rounding * Math.exp(damping * j) + (atOrigin === 0 ? Number.EPSILON * remainder.mass : 0);
    }
    area.add(sum.total + passed);
  }
  const wrappedRound = damping > 0 ? Math.exp(-DAMPING) * Math.abs(above[length - 1]) : 0;
  for (let i = 0; i < length; i++) noise[i] += wrappedRound;
  return { start: plan.origin + (first + from + 0.5) * step, step, points, below, above, shortfall, noise };
}

/** Cubic interpolation at a fractional index, kept between its neighbours. */
export function interpolate(values: Float64Array, position: number): number {
  const i = Math.min(Math.max(Math.floor(position), 1), values.length - 3);
  const s = position - i;
  const left = values[i];
  const right = values[i + 1];
  const bend = (2 - s) * (values[i - 1] - 2 * left + right) + (1 + s) * (left - 2 * right + values[i + 2]);
  const value = left + s * (right - left) + (s * (s - 1) * bend) / 6;
  return Math.min(Math.max(value, Math.min(left, right)), Math.max(left, right));
}

/** The worst disagreement as a multiple of what is allowed, and the worst in the body as a share of the quantile. */
function compare(plan: Plan, fine: Table, coarse: Table, mass: number): { excess: number; error: number } {
  const { start, step, below, above, noise } = fine;
  spendSteps(2 * below.length);
  let [excess, error] = [0, 0];
  for (let i = OVERLAP; i < below.length - OVERLAP; i++) {
    const x = start + i * step;
    const isLower = below[i] < above[i];
    const side = isLower ? below : above;
    const gap = Math.abs(
      interpolate(isLower ? coarse.below : coarse.above, (x - coarse.start) / coarse.step) - side[i],
    );
    if (gap <= 10 * noise[i]) continue;
    const density = Math.abs(side[i + 1] - side[i - 1]) / (2 * step);
    const deviation = plan.spread + Math.abs(x - plan.centre);
    const size = plan.lowestRung < 0 && plan.isOneSided ? x - plan.origin : Math.abs(x) + plan.spread;
    // Further out than any level in use, only a distorted mean looks, and it needs less.
    const allowed =
      TOLERANCE * Math.max(density * Math.min(size, deviation), side[i]) + 1e-9 * mass * (isLower ? 10 : 1e-3);
    excess = Math.max(excess, gap / allowed);
    if (side[i] > 1e-3 * mass) error = Math.max(error, gap / Math.max(density * Math.max(size, Math.abs(x)), side[i]));
  }
  return { excess, error };
}

/** Halves the step until two grids agree, or the finest is reached. */
export function buildRung(plan: Plan, remainder: Remainder, rung: number): Rung {
  let coarse = tabulate(plan, remainder, rung, 0);
  for (let level = 1; ; level++) {
    const fine = tabulate(plan, remainder, rung, level);
    const { excess, error } = compare(plan, fine, coarse, remainder.mass);
    const least = Math.min(fine.below[fine.below.length - 1], fine.above[0]);
    const finest = plan.finestLevel - (least > 1e-4 * remainder.mass ? 0 : plan.isOneSided ? 3 : 1);
    if (excess <= 1 || level >= finest) {
      spendBytes(48 * fine.below.length);
      return { fine: monotone(fine), coarse: monotone(coarse), error };
    }
    coarse = fine;
  }
}

/** Interpolation overshoots beside a kink or an atom; a distribution function may not fall. */
function monotone(table: Table): Table {
  const { below, above } = table;
  const middle = Math.max(
    0,
    below.findLastIndex((value, i) => value < above[i]),
  );
  for (let i = middle + 1; i < below.length; i++) {
    above[i] = Math.max(Math.min(above[i], above[i - 1]), 0);
    below[i] = Math.max(below[i], below[i - 1]);
  }
  for (let i = middle - 1; i >= 0; i--) {
    below[i] = Math.max(Math.min(below[i], below[i + 1]), 0);
    above[i] = Math.max(above[i], above[i + 1]);
  }
  return table;
}
