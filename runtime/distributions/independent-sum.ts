import { affine, transformOf } from "./affine.ts";
import { aggregate } from "./aggregate.ts";
import { constant } from "./constant.ts";
import { poisson } from "./counts.ts";
import type { Distribution, Term } from "./distribution.ts";
import { gamma } from "./gamma.ts";
import { normal } from "./normal.ts";

/** The sum of independent amounts. */
export function independentSum(parts: readonly Distribution[]): Distribution {
  return closedSum(parts, 1);
}

/** The sum of so many independent copies of each part. Normals, Poissons and gammas of one scale add up in closed form. */
export function closedSum(parts: readonly Distribution[], copies: number): Distribution {
  if (parts.length === 1 && copies === 1) return parts[0];
  let [shift, normalSd] = [0, 0];
  const [gammaShapes, poissonMeans] = [new Map<number, number>(), new Map<number, number>()];
  const others: Distribution[] = [];
  for (const part of parts) {
    const { base, shift: own, scale } = transformOf(part);
    shift += copies * (part.min === part.max ? part.min : own);
    if (part.min === part.max) continue;
    // A reflection keeps its family's name.
    const family = base.max < Infinity ? undefined : base.family;
    const sums = family === "gamma" ? gammaShapes : family === "Poisson" ? poissonMeans : undefined;
    if (family === "normal") normalSd = Math.hypot(normalSd, scale * Math.sqrt(copies));
    else if (sums) sums.set(scale, (sums.get(scale) ?? 0) + copies * base.mean);
    else others.push(affine(base, 0, scale));
  }
  const closed = [
    ...(normalSd > 0 ? [normal(0, normalSd)] : []),
    ...Array.from(gammaShapes, ([scale, shape]) => gamma(shape, scale)),
    ...Array.from(poissonMeans, ([scale, mean]) => affine(poisson(mean), 0, scale)),
  ];
  if (others.length === 0 && closed.length <= 1) return affine(closed[0] ?? constant(0), shift, 1);
  if (others.length === 1 && closed.length === 0 && copies === 1) return affine(others[0], shift, 1);
  const [one, each] = [constant(1), constant(copies)];
  const terms = [
    ...closed.map((size) => ({ count: one, size })),
    ...others.flatMap((size) => (copies === 1 ? termsOf(size, one) : [{ count: each, size }])),
  ];
  return affine(aggregate("summed", terms), shift, 1);
}

/** A compound inside a sum shares the sum's grid, rather than passing on the error of its own. */
function termsOf(part: Distribution, one: Distribution): readonly Term[] {
  const { base, scale } = transformOf(part);
  return (
    base.terms?.map(({ count, size }) => ({ count, size: affine(size, 0, scale) })) ?? [{ count: one, size: part }]
  );
}
