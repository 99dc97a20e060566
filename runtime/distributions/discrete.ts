import { DomainError } from "../numerics/domain-error.ts";
import { averageOverAtoms, collectAtoms, firstIndex, reflectAtoms } from "./atoms.ts";
import type { Atoms, Distribution } from "./distribution.ts";
import { requireRepresentable } from "./parameters.ts";

/** A level within this share of a step has reached it: ten equal weights reach 90% at the ninth value. */
export const LEVEL_ROUNDING = 8 * Number.EPSILON;

/** Scenarios or a sample. The weights are equal by default, and are scaled to sum to 1. */
export function discrete(values: Float64Array, weights?: Float64Array): Distribution {
  if (values.length === 0) throw new DomainError("invalid-value", "a distribution needs at least one value", "values");
  if (weights) checkWeights(weights, values.length, "value");
  for (const value of values) requireRepresentable(value, "discrete");
  return fromAtoms(collectAtoms(values, weights));
}

export function checkWeights(weights: Float64Array, count: number, item: "value" | "part"): void {
  const refuse = (message: string): DomainError => new DomainError("invalid-value", message, "weights");
  if (weights.length !== count) {
    throw refuse(`each ${item} needs one weight, but \`${item}s\` has ${count} and \`weights\` has ${weights.length}`);
  }
  const bad = weights.findIndex((weight) => !(weight >= 0 && weight < Infinity));
  if (bad >= 0) throw refuse(`a weight must be 0 or more, but weight ${bad + 1} is ${weights[bad]}`);
  if (weights.every((weight) => weight === 0)) throw refuse("at least one weight must be above 0");
}

export function fromAtoms(atoms: Atoms): Distribution {
  const { values, below, above } = atoms;
  const last = values.length - 1;
  const [min, max] = [values[0], values[last]];
  const range = max - min;
  requireRepresentable(range, "discrete");
  const roughMean = averageOverAtoms(atoms, (x) => x);
  // What rounding took from the mean, which matters where the values are large and close together.
  const residual = averageOverAtoms(atoms, (x) => x - roughMean);
  const mean = roughMean + residual;
  // In units of the range, so that the powers neither overflow nor underflow.
  const moment = (power: (deviation: number) => number): number =>
    range === 0 ? 0 : averageOverAtoms(atoms, (x) => power((x - roughMean - residual) / range));
  const variance = moment((deviation) => deviation * deviation);
  const countUpTo = (x: number): number => firstIndex(values.length, (i) => values[i] > x);
  let reflection: Distribution | undefined;
  return {
    family: "discrete",
    mean,
    sd: range * Math.sqrt(variance),
    skewness: moment((deviation) => deviation * deviation * deviation) / variance / Math.sqrt(variance),
    min,
    max,
    atoms,
    cdf: (x) => (x < min ? 0 : below[countUpTo(x) - 1]),
    survival: (x) => (x < min ? 1 : above[countUpTo(x) - 1]),
    quantile: (p) => (p === 1 ? max : values[firstIndex(last, (i) => below[i] >= p * (1 - LEVEL_ROUNDING))]),
    upperQuantile: (s) => values[firstIndex(last, (i) => above[i] <= s * (1 + LEVEL_ROUNDING))],
    reflected: () => (reflection ??= fromAtoms(reflectAtoms(atoms))),
  };
}
