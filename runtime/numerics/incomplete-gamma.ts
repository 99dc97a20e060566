import { spendSteps } from "./budget.ts";
import { logFactorial, logPowerOverGamma } from "./log-gamma.ts";
import { LOG_ROOT_TWO_PI, millsRatio, normalQuantile } from "./normal.ts";
import { logBelowTangent, logComplement, polynomial } from "./series.ts";

/** The logarithms of the regularised P(shape, x) and Q(shape, x), so that neither tail underflows or is rounded. */
export interface LogTails {
  readonly below: number;
  readonly above: number;
}

/** The Taylor series in η of Temme's c₀ … c₃ (DLMF 8.12). */
const TEMME_SERIES = [
  [-1 / 3, 1 / 12, -2 / 135, 1 / 864, 1 / 2835, -139 / 777600, 1 / 25515, -571 / 261273600, -281 / 151559100],
  [-1 / 540, -1 / 288, 1 / 378, -77 / 77760, 1 / 4860, -1 / 2488320, -2743 / 151559100],
  [25 / 6048, -139 / 51840, 1 / 1296, 1 / 497664, -6199 / 57736800],
  [101 / 155520, 571 / 2488320, -54179 / 115473600],
];

export function logGammaTails(shape: number, x: number): LogTails {
  if (x <= 0) return fromBelow(-Infinity);
  if (x === Infinity) return fromAbove(-Infinity);
  spendSteps(20);
  if (shape >= 400 && Math.abs(x - shape) < 0.2 * shape) return uniformExpansion(shape, x);
  if (x >= shape + 1) return fromAbove(logGammaKernel(shape, x) + Math.log(upperFraction(shape, x)));
  if (shape < 0.01) return fromBelow(tinyShapeSeries(shape, x));
  return fromBelow(logGammaKernel(shape, x) + Math.log(lowerSeries(shape, x)));
}

/** ln(x^shape e⁻ˣ / Γ(shape)): x times the density. */
export function logGammaKernel(shape: number, x: number): number {
  if (shape < 20) return shape * Math.log(x) - x - logFactorial(shape) + Math.log(shape);
  const ratio = x / shape;
  const fall = ratio < 0.5 ? ratio - 1 - Math.log(ratio) : logBelowTangent((x - shape) / shape);
  return logPowerOverGamma(shape) - shape * fall;
}

/**
 * The x whose tails are `target`. Both log tails are concave in ln x, so Newton's method there converges from any
 * start.
 */
export function inverseGammaTails(shape: number, target: LogTails): number {
  if (target.above === -Infinity) return Infinity;
  const least = Math.exp((target.below + logFactorial(shape)) / shape);
  if (least < 1e-17) return least;
  const most = shape + Math.sqrt(-2 * shape * target.above) - target.above;
  const side = target.below < target.above ? "below" : "above";
  const sign = side === "below" ? 1 : -1;

  const score = sign * Math.max(normalQuantile(Math.exp(target[side])), -Math.sqrt(-2 * target[side]));
  const wilsonHilferty = shape * (1 - 1 / (9 * shape) + score / (3 * Math.sqrt(shape))) ** 3;
  let x = Math.min(Math.max(wilsonHilferty, least), most);
  for (let count = 0; count < 100; count++) {
    const tail = logGammaTails(shape, x)[side];
    const miss = target[side] - tail;
    const step = sign * miss * Math.exp(tail - logGammaKernel(shape, x));
    x = Math.min(Math.max(x + x * Math.expm1(step), least), most);
    if (Math.abs(miss) < 1e-8 || Math.abs(step) < 1e-15) break;
  }
  return x;
}

export function fromBelow(below: number): LogTails {
  return { below, above: logComplement(below) };
}

export function fromAbove(above: number): LogTails {
  return { below: logComplement(above), above };
}

/** DLMF 8.7.1. */
function lowerSeries(shape: number, x: number): number {
  let term = 1 / shape;
  let sum = term;
  for (let n = 1; term > sum * 1e-17; n++) {
    term *= x / (shape + n);
    sum += term;
  }
  return sum;
}

/** ln P with its relative precision, which Q = 1 − P needs when nearly all the weight is at 0 (DLMF 8.7.3). */
function tinyShapeSeries(shape: number, x: number): number {
  let power = 1;
  let sum = 0;
  for (let n = 1; n < 20; n++) {
    power *= -x / n;
    sum += power / (shape + n);
  }
  return shape * Math.log(x) - logFactorial(shape) + Math.log1p(shape * sum);
}

/** Legendre's continued fraction, by Lentz's method. */
function upperFraction(shape: number, x: number): number {
  let denominator = x + 1 - shape;
  let forward = Infinity;
  let backward = 1 / denominator;
  let fraction = backward;
  for (let n = 1; n < 1000; n++) {
    const numerator = n * (shape - n);
    denominator += 2;
    backward = 1 / (denominator + numerator * backward);
    forward = denominator + numerator / forward;
    fraction *= forward * backward;
    if (Math.abs(forward * backward - 1) < 3e-16) break;
  }
  return fraction;
}

/** Temme (1979). Near the mean of a large shape the series and the fraction both need some √shape terms. */
function uniformExpansion(shape: number, x: number): LogTails {
  const sign = x < shape ? -1 : 1;
  const eta = sign * Math.sqrt(2 * logBelowTangent((x - shape) / shape));
  const score = Math.abs(eta) * Math.sqrt(shape);
  const correction = TEMME_SERIES.reduceRight((sum, series) => sum / shape + polynomial(series, eta), 0);
  const tail = Math.log(millsRatio(score) + (sign * correction) / Math.sqrt(shape)) - score ** 2 / 2 - LOG_ROOT_TWO_PI;
  return sign < 0 ? fromBelow(tail) : fromAbove(tail);
}
