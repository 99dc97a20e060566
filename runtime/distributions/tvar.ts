import { DomainError } from "../numerics/domain-error.ts";
import { normalCdf, normalDensity, normalQuantile } from "../numerics/normal.ts";
import { integrateOverTails } from "../numerics/tail-integral.ts";
import { transformOf } from "./affine.ts";
import { averageOverAtoms, sumOverGaps } from "./atoms.ts";
import type { Distribution } from "./distribution.ts";
import { finite, meanOf } from "./moments.ts";

/** The quantile at `p`, or an error where there is none. */
export function quantileOf(d: Distribution, p: number): number {
  checkLevel(p);
  const quantile = d.quantile(p);
  if ((p === 0 || p === 1) && !Number.isFinite(quantile)) {
    const end =
      p === 0 ? "least outcome, so the level must be above 0" : "greatest outcome, so the level must be below 100%";
    throw new DomainError("does-not-exist", `this ${d.family} distribution has no ${end}`);
  }
  return finite(quantile, "the quantile");
}

/** The quantile at `p`, less the mean. */
export function quantileMargin(d: Distribution, p: number): number {
  meanOf(d);
  const { base, scale } = transformOf(d);
  const quantile = quantileOf(base, p);
  return finite(
    scale * (base.closedForms?.deviationAtScore?.(normalQuantile(p)) ?? quantile - base.mean),
    "the margin",
  );
}

/** The mean of the quantiles above `p`. */
export function tvar(d: Distribution, p: number): number {
  checkLevel(p);
  if (p === 0) return meanOf(d);
  if (p === 1) return quantileOf(d, 1);
  if ((d.upperTail?.index ?? Infinity) <= 1) meanOf(d);
  const { base, shift, scale } = transformOf(d);
  return finite(shift + scale * baseTvar(base, p), "the TVaR");
}

/** The TVaR at `p`, less the mean. */
export function tvarMargin(d: Distribution, p: number): number {
  checkLevel(p);
  meanOf(d);
  if (p === 0) return 0;
  if (p === 1) return quantileMargin(d, 1);
  const { base, scale } = transformOf(d);
  return finite(scale * (exactMargin(base, p) ?? averageAbove(base, p, base.mean)), "the margin");
}

function baseTvar(d: Distribution, p: number): number {
  if (d.atoms) {
    const quantile = d.quantile(p);
    return Math.min(quantile + averageOverAtoms(d.atoms, (x) => Math.max(x - quantile, 0)) / (1 - p), d.max);
  }
  const fromMean = d.mean + (exactMargin(d, p) ?? Number.NaN);
  // The best outcomes of a reflected loss may be nothing beside its mean, or it may have no mean.
  return Math.abs(fromMean) > 1e-4 * Math.abs(d.mean) ? fromMean : averageAbove(d, p, 0);
}

function exactMargin(d: Distribution, p: number): number | undefined {
  const tail = 1 - p;
  if (d.atoms) return sumOverGaps(d.atoms, (below, above) => (above < tail ? (above * p) / tail : below));
  const deviation = d.closedForms?.tailDeviation?.(p, tail);
  return deviation === undefined ? undefined : deviation / tail;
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
