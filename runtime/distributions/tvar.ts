import { DomainError } from "../numerics/domain-error.ts";
import { normalCdf, normalDensity, normalQuantile } from "../numerics/normal.ts";
import { integrateOverTails } from "../numerics/tail-integral.ts";
import { amountStandard, checked, MARGIN } from "./accuracy.ts";
import { transformOf } from "./affine.ts";
import { averageOverAtoms, sumOverGaps } from "./atoms.ts";
import { integrateBeyond } from "./beyond.ts";
import type { Distribution } from "./distribution.ts";
import { finite, meanOf } from "./moments.ts";

const QUANTILE = amountStandard("the quantile");
const TVAR = amountStandard("the TVaR");
/** Capital is such a figure too, and no search tries it out. */
const OVER_MEAN = { ...MARGIN, name: "the excess over the mean", ofMargin: false };

/** P(X ≤ x). */
export function cdfOf(d: Distribution, x: number): number {
  return checked(d, { name: "the probability", within: 1e-3, least: () => 1e-9 }, (each) => each.cdf(x));
}

/** The quantile at `p`, or an error where there is none. */
export function quantileOf(d: Distribution, p: number): number {
  checkLevel(p);
  const quantile = checked(d, QUANTILE, (each) => each.quantile(p));
  if ((p === 0 || p === 1) && !Number.isFinite(quantile)) {
    const end =
      p === 0 ? "least outcome, so the level must be above 0" : "greatest outcome, so the level must be below 100%";
    throw new DomainError("does-not-exist", `this ${d.family} distribution has no ${end}`);
  }
  // A count with too many outcomes to list is smoothed.
  return finite(d.generating ? Math.round(quantile) : quantile, "the quantile");
}

/** The quantile at `p`, less the mean. */
export function quantileMargin(d: Distribution, p: number): number {
  meanOf(d);
  const { base, scale } = transformOf(d);
  const margin = checked(base, OVER_MEAN, (each) => {
    const quantile = quantileOf(each, p);
    return each.closedForms?.deviationAtScore?.(normalQuantile(p)) ?? quantile - each.mean;
  });
  return finite(scale * margin, "the margin");
}

/** The mean of the quantiles above `p`. */
export function tvar(d: Distribution, p: number): number {
  checkLevel(p);
  if (p === 0) return meanOf(d);
  if (p === 1) return quantileOf(d, 1);
  if ((d.upperTail?.index ?? Infinity) <= 1) meanOf(d);
  const figure = checked(d, TVAR, (each) => {
    const { base, shift, scale } = transformOf(each);
    return shift + scale * baseTvar(base, p);
  });
  return finite(figure, "the TVaR");
}

/** The TVaR at `p`, less the mean. */
export function tvarMargin(d: Distribution, p: number): number {
  checkLevel(p);
  meanOf(d);
  if (p === 0) return 0;
  if (p === 1) return quantileMargin(d, 1);
  const { base, scale } = transformOf(d);
  const margin = checked(base, OVER_MEAN, (each) => exactMargin(each, p) ?? averageAbove(each, p, each.mean));
  return finite(scale * margin, "the margin");
}

function baseTvar(d: Distribution, p: number): number {
  if (d.atoms) {
    const quantile = d.quantile(p);
    return Math.min(quantile + averageOverAtoms(d.atoms, (x) => Math.max(x - quantile, 0)) / (1 - p), d.max);
  }
  if (d.jumps) {
    const quantile = d.quantile(p);
    const deviation = Number.isFinite(d.mean) ? d.closedForms?.tailDeviation?.(p, 1 - p) : undefined;
    const figure =
      deviation === undefined ? quantile + stopLoss(d, quantile, 1) / (1 - p) : d.mean + deviation / (1 - p);
    return Math.min(Math.max(figure, quantile), d.max);
  }
  const fromMean = d.mean + (exactMargin(d, p) ?? Number.NaN);
  // The best outcomes of a reflected loss may be nothing beside its mean, or it may have no mean.
  return Math.abs(fromMean) > 1e-4 * Math.abs(d.mean) ? fromMean : averageAbove(d, p, 0);
}

function exactMargin(d: Distribution, p: number): number | undefined {
  const tail = 1 - p;
  if (d.atoms) return sumOverGaps(d.atoms, (below, above) => (above < tail ? (above * p) / tail : below));
  const deviation = d.closedForms?.tailDeviation?.(p, tail);
  if (deviation !== undefined) return deviation / tail;
  if (!d.jumps) return undefined;
  const quantile = d.quantile(p);
  const gap = quantile - d.mean;
  return gap < 0 ? (stopLoss(d, quantile, -1) - p * gap) / tail : stopLoss(d, quantile, 1) / tail + gap;
}

/** The expected amount by which the outcome passes `x` in that direction. */
function stopLoss(d: Distribution, x: number, direction: number): number {
  return integrateBeyond(d, x, direction, (_, tail) => tail, "the TVaR");
}

function averageAbove(d: Distribution, p: number, origin: number): number {
  const tail = 1 - p;
  const outcome = (z: number): number => {
    const above = tail * normalCdf(-z);
    return above < 0.5 ? d.upperQuantile(above) : d.quantile(p + tail * normalCdf(z));
  };
  return integrateOverTails((z) => (outcome(z) - origin) * normalDensity(z), { name: "the TVaR" });
}

function checkLevel(p: number): void {
  if (!(p >= 0 && p <= 1)) throw new DomainError("invalid-value", "a level must be between 0 and 100%");
}
