import { attempt } from "../numerics/attempt.ts";
import { findRoot } from "../numerics/roots.ts";
import { accumulate } from "./atoms.ts";
import { type Body, deferred } from "./deferred.ts";
import { fromAtoms } from "./discrete.ts";
import type { Distribution, Tail, Term } from "./distribution.ts";
import { exponentialMargin } from "./exponential-margin.ts";
import { atomsOfTotal } from "./grid/atomic-total.ts";
import { gridBody } from "./grid/body.ts";
import { isAtomic } from "./jumps.ts";
import { nestingOf } from "./nesting.ts";
import { heaviest, tailOf } from "./tails.ts";

/** The sum of independent compounds. Its moments, tails and exponential margin follow from theirs, with no grid. */
export function aggregate(family: string, terms: readonly Term[]): Distribution {
  const sum = (figure: (term: Term) => number): number => terms.reduce((total, term) => total + figure(term), 0);
  const variance = sum(({ count, size }) => count.mean * size.sd ** 2 + times(count.sd ** 2, size.mean ** 2));
  const third = sum(
    ({ count, size }) =>
      count.mean * thirdMoment(size) +
      3 * count.sd ** 2 * size.mean * size.sd ** 2 +
      thirdMoment(count) * size.mean ** 3,
  );
  const outline = {
    family,
    mean: sum(({ count, size }) => count.mean * size.mean),
    sd: Math.sqrt(variance),
    skewness: third / variance ** 1.5,
    min: sum(({ count, size }) => times(size.min < 0 ? count.max : count.min, size.min)),
    max: sum(({ count, size }) => times(size.max > 0 ? count.max : count.min, size.max)),
    upperTail: heaviest(terms.map((term) => tailOfTerm(term, 1))),
    lowerTail: heaviest(terms.map((term) => tailOfTerm(term, -1))),
    terms,
    // ln E[e^(aS)] is the count's own at ln E[e^(aX)]; in margins, nothing cancels.
    exponentialMargin: (aversion: number): number =>
      sum(({ count, size }) => {
        const margin = exponentialMargin(size, aversion);
        const equivalent = size.mean + margin;
        return count.mean * margin + equivalent * exponentialMargin(count, aversion * equivalent);
      }),
  };
  const total: Distribution = deferred(outline, (): Body => {
    const atoms = terms.every(({ size }) => isAtomic(size)) ? atomsOfTotal(terms) : undefined;
    return atoms ? fromAtoms(accumulate(atoms.values, atoms.probabilities)) : onGrids(total, terms);
  });
  return nestingOf(
    terms.flatMap(({ count, size }) => [count, size]),
    total,
  );
}

/** A claim size that is itself on a grid passes on its error, so the coarser total is made of the coarser claims. */
function onGrids(total: Distribution, terms: readonly Term[]): Body {
  const body = gridBody(total, terms);
  const coarser = (): Body | undefined => {
    const rough = terms.map(({ count, size }) => ({
      count,
      size: (size.approximation?.() && size.coarser?.()) ?? size,
    }));
    const isInherited = rough.some(({ size }, index) => size !== terms[index].size);
    return (isInherited ? aggregate(total.family, rough) : body).coarser?.();
  };
  return { ...body, coarser };
}

/** Nothing, however often or however large, is nothing. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

function thirdMoment({ sd, skewness }: Distribution): number {
  return sd === 0 ? 0 : skewness * sd ** 3;
}

function tailOfTerm({ count, size }: Term, direction: number): Tail | undefined {
  const own = direction > 0 ? size.upperTail : size.lowerTail;
  const countTail = count.upperTail;
  if (!countTail || (direction > 0 ? size.max <= 0 : size.min >= 0)) return own;
  return tailOf(own?.index ?? Infinity, () => {
    const limit = own?.aversion ?? Infinity;
    if (limit === 0 || !Number.isFinite(size.mean)) return limit;
    // The aversion at which a claim's ln E[e^(aX)] reaches the most that the count can bear.
    const excess = (a: number): number =>
      direction * a * (size.mean + exponentialMargin(size, direction * a)) - countTail.aversion;
    let [low, ceiling] = [0, limit];
    let high = Math.min(countTail.aversion / (Math.abs(size.mean) + (size.sd < Infinity ? size.sd : 1)), limit / 2);
    for (let tries = 0; tries < 200 && low < high && high < ceiling; tries++) {
      const reached = attempt(excess, high);
      if (reached >= 0) return findRoot(excess, low, high) ?? low;
      if (Number.isNaN(reached)) ceiling = high;
      else low = high;
      high = low === 0 ? ceiling / 2 : Math.min(2 * low, (low + ceiling) / 2);
    }
    return ceiling;
  });
}
