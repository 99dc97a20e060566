import { attempt } from "../numerics/attempt.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { normalDensity, normalProbabilityBelow, normalScore } from "../numerics/normal.ts";
import type { RealFunction } from "../numerics/quadrature.ts";
import { significant } from "../numerics/significant.ts";
import { integrateOverTails } from "../numerics/tail-integral.ts";
import { checked, MARGIN } from "./accuracy.ts";
import { transformOf } from "./affine.ts";
import { sumOverGaps } from "./atoms.ts";
import { integrateBeyond } from "./beyond.ts";
import type { Distribution } from "./distribution.ts";
import { finite, meanOf } from "./moments.ts";
import { continuePowerTail, LAST_VISIBLE } from "./power-tail.ts";
import { deviationAtScore, outcomeAtScore } from "./scores.ts";

const NAME = "the distorted mean";
const ROUNDING = 1e-9;
const GAIN_ROUNDING = 1e-15;
/** The share of a margin that may be lost to rounding in the spec's own function. */
const MOST_DOUBT = 1e-5;

/** The mean under the survival function g(S(x)), less the mean: ∫ g(S) − S dx. */
export function distortionMargin(d: Distribution, g: RealFunction): number {
  checkDistortion(g);
  meanOf(d);
  const { base, scale } = transformOf(d);
  const upper = continuePowerTail(g);
  const lower = continuePowerTail((below) => (1 - below === 1 ? 0 : 1 - g(1 - below)));
  const upperGain = (above: number): number => (above === 0 ? 0 : upper.at(above) - above);
  const lowerGain = (below: number): number => below - lower.at(below);
  const margin = checked(base, MARGIN, (each) =>
    each.atoms
      ? sumOverGaps(each.atoms, (below, above) => (below < 1e-6 ? lowerGain(below) : upperGain(above)))
      : integrateGain(each, upperGain, lowerGain),
  );
  const doubt =
    hiddenWeight(upper.hidden, (s) => base.upperQuantile(s)) + hiddenWeight(lower.hidden, (p) => base.quantile(p));
  if (doubt > MOST_DOUBT * Math.abs(margin) + 1e-12 * Math.abs(base.quantile(0.9) - base.quantile(0.1))) {
    throw new DomainError(
      "not-accurate",
      `${NAME} rests on probabilities so near 0 or 1 that rounding hides the function's value there`,
    );
  }
  return finite(scale * margin, NAME);
}

/** About what the tail adds beyond the probability at which the distortion was last seen, as `hidden`. */
function hiddenWeight(hidden: number, tailQuantile: RealFunction): number {
  return hidden === 0 ? 0 : hidden * Math.abs(tailQuantile(LAST_VISIBLE / 16) - tailQuantile(LAST_VISIBLE));
}

/** Integrates over asinh of the distance from the median, which is linear in the body and logarithmic in the tails. */
function integrateGain(d: Distribution, upperGain: RealFunction, lowerGain: RealFunction): number {
  if (d.jumps) {
    const middle = d.quantile(0.5);
    const side = (direction: number, gain: RealFunction): number =>
      integrateBeyond(d, middle, direction, (_, tail) => gain(tail), NAME, GAIN_ROUNDING);
    return side(1, upperGain) + side(-1, lowerGain);
  }
  const outcome = outcomeAtScore(d);
  const median = outcome(0);
  const unit = Math.max(outcome(1) - outcome(-1), Math.abs(d.mean - median));
  if (unit === 0 && d.sd === 0) return 0;
  const width = unit || d.sd;
  const gain = (u: number): number => {
    const x = median + width * Math.sinh(u);
    return (u < 0 ? lowerGain(d.cdf(x)) : upperGain(d.survival(x))) * Math.cosh(u);
  };
  const at = (z: number): number => Math.asinh((outcome(z) - median) / width);
  return width * integrateOverTails(gain, { name: NAME, at, negligible: GAIN_ROUNDING });
}

function checkDistortion(g: RealFunction): void {
  const refuse = (fault: string): DomainError =>
    new DomainError("invalid-value", `a distortion must rise from g(0) = 0 to g(1) = 1, but ${fault}`);
  const shown = (s: number, value: number): string => `g(${s}) is ${significant(value, 10)}`;
  // A formula such as s − s · ln(s) has only a limit at an end, so an end without a value is judged by its neighbour.
  for (const [end, neighbour] of [
    [0, 1e-300],
    [1, 1 - 2 ** -53],
  ]) {
    const value = attempt(g, end);
    if (Math.abs(value - end) > ROUNDING) throw refuse(shown(end, value));
    if (Number.isNaN(value) && !(Math.abs(attempt(g, neighbour) - end) < 1e-3)) throw refuse(shown(end, g(end)));
  }
  const edge = [1e-9, 1e-6, 1e-5, 1e-4, 0.001, 0.002, 0.005];
  const levels = [
    ...edge,
    ...Array.from({ length: 99 }, (_, k) => (k + 1) / 100),
    ...edge.map((s) => 1 - s).reverse(),
    1,
  ];
  let [before, atBefore] = [0, 0];
  for (const level of levels) {
    const value = level === 1 ? 1 : g(level);
    if (!(value >= atBefore - ROUNDING)) throw refuse(`${shown(before, atBefore)} and ${shown(level, value)}`);
    [before, atBefore] = [level, value];
  }
}

/** Wang (2000): what the mean gains when each outcome's normal score is raised by `lambda`. */
export function wangMargin(d: Distribution, lambda: number): number {
  meanOf(d);
  if (lambda === 0) return 0;
  const { base, scale } = transformOf(d);
  const margin = checked(
    base,
    MARGIN,
    (each) => each.closedForms?.wangMargin?.(lambda) ?? baseWangMargin(each, lambda),
  );
  return finite(scale * margin, NAME);
}

function baseWangMargin(d: Distribution, lambda: number): number {
  const gain = (below: number, above: number): number => normalProbabilityBelow(normalScore(below, above), lambda);
  if (d.atoms) return sumOverGaps(d.atoms, gain);
  if (d.jumps)
    return integrateGain(
      d,
      (above) => gain(1 - above, above),
      (below) => gain(below, 1 - below),
    );
  const deviation = deviationAtScore(d);
  // Shifting the weight rather than the quantiles keeps the digits of a small λ, and asks for the same quantiles at every λ.
  const term =
    Math.abs(lambda) > 3
      ? (z: number): number => deviation(z + lambda) * normalDensity(z)
      : (z: number): number => deviation(z) * normalDensity(z) * Math.expm1(lambda * (z - lambda / 2));
  return integrateOverTails(term, { name: NAME });
}
