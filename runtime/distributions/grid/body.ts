import { worstApproximation } from "../accuracy.ts";
import { affine } from "../affine.ts";
import { firstIndex } from "../atoms.ts";
import type { Body } from "../deferred.ts";
import type { Approximation, Distribution, Jumps, Term } from "../distribution.ts";
import { logGenerated } from "../generating.ts";
import { quantilesOf } from "../inverse.ts";
import { isAtomic, jumpAt, jumpsOf, massOf, NO_JUMPS } from "../jumps.ts";
import { reflect } from "../reflect.ts";
import { atomsOfTotal } from "./atomic-total.ts";
import type { Remainder } from "./convolve.ts";
import { Ladder, type Reading } from "./ladder.ts";
import { type AnchoredTerm, isUpsideDown, type Plan, planFor } from "./plan.ts";
import { buildRung, type Rung } from "./rung.ts";
import { sketchOf } from "./sketch.ts";

const FINE: Reading = { grade: "fine", caution: 1, trust: 1 };
/** It also treats the far tails differently, so that a figure that rests on them shows it. */
const COARSE: Reading = { grade: "coarse", caution: 30, trust: 0.85 };

/** The probabilities of a sum of compounds: its atoms exactly, and the rest from grids. */
export function gridBody(total: Distribution, terms: readonly Term[]): Body {
  if (isUpsideDown(total, terms)) {
    const opposite = terms.map(({ count, size }) => ({ count, size: affine(size, 0, -1) }));
    const mirror = reflect(total);
    return mirrored(mirror, gridBody(mirror, opposite));
  }
  const plan = planFor(total, terms);
  const { jumps, remainder } = separateAtoms(plan);
  const rungs = new Map<number, Rung>();
  const rungAt = (index: number): Rung => {
    const rung = rungs.get(index) ?? buildRung(plan, remainder, index);
    rungs.set(index, rung);
    return rung;
  };
  const approximation = (): Approximation => {
    const { fine, error } = rungAt(0);
    const inherited = worstApproximation(terms.map(({ size }) => size))?.relativeError ?? 0;
    return { method: `FFT on ${withCommas(fine.points)} points`, relativeError: Math.max(error, 1e-9) + inherited };
  };
  const read = (reading: Reading): Body => {
    const ladder = new Ladder(total, plan, remainder.mass, (index) => rungAt(index)[reading.grade], reading);
    return { ...bodyOf(total, plan, jumps, ladder), approximation };
  };
  return { ...read(FINE), coarser: () => read(COARSE) };
}

function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

function mirrored(mirror: Distribution, body: Body): Body {
  const { family, mean, sd, skewness, min, max } = mirror;
  const { coarser, ...probabilities } = body;
  const upright = reflect({ family, mean, sd, skewness, min, max, ...probabilities });
  return {
    ...upright,
    coarser: (): Body | undefined => {
      const other = coarser?.();
      return other && mirrored(mirror, other);
    },
  };
}

/** Where the atoms are too many to list, all but the one at the origin are left to the grid. */
function separateAtoms({ terms, origin }: Plan): { jumps: Jumps; remainder: Remainder } {
  const logUnless = (chance: (term: AnchoredTerm) => number): number =>
    terms.reduce((sum, term) => sum + logGenerated(term.generating, -Math.max(chance(term), 0)), 0);
  const logAtOrigin = logUnless(({ size, anchor }) => {
    const own = jumpsOf(size);
    const index = jumpAt(own, anchor);
    if (index < 0) return 1;
    // From the tail itself, since a remote layer's chance of paying is lost beside 1.
    const value = own.values[index];
    return size.survival(value) + (value > size.min ? size.cdf(value) - own.probabilities[index] : 0);
  });
  const logAtomic = logUnless(({ size }) => 1 - massOf(jumpsOf(size)));
  const hasOthers = Math.exp(logAtomic) - Math.exp(logAtOrigin) > 1e-15 && !terms.every(({ size }) => isAtomic(size));
  const all = hasOthers ? atomsOfTotal(terms) : undefined;
  if (all) return { jumps: all, remainder: { mass: -Math.expm1(logAtomic), hasAtoms: true } };
  const chance = Math.exp(logAtOrigin);
  const jumps =
    chance > 1e-300 ? { values: Float64Array.of(origin), probabilities: Float64Array.of(chance) } : NO_JUMPS;
  return { jumps, remainder: { mass: -Math.expm1(logAtOrigin), hasAtoms: false } };
}

function bodyOf(total: Distribution, plan: Plan, jumps: Jumps, ladder: Ladder): Body {
  const { values, probabilities } = jumps;
  const [before, after] = [new Float64Array(values.length + 1), new Float64Array(values.length + 1)];
  for (let i = 0, j = values.length - 1; j >= 0; i++, j--) {
    before[i + 1] = before[i] + probabilities[i];
    after[j] = after[j + 1] + probabilities[j];
  }
  const passed = (x: number): number => firstIndex(values.length, (i) => values[i] > x);
  const { min, max, mean } = total;
  const rest = (x: number, direction: number): number => {
    if (x > min && x < max) return ladder.tail(x, direction);
    return x <= min === direction > 0 ? ladder.mass : 0;
  };
  const tails = {
    min,
    max,
    cdf: (x: number): number => Math.min(1, before[passed(x)] + rest(x, -1)),
    survival: (x: number): number => Math.min(1, after[passed(x)] + rest(x, 1)),
  };
  const body = [plan.top(-1), plan.top(0)] as const;
  const quantiles = quantilesOf(
    tails,
    () => jumps,
    () => body,
  );
  const meanError = plan.terms.reduce(
    (sum, { count, size, anchor }) =>
      sum + count.mean * sketchOf(size).precision * (Math.abs(size.mean - anchor) + plan.spread / (1 + count.mean)),
    0,
  );
  // From the exact mean and the outcomes below the quantile, however heavy the tail above it.
  const tailDeviation = (below: number, above: number): number | undefined => {
    if (!plan.isOneSided || Math.min(below, above) < 1e-5) return undefined;
    const quantile = below < above ? quantiles.quantile(below) : quantiles.upperQuantile(above);
    let shortfall = quantile <= min ? 0 : ladder.shortfall(quantile);
    if (shortfall === undefined) return undefined;
    for (let i = 0; values[i] < quantile; i++) shortfall += probabilities[i] * (quantile - values[i]);
    const deviation = shortfall + below * (mean - quantile);
    return meanError < 1e-5 * deviation ? deviation : undefined;
  };
  return { ...tails, ...quantiles, jumps: () => jumps, closedForms: { tailDeviation } };
}
