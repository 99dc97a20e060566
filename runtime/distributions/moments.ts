import { DomainError } from "../numerics/domain-error.ts";
import type { Distribution } from "./distribution.ts";

export function meanOf(d: Distribution): number {
  return existing(d, d.mean, "mean", 1);
}

export function sdOf(d: Distribution): number {
  return existing(d, d.sd, "standard deviation", 2);
}

export function varianceOf(d: Distribution): number {
  return existing(d, d.sd * d.sd, "variance", 2);
}

export function skewnessOf(d: Distribution): number {
  if (d.sd === 0) throw new DomainError("does-not-exist", "the skewness does not exist, because the amount is certain");
  return existing(d, d.skewness, "skewness", 3);
}

function existing(d: Distribution, moment: number, name: string, order: number): number {
  if (Number.isFinite(moment)) return moment;
  const index = Math.min(d.upperTail?.index ?? Infinity, d.lowerTail?.index ?? Infinity);
  const subject = `the ${name} of this ${d.family} distribution`;
  if (index > order) throw new DomainError("not-finite", `${subject} is too large to compute`);
  throw new DomainError(
    "does-not-exist",
    `${subject} does not exist: it is infinite unless the tail's shape is above ${order}, and that is ${index}`,
  );
}

/** The figure, unless it has overflowed. */
export function finite(figure: number, name: string): number {
  if (!Number.isFinite(figure)) throw new DomainError("not-finite", `${name} is too large to compute`);
  return figure + 0;
}
