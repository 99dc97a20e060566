import { discrete } from "../distributions/discrete.ts";
import type { Distribution } from "../distributions/distribution.ts";
import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";

/** Which scenarios there are. */
export interface Scenarios {
  readonly count: number;
  /** They add up to 1. Absent where all are equal. */
  readonly weights?: Float64Array;
  /** As a scenario file names them. Absent where they are simply numbered from 1. */
  readonly labels?: readonly (number | string)[];
}

/** A figure for each scenario in each year. */
export interface Paths extends Scenarios {
  readonly years: number;
  /** A year's scenarios lie together, since that is how they are computed. */
  readonly cells: Float64Array;
}

const MOST_CELLS = 50_000_000;

/** Zeros, to be filled in. */
export function newPaths({ count, weights, labels }: Scenarios, years: number): Paths {
  if (count * years > MOST_CELLS) {
    const size = `${count.toLocaleString("en-US")} scenarios of ${years.toLocaleString("en-US")} years`;
    throw new DomainError("limit", `paths may hold 50 million cells, and ${size} are more`);
  }
  spendBytes(8 * count * years + 300);
  spendSteps((count * years) / 16);
  return { count, weights, labels, years, cells: new Float64Array(count * years) };
}

/** One year's figures, counted from 1, as a view. */
export function yearOf({ cells, count }: Paths, year: number): Float64Array {
  return cells.subarray((year - 1) * count, year * count);
}

export function scenarioName({ labels }: Scenarios, index: number): string {
  return String(labels?.[index] ?? index + 1);
}

/** Of deviations from the first scenario, so that a figure that is the same in all is its own mean exactly. */
function meanOver(figures: Float64Array, weights: Float64Array | undefined): number {
  const first = figures[0];
  let total = 0;
  if (weights) for (let at = 0; at < figures.length; at++) total += weights[at] * (figures[at] - first);
  else for (let at = 0; at < figures.length; at++) total += figures[at] - first;
  return first + (weights ? total : total / figures.length);
}

export function meansOf(paths: Paths): Float64Array {
  const { count, years, weights } = paths;
  spendSteps((count * years) / 16);
  return new Float64Array(years).map((_, index) => meanOver(yearOf(paths, index + 1), weights));
}

export function distributionIn(paths: Paths, year: number): Distribution {
  return discrete(yearOf(paths, year), paths.weights);
}

/** The distribution, over the scenarios, of each one's sum of its years times these factors. */
export function weightedTotal(paths: Paths, factors: Float64Array): Distribution {
  const { count, years } = paths;
  spendSteps((count * years) / 16);
  const totals = new Float64Array(count);
  for (let year = 1; year <= years; year++) {
    const figures = yearOf(paths, year);
    const factor = factors[year - 1];
    for (let scenario = 0; scenario < count; scenario++) totals[scenario] += factor * figures[scenario];
  }
  const overflow = totals.findIndex((total) => !Number.isFinite(total));
  if (overflow >= 0)
    throw new DomainError("not-finite", `the total of scenario ${scenarioName(paths, overflow)} overflows`);
  return discrete(totals, paths.weights);
}

/** The scenarios that two sets of paths have in common. They meet scenario by scenario, so they must be the same ones. */
export function sharedScenarios(first: Scenarios, second: Scenarios, both: string): Scenarios {
  const differ = (how: string): DomainError => new DomainError("invalid-value", `${both} ${how}`, "scenarios");
  if (first.count !== second.count)
    throw differ(`differ in their number of scenarios: ${first.count} and ${second.count}`);
  const { labels, weights } = first;
  const renamed =
    labels && second.labels && labels !== second.labels
      ? labels.findIndex((label, index) => label !== second.labels?.[index])
      : -1;
  if (renamed >= 0)
    throw differ(
      `have different scenarios: ${scenarioName(first, renamed)} stands against ${scenarioName(second, renamed)}`,
    );
  const isReweighted = (weight: number, index: number): boolean =>
    Math.abs(weight - (second.weights?.[index] ?? weight)) > 1e-12 * weight;
  const reweighted = weights && weights !== second.weights ? weights.findIndex(isReweighted) : -1;
  if (reweighted >= 0) throw differ(`give scenario ${scenarioName(first, reweighted)} different weights`);
  return { count: first.count, weights: weights ?? second.weights, labels: labels ?? second.labels };
}

export function scaledWeights(weights: Float64Array, scenarios: Scenarios): Float64Array {
  const refuse = (message: string): DomainError => new DomainError("invalid-value", message, "weights");
  if (weights.length !== scenarios.count)
    throw refuse(`there are ${scenarios.count} scenarios, but ${weights.length} weights`);
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0) throw refuse(`scenario ${scenarioName(scenarios, negative)} has a negative weight`);
  const largest = weights.reduce((a, b) => Math.max(a, b));
  if (largest === 0) throw refuse("at least one scenario needs a weight above 0");
  const total = weights.reduce((sum, weight) => sum + weight / largest, 0);
  return weights.map((weight) => weight / largest / total);
}
