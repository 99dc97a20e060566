import { DomainError } from "../numerics/domain-error.ts";

export function requirePositive(value: number, name: string, family: string): void {
  if (!(value > 0)) throw new DomainError("invalid-value", `the \`${name}\` of a ${family} must be above 0`, name);
  requireRepresentable(value, family);
}

export function requireSpread(sd: number): void {
  if (!(sd >= 0)) throw new DomainError("invalid-value", "a standard deviation cannot be negative", "sd");
}

export function requireRepresentable(value: number, family: string): void {
  if (!Number.isFinite(value)) {
    throw new DomainError("not-finite", `the amounts of this ${family} distribution are too large to compute with`);
  }
}

/** −ln of the probability above a level, from the more precise of the two sides. */
export function cumulativeHazard(below: number, above: number): number {
  return below < above ? -Math.log1p(-below) : -Math.log(above);
}
