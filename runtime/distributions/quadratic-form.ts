import { spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { normalQuantile } from "../numerics/normal.ts";
import { integrate } from "../numerics/quadrature.ts";
import { findRoot } from "../numerics/roots.ts";

/** Σ linear · Z + square · Z² over independent standard normal Z. */
export interface QuadraticForm {
  readonly linear: Float64Array;
  readonly square: Float64Array;
}

export function quadraticSd({ linear, square }: QuadraticForm): number {
  return linear.reduce((sd, slope, index) => Math.hypot(sd, slope, Math.SQRT2 * square[index]), 0);
}

/** The supremum of the a at which E[e^(aQ)] is finite. */
export function greatestQuadraticAversion({ square }: QuadraticForm): number {
  return 0.5 / square.reduce((most, curvature) => Math.max(most, curvature), 0);
}

/** ln E[e^(aQ)] / a, for an a from 0 up to that supremum. */
export function quadraticEquivalent({ linear, square }: QuadraticForm, aversion: number): number {
  return linear.reduce((sum, slope, index) => {
    const pull = 2 * aversion * square[index];
    const ofSquare = pull === 0 ? square[index] : -Math.log1p(-pull) / (2 * aversion);
    return sum + ofSquare + (aversion * slope * slope) / (2 * (1 - pull));
  }, 0);
}

export function quadraticQuantile(form: QuadraticForm, level: number): number {
  const sd = quadraticSd(form);
  if (sd === 0 || sd === Infinity) return sd;
  if (form.square.every((curvature) => curvature === 0)) return sd * normalQuantile(level);
  // In units of the sd, and turned so that the tail in question is the upper one.
  const unit = level < 0.5 ? -sd : sd;
  const tail = Math.min(level, 1 - level);
  const scaled = { linear: form.linear.map((b) => b / sd), square: form.square.map((c) => c / unit) };
  const mean = quadraticEquivalent(scaled, 0);
  // The median is within one sd of the mean; the upper end is Laurent and Massart's (2000) bound, with room to spare.
  const reach = 4 - 3 * Math.log(tail);
  const quantile = findRoot(
    (x) => {
      const excess = Math.log(Math.max(survival(scaled, x), 1e-300) / tail);
      return Math.abs(excess) < 1e-11 ? 0 : excess;
    },
    mean - 1.01,
    mean + reach,
  );
  if (quantile === undefined)
    throw new DomainError("not-accurate", "the value at risk cannot be found at this `level`");
  return unit * quantile;
}

interface Complex {
  readonly re: number;
  readonly im: number;
}

/** ln(E[e^(sQ)] · e^(−sx) / s), for s in the upper half plane. */
function logIntegrand({ linear, square }: QuadraticForm, x: number, re: number, im: number): Complex {
  spendSteps(4 * linear.length);
  let [logSize, angle] = [-0.5 * Math.log(re * re + im * im), -Math.atan2(im, re)];
  let drift = -x;
  for (let index = 0; index < linear.length; index++) {
    const pull = 2 * square[index];
    const [restRe, restIm] = [1 - pull * re, -pull * im];
    const norm = restRe * restRe + restIm * restIm;
    const half = (linear[index] * linear[index]) / 2;
    // Far out, the term ½b²s² / (1 − pull · s) is nearly linear in s. That part cancels against x before s magnifies it.
    const isFar = pull * pull * (re * re + im * im) > 1;
    if (isFar) drift -= half / pull;
    const topRe = isFar ? (half / pull) * re : half * (re * re - im * im);
    const topIm = isFar ? (half / pull) * im : half * 2 * re * im;
    logSize += (topRe * restRe + topIm * restIm) / norm - 0.25 * Math.log(norm);
    angle += (topIm * restRe - topRe * restIm) / norm - 0.5 * Math.atan2(restIm, restRe);
  }
  return { re: logSize + drift * re, im: angle + drift * im };
}

/** Where on the positive real axis the integrand is least, near enough. Infinite where x is past every outcome. */
function saddlePoint(form: QuadraticForm, x: number): number {
  const limit = greatestQuadraticAversion(form);
  const size = (s: number): number => logIntegrand(form, x, s, 0).re;
  let point = Math.min(0.1, limit / 2);
  while (point < 1e40 && size(point) > -700) {
    const next = Math.min(1.25 * point, point + (limit - point) / 5);
    if (!(size(next) < size(point))) return point;
    point = next;
  }
  return Infinity;
}

/** Straight up, or leaning 30° either way: steep enough that a normal term still dies away. */
const HEADINGS = [Math.PI / 2, Math.PI / 3, (2 * Math.PI) / 3];

/**
 * P(Q > x), by inverting the moment generating function. Along the usual vertical line the integrand oscillates and
 * hardly decays, so the path starts at the saddle point and takes, in ever longer legs, the heading on which it falls most.
 */
function survival(form: QuadraticForm, x: number): number {
  const saddle = saddlePoint(form, x);
  if (saddle === Infinity) return 0;
  const peak = logIntegrand(form, x, saddle, 0).re;
  const width = Math.min(saddle, greatestQuadraticAversion(form) - saddle) / 2;
  let from: Complex = { re: saddle, im: 0 };
  let sum = 0;
  for (let leg = 0, length = width; leg < 200; leg++, length *= 1.6) {
    const along = (heading: number, distance: number): Complex => ({
      re: from.re + distance * Math.cos(heading),
      im: from.im + distance * Math.sin(heading),
    });
    const logAt = ({ re, im }: Complex): Complex => logIntegrand(form, x, re, im);
    const ends = HEADINGS.map((heading) => logAt(along(heading, length)).re - peak);
    const lowest = Math.min(...ends);
    const heading = HEADINGS[ends.indexOf(lowest)];
    const integrand = (distance: number): number => {
      const { re, im } = logAt(along(heading, distance));
      return Math.exp(re - peak) * Math.sin(im + heading);
    };
    sum += integrate(integrand, 0, length, 1e-11 * width).value;
    from = along(heading, length);
    if (Math.exp(lowest) * length < 1e-14 * width) break;
  }
  return (sum * Math.exp(peak)) / Math.PI;
}
