import { spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { Sum } from "../numerics/sum.ts";
import { collectAtoms, firstIndex, reflectAtoms } from "./atoms.ts";
import type { Atoms, Distribution } from "./distribution.ts";
import { requireRepresentable } from "./parameters.ts";

/** A level within this share of a step has reached it: ten equal weights reach 90% at the ninth value. */
export const LEVEL_ROUNDING = 8 * Number.EPSILON;

/** Scenarios or a sample. The weights are equal by default, and are scaled to sum to 1. */
export function discrete(values: Float64Array, weights?: Float64Array): Distribution {
  if (values.length === 0) throw new DomainError("invalid-value", "a distribution needs at least one value", "values");
  if (weights) checkWeights(weights, values.length, "value");
  for (let i = 0; i < values.length; i++) requireRepresentable(values[i], "discrete");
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

/** The second and third are central, and in units of the range, so that the powers neither overflow nor underflow. */
function momentsOf(atoms: Atoms, range: number): { mean: number; variance: number; third: number } {
  const { values, probabilities } = atoms;
  spendSteps(2 * values.length);
  const [rough, residual, second, third] = [new Sum(), new Sum(), new Sum(), new Sum()];
  for (let i = 0; i < values.length; i++) rough.add(probabilities[i] * values[i]);
  const roughMean = rough.total;
  // What rounding took from the mean, which matters where the values are large and close together.
  for (let i = 0; i < values.length; i++) residual.add(probabilities[i] * (values[i] - roughMean));
  const lost = residual.total;
  for (let i = 0; i < values.length && range > 0; i++) {
    const deviation = (values[i] - roughMean - lost) / range;
    second.add(probabilities[i] * (deviation * deviation));
    third.add(probabilities[i] * (deviation * deviation * deviation));
  }
  return { mean: roughMean + lost, variance: second.total, third: third.total };
}

export function fromAtoms(atoms: Atoms): Distribution {
  const { values, below, above } = atoms;
  const last = values.length - 1;
  const [min, max] = [values[0], values[last]];
  const range = max - min;
  requireRepresentable(range, "discrete");
  const { mean, variance, third } = momentsOf(atoms, range);
  const countUpTo = (x: number): number => firstIndex(values.length, (i) => values[i] > x);
  let reflection: Distribution | undefined;
  return {
    family: "discrete",
    mean,
    sd: range * Math.sqrt(variance),
    skewness: third / variance / Math.sqrt(variance),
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
