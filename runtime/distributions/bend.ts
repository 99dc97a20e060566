import { spendSteps } from "../numerics/budget.ts";
import { warnUnlessWithin } from "./accuracy.ts";
import { accumulate } from "./atoms.ts";
import { integrateBeyond } from "./beyond.ts";
import { deferred } from "./deferred.ts";
import { fromAtoms } from "./discrete.ts";
import type { Distribution, Jumps } from "./distribution.ts";
import { isAtomic, JumpCollector, jumpsOf } from "./jumps.ts";
import { nestingOf } from "./nesting.ts";
import { remember } from "./remember.ts";
import { stretched } from "./tails.ts";

/** A rising line with one slope inside a layer and another outside it, whose value at the attachment is `start`. */
export interface Bend {
  readonly attachment: number;
  readonly limit: number;
  readonly start: number;
  readonly inside: number;
  readonly outside: number;
}

/** The line's value at X. */
export function bend(d: Distribution, line: Bend): Distribution {
  const bent = nestingOf([d], bendOnce(d, line));
  const coarser = bent.coarser?.();
  if (coarser) {
    const doubt = (moment: "mean" | "sd"): number =>
      Math.abs(coarser[moment] - bent[moment]) / Math.max(Math.abs(bent[moment]), bent.min < 0 ? bent.sd : 0) || 0;
    warnUnlessWithin(doubt("mean"), { name: "the mean of this layer", within: 1e-4 });
    warnUnlessWithin(doubt("sd"), { name: "the standard deviation of this layer", within: 1e-3 });
  }
  return bent;
}

/** A level stretch stays level out to infinity. */
function rise(slope: number, run: number): number {
  return slope === 0 ? 0 : slope * run;
}

function forward({ attachment, limit, start, inside, outside }: Bend, x: number): number {
  if (x <= attachment) return outside === 0 ? start : x;
  if (limit === Infinity || x < attachment + limit) return start + rise(inside, x - attachment);
  return start + inside * limit + rise(outside, x - (attachment + limit));
}

/** The greatest x that the line takes to `y` or less. */
function backward({ attachment, limit, start, inside, outside }: Bend, y: number): number {
  if (y < start) return outside === 0 ? -Infinity : y;
  const end = start + rise(inside, limit);
  if (y < end) return attachment + (y - start) / inside;
  return outside === 0 || limit === Infinity ? Infinity : attachment + limit + (y - end);
}

function bentJumps(d: Distribution, line: Bend): Jumps {
  const { attachment, limit, start, inside, outside } = line;
  const top = attachment + limit;
  const collector = new JumpCollector();
  const { values, probabilities } = jumpsOf(d);
  for (let i = 0; i < values.length; i++) {
    const slope = values[i] > attachment && values[i] <= top ? inside : outside;
    if (slope > 0 || isAtomic(d)) collector.add(forward(line, values[i]), probabilities[i]);
  }
  if (isAtomic(d)) return collector.collect();
  if (outside === 0) {
    collector.add(start, d.cdf(attachment));
    if (limit < Infinity) collector.add(forward(line, top), d.survival(top));
  }
  if (inside === 0) collector.add(start, d.survival(attachment) - (limit < Infinity ? d.survival(top) : 0));
  return collector.collect();
}

function bendOnce(d: Distribution, line: Bend): Distribution {
  const map = (x: number): number => forward(line, x);
  const lastSlope = line.limit === Infinity ? line.inside : line.outside;
  const jumps = bentJumps(d, line);
  const outline = {
    family: d.family.startsWith("layered") ? d.family : `layered ${d.family}`,
    min: map(d.min),
    max: map(d.max),
    upperTail: lastSlope === 0 ? undefined : stretched(d.upperTail, lastSlope),
    lowerTail: line.outside === 0 ? undefined : d.lowerTail,
  };
  if (isAtomic(d)) {
    const exact = fromAtoms(accumulate(jumps.values, jumps.probabilities));
    return deferred({ ...outline, mean: exact.mean, sd: exact.sd, skewness: exact.skewness }, () => exact);
  }
  // The way back may round to just under an atom, which would then be left out of the cdf.
  const rounding = jumpsOf(d).values.length > 0 ? 4 * Number.EPSILON : 0;
  const back = (y: number): number => {
    spendSteps(2);
    const x = backward(line, y);
    return Number.isFinite(x) ? x + rounding * (Math.abs(x) + Math.abs(y) / (line.inside || 1)) : x;
  };
  const shape: Distribution = {
    ...outline,
    mean: Number.NaN,
    sd: Number.NaN,
    skewness: Number.NaN,
    cdf: (y) => (y >= outline.max ? 1 : y < outline.min ? 0 : d.cdf(back(y))),
    survival: (y) => (y >= outline.max ? 0 : y < outline.min ? 1 : d.survival(back(y))),
    quantile: (p) => map(d.quantile(p)),
    upperQuantile: (s) => map(d.upperQuantile(s)),
    jumps: () => jumps,
    image: { base: d, map },
    approximation: d.approximation,
    coarser: remember(() => {
      const coarser = d.coarser?.();
      return coarser && bendOnce(coarser, line);
    }),
  };
  return { ...shape, ...momentsOf(shape) };
}

/** Taken about the median, which is within one sd of the mean, so that little cancels. */
function momentsOf(bent: Distribution): Pick<Distribution, "mean" | "sd" | "skewness"> {
  const median = bent.quantile(0.5);
  const side = (order: number, direction: number): number => {
    const index = (direction > 0 ? bent.upperTail : bent.lowerTail)?.index ?? Infinity;
    if (index <= order) return Infinity;
    const term = (distance: number, tail: number): number =>
      order * tail * (order > 1 ? distance : 1) * (order > 2 ? distance : 1);
    return integrateBeyond(bent, median, direction, term, `a moment of this ${bent.family} distribution`);
  };
  const [first, second, third] = [1, 2, 3].map((order) => side(order, 1) + (-1) ** order * side(order, -1));
  const variance = second - first * first;
  return {
    mean: median + first,
    sd: Math.sqrt(variance),
    skewness: (third - 3 * first * second + 2 * first ** 3) / variance ** 1.5,
  };
}
