import { spendSteps } from "../../numerics/budget.ts";
import type { Jumps, Term } from "../distribution.ts";
import { isAtomic, JumpCollector, jumpsOf, massOf } from "../jumps.ts";
import { latticeTotal } from "./lattice.ts";

const MOST_PAIRS = 400_000;
const FEW_CLAIMS = 60;
const NEGLIGIBLE = 1e-45;
const ZERO: Jumps = { values: Float64Array.of(0), probabilities: Float64Array.of(1) };

/** The atoms of a total: the outcomes in which every claim falls on an atom. Undefined where they are too many. */
export function atomsOfTotal(terms: readonly Term[]): Jumps | undefined {
  // Listing them keeps every digit, which a level that falls exactly on a step needs.
  const isShort = terms.every(({ count }) => count.max <= FEW_CLAIMS);
  return isShort
    ? (listed(terms, MOST_PAIRS / 4) ?? latticeTotal(terms))
    : (latticeTotal(terms) ?? listed(terms, MOST_PAIRS));
}

function listed(terms: readonly Term[], mostPairs: number): Jumps | undefined {
  let pairs = 0;
  const convolve = (first: Jumps, second: Jumps): Jumps | undefined => {
    pairs += 1 + first.values.length * second.values.length;
    if (pairs > mostPairs) return undefined;
    const collector = new JumpCollector();
    first.values.forEach((value, i) => {
      for (let j = 0; j < second.values.length; j++) {
        const probability = first.probabilities[i] * second.probabilities[j];
        if (probability > NEGLIGIBLE) collector.add(value + second.values[j], probability);
      }
    });
    return collector.collect();
  };
  let total: Jumps | undefined = ZERO;
  for (const { count, size } of terms) {
    if (count.mean > mostPairs || !isAtomic(count)) return undefined;
    const [counts, claim] = [jumpsOf(count), jumpsOf(size)];
    const collector = new JumpCollector();
    let power: Jumps | undefined = ZERO;
    for (let i = 0, n = 0; i < counts.values.length; i++) {
      spendSteps(5 + power.values.length);
      if (count.survival(n) * massOf(power) < 1e-30 && i > 0) break;
      for (; power && n < Math.round(counts.values[i]); n++) power = convolve(power, claim);
      if (!power) return undefined;
      collector.addAll(power, counts.probabilities[i]);
    }
    total = convolve(total, collector.collect());
    if (!total) return undefined;
  }
  return total;
}
