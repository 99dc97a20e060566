import { spendSteps } from "../numerics/budget.ts";
import { Sum } from "../numerics/sum.ts";
import { firstIndex } from "./atoms.ts";
import type { Distribution, Jumps } from "./distribution.ts";

export const NO_JUMPS: Jumps = { values: new Float64Array(0), probabilities: new Float64Array(0) };

export function jumpsOf(d: Distribution): Jumps {
  if (!d.transform) return d.atoms ?? d.jumps?.() ?? NO_JUMPS;
  const { base, shift, scale } = d.transform;
  const { values, probabilities } = jumpsOf(base);
  spendSteps(values.length);
  return { values: values.map((value) => shift + scale * value), probabilities };
}

/** Whether every outcome is an atom. */
export function isAtomic(d: Distribution): boolean {
  return (d.transform?.base ?? d).atoms !== undefined;
}

export function massOf({ probabilities }: Jumps): number {
  const sum = new Sum();
  for (const probability of probabilities) sum.add(probability);
  return sum.total;
}

/** The index of the atom at `x` or within rounding of it, else −1. */
export function jumpAt({ values }: Jumps, x: number): number {
  const rounding = 16 * Number.EPSILON * Math.abs(x);
  const index = firstIndex(values.length, (i) => values[i] >= x - rounding);
  return Number.isFinite(x) && values[index] <= x + rounding ? index : -1;
}

/** Gathers atoms in any order, and merges those that differ only by rounding. */
export class JumpCollector {
  private readonly masses = new Map<number, number>();

  add(value: number, probability: number): void {
    spendSteps(5);
    if (probability > 0) this.masses.set(value, (this.masses.get(value) ?? 0) + probability);
  }

  addAll({ values, probabilities }: Jumps, weight: number): void {
    for (let i = 0; i < values.length; i++) this.add(values[i], weight * probabilities[i]);
  }

  collect(): Jumps {
    spendSteps(10 * this.masses.size);
    const values = Float64Array.from(this.masses.keys()).sort();
    const probabilities = new Float64Array(values.length);
    let count = 0;
    for (const value of values) {
      if (count === 0 || value - values[count - 1] > 16 * Number.EPSILON * Math.abs(value)) values[count++] = value;
      probabilities[count - 1] += this.masses.get(value) ?? 0;
    }
    return { values: values.subarray(0, count), probabilities: probabilities.subarray(0, count) };
  }
}
