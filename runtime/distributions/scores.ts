import { normalCdf } from "../numerics/normal.ts";
import type { RealFunction } from "../numerics/quadrature.ts";
import type { Distribution } from "./distribution.ts";

// Integrals run over the normal score z, with X = quantile(Φ(z)): every distribution then has the same smooth weight,
// and both tails keep their precision.

const MOST_REMEMBERED = 20_000;
/** A search for an implied parameter asks one distribution for the same scores many times, and a quantile may be slow. */
let latest: { readonly distribution: Distribution; readonly outcomes: Map<number, number> } | undefined;

export function outcomeAtScore(d: Distribution): RealFunction {
  if (latest?.distribution !== d) latest = { distribution: d, outcomes: new Map() };
  const { outcomes } = latest;
  const compute =
    d.closedForms?.atScore ??
    ((z: number): number => (z < 0 ? d.quantile(normalCdf(z)) : d.upperQuantile(normalCdf(-z))));
  return (z) => {
    let outcome = outcomes.get(z);
    if (outcome === undefined) {
      outcome = compute(z);
      if (outcomes.size < MOST_REMEMBERED) outcomes.set(z, outcome);
    }
    return outcome;
  };
}

export function deviationAtScore(d: Distribution): RealFunction {
  if (d.closedForms?.deviationAtScore) return d.closedForms.deviationAtScore;
  const outcome = outcomeAtScore(d);
  return (z) => outcome(z) - d.mean;
}
