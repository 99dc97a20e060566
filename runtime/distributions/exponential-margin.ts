import { DomainError } from "../numerics/domain-error.ts";
import { LOG_ROOT_TWO_PI, normalDensity } from "../numerics/normal.ts";
import { findPeak, logIntegralAround } from "../numerics/peak-integral.ts";
import { expAboveTangent } from "../numerics/series.ts";
import { significant } from "../numerics/significant.ts";
import { integrateOverTails } from "../numerics/tail-integral.ts";
import { checked, MARGIN } from "./accuracy.ts";
import { transformOf } from "./affine.ts";
import { averageOverAtoms } from "./atoms.ts";
import { integrateBeyond } from "./beyond.ts";
import { discrete } from "./discrete.ts";
import type { Atoms, Distribution, Part } from "./distribution.ts";
import { finite, meanOf } from "./moments.ts";
import { deviationAtScore } from "./scores.ts";

const NAME = "the exponential utility margin";

/** The supremum of the aversions at which the exponential margin exists: 0, finite or infinite. */
export function greatestAversion(d: Distribution): number {
  return d.upperTail?.aversion ?? Infinity;
}

/** ln E[e^(aX)] / a − E[X], for an aversion a of either sign. */
export function exponentialMargin(d: Distribution, aversion: number): number {
  if (aversion !== 0) checkExists(d, aversion);
  meanOf(d);
  const { base, scale } = transformOf(d);
  const baseAversion = aversion * scale;
  // Here the square of the aversion would underflow, and only the first term of the series counts.
  if (Math.abs(baseAversion * base.sd) < 1e-100) return (aversion * d.sd * d.sd) / 2;
  if (baseAversion === 0) return 0;
  const measure = (each: Distribution): number => baseMargin(each, baseAversion);
  return finite(scale * (isClosed(base) ? measure(base) : checked(base, MARGIN, measure)), NAME);
}

/** Whether the margin follows from those of its parts, which check their own accuracy, so that no grid need be built. */
function isClosed(d: Distribution): boolean {
  return d.closedForms?.exponentialMargin !== undefined || d.parts !== undefined;
}

function checkExists(d: Distribution, aversion: number): void {
  const limit = (aversion > 0 ? d.upperTail : d.lowerTail)?.aversion ?? Infinity;
  // Within rounding of the limit, the figure would be made of the rounding alone.
  if (Math.abs(aversion) < limit * (1 - 4 * Number.EPSILON)) return;
  const bound = significant(Math.sign(aversion) * limit, 6);
  const reason =
    limit === 0
      ? "its tail is too heavy for E[e^(aY)] to be finite, whatever the aversion"
      : `E[e^(aY)] is infinite unless the aversion is ${aversion > 0 ? "below" : "above"} ${bound}`;
  throw new DomainError("does-not-exist", `${NAME} does not exist for this ${d.family} distribution: ${reason}`);
}

function baseMargin(d: Distribution, aversion: number): number {
  if (d.closedForms?.exponentialMargin) return d.closedForms.exponentialMargin(aversion);
  if (d.parts) return marginOfParts(d.mean, d.parts, aversion);
  if (d.atoms) return marginOfAtoms(d, d.atoms, aversion);
  if (d.jumps) return marginFromTails(d, aversion);
  const nodes = d.nodes?.();
  if (nodes) return marginOfNodes(d, nodes, aversion);
  const deviation = deviationAtScore(d);
  const exponent = (z: number): number => aversion * deviation(z) - (z * z) / 2;
  const peak = findPeak(exponent, Math.sign(aversion));
  if (peak.height > 0.1) return (logIntegralAround(exponent, peak) - LOG_ROOT_TWO_PI) / aversion;
  // Deviations average 0, so leaving out the tangent changes nothing but the cancellation.
  const term = (z: number): number => expAboveTangent(aversion * deviation(z)) * normalDensity(z);
  return Math.log1p(integrateOverTails(term, { name: NAME })) / aversion;
}

function marginOfAtoms(d: Distribution, atoms: Atoms, aversion: number): number {
  const worst = atoms.values[aversion > 0 ? atoms.values.length - 1 : 0];
  if (aversion * (worst - d.mean) < 500) {
    return Math.log1p(averageOverAtoms(atoms, (x) => expAboveTangent(aversion * (x - d.mean)))) / aversion;
  }
  const relative = averageOverAtoms(atoms, (x) => (x === worst ? 1 : Math.exp(aversion * (x - worst))));
  return worst - d.mean + Math.log(relative) / aversion;
}

/** The nodes stop where probabilities underflow, so the outermost must count for nothing. */
function marginOfNodes(d: Distribution, nodes: Atoms, aversion: number): number {
  const margin = marginOfAtoms(d, nodes, aversion);
  const last = aversion > 0 ? nodes.values.length - 1 : 0;
  const logShare = Math.log(nodes.probabilities[last]) + aversion * (nodes.values[last] - d.mean - margin);
  if (logShare < -20) return margin;
  throw new DomainError("not-accurate", `${NAME} rests on outcomes too far into the tail to be computed accurately`);
}

/** By parts, from the mean outwards. An atom may make a second peak, so the largest term is sought over all levels. */
function marginFromTails(d: Distribution, aversion: number): number {
  let largest = 0;
  for (let hazard = 1; hazard < 690; hazard *= 1.3) {
    const level = Math.exp(-hazard);
    const exponent = aversion * ((aversion > 0 ? d.upperQuantile(level) : d.quantile(level)) - d.mean) - hazard;
    largest = Math.max(largest, exponent);
  }
  const offset = largest > 200 ? largest : 0;
  const side = (direction: number): number => {
    const rate = direction * aversion;
    const term = (distance: number, tail: number): number =>
      rate * distance < 30
        ? rate * Math.expm1(rate * distance) * tail * Math.exp(-offset)
        : rate * Math.exp(rate * distance + Math.log(tail) - offset);
    return integrateBeyond(d, d.mean, direction, term, NAME);
  };
  const excess = side(1) + side(-1);
  return (offset > 0 ? offset + Math.log(excess) : Math.log1p(excess)) / aversion;
}

/** Each part is as good as a certain amount, its mean and margin; those amounts then count as atoms. */
function marginOfParts(mean: number, parts: readonly Part[], aversion: number): number {
  const equivalents = discrete(
    Float64Array.from(
      parts,
      ({ distribution }) => distribution.mean - mean + exponentialMargin(distribution, aversion),
    ),
    Float64Array.from(parts, ({ probability }) => probability),
  );
  return equivalents.mean + exponentialMargin(equivalents, aversion);
}
