import { spendSteps } from "../numerics/budget.ts";
import { type Complex, complexExp, complexExpm1, complexLog1p, scaleComplex } from "../numerics/complex.ts";
import type { Distribution, Generating } from "./distribution.ts";
import { isAtomic, jumpsOf } from "./jumps.ts";

const known = new WeakMap<Distribution, Generating | undefined>();

/** The generating function of a count; undefined unless every outcome is a whole number, 0 or more. */
export function generatingOf(d: Distribution): Generating | undefined {
  if (!known.has(d)) known.set(d, d.min < 0 ? undefined : (d.generating ?? fromStructure(d) ?? fromOutcomes(d)));
  return known.get(d);
}

function fixed(count: number): Generating {
  return (z) => {
    complexLog1p(z);
    scaleComplex(z, count);
  };
}

/** Of a sum of `outer` copies of `inner`. */
function composed(outer: Generating, inner: Generating): Generating {
  return (z) => {
    spendSteps(5);
    inner(z);
    complexExpm1(z);
    outer(z);
  };
}

function product(factors: readonly Generating[]): Generating {
  const factor: Complex = { re: 0, im: 0 };
  return (z) => {
    const { re, im } = z;
    z.re = z.im = 0;
    for (const generating of factors) {
      factor.re = re;
      factor.im = im;
      generating(factor);
      z.re += factor.re;
      z.im += factor.im;
    }
  };
}

function everyOne<T>(items: readonly (T | undefined)[]): readonly T[] | undefined {
  return items.includes(undefined) ? undefined : (items as readonly T[]);
}

function fromStructure({ transform, parts, terms }: Distribution): Generating | undefined {
  if (transform) {
    const { base, shift, scale } = transform;
    const inner = Number.isInteger(shift) && Number.isInteger(scale) ? generatingOf(base) : undefined;
    return inner && product([fixed(shift), composed(inner, fixed(scale))]);
  }
  if (terms) {
    const factors = everyOne(
      terms.map(({ count, size }) => {
        const [outer, inner] = [generatingOf(count), generatingOf(size)];
        return outer && inner && composed(outer, inner);
      }),
    );
    return factors && product(factors);
  }
  const each = parts && everyOne(parts.map(({ distribution }) => generatingOf(distribution)));
  if (!parts || !each) return undefined;
  const weights = Float64Array.from(parts, ({ probability }) => probability);
  const logs = new Float64Array(2 * each.length);
  return (z) => {
    const { re, im } = z;
    each.forEach((generating, i) => {
      z.re = re;
      z.im = im;
      generating(z);
      logs[2 * i] = z.re;
      logs[2 * i + 1] = z.im;
    });
    logOfAverage(z, logs, weights);
  };
}

function fromOutcomes(d: Distribution): Generating | undefined {
  if (!isAtomic(d)) return undefined;
  const { values, probabilities } = jumpsOf(d);
  const counts = values.map(Math.round);
  if (values.some((value, i) => Math.abs(value - counts[i]) > 1e-14 * counts[i])) return undefined;
  if (counts.length === 1) return fixed(counts[0]);
  const logs = new Float64Array(2 * counts.length);
  return (z) => {
    complexLog1p(z);
    for (let i = 0; i < counts.length; i++) {
      logs[2 * i] = counts[i] * z.re;
      logs[2 * i + 1] = counts[i] * z.im;
    }
    logOfAverage(z, logs, probabilities);
  };
}

/** z ← ln Σ weight · e^log, precise near 0 and safe from underflow. */
function logOfAverage(z: Complex, logs: Float64Array, weights: Float64Array): void {
  spendSteps(2 * weights.length);
  let [top, largest] = [-Infinity, 0];
  for (let i = 0; i < logs.length; i += 2) {
    top = Math.max(top, logs[i]);
    largest = Math.max(largest, Math.abs(logs[i]) + Math.abs(logs[i + 1]));
  }
  const isSmall = largest < 1;
  let [re, im] = [0, 0];
  for (let i = 0; i < weights.length; i++) {
    z.re = logs[2 * i] - (isSmall ? 0 : top);
    z.im = logs[2 * i + 1];
    if (isSmall) complexExpm1(z);
    else complexExp(z);
    re += weights[i] * z.re;
    im += weights[i] * z.im;
  }
  z.re = isSmall ? re : top + 0.5 * Math.log(re * re + im * im + Number.MIN_VALUE);
  z.im = isSmall ? im : Math.atan2(im, re);
  if (isSmall) complexLog1p(z);
}

/** ln E[(1 + u)^N] for a real u. */
export function logGenerated(generating: Generating, u: number): number {
  const z = { re: u, im: 0 };
  generating(z);
  return z.re;
}
