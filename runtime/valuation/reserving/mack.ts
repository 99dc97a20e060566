import type { Development } from "./development.ts";

/** The variances of a chain-ladder reserve. */
export interface Variances {
  readonly byOrigin: Float64Array;
  readonly total: number;
}

/** ρ = σ² / f². A factor that is not positive is never used: an origin that meets it adds no variance. */
function relativeVariance({ factors, variances }: Development, age: number): number {
  return factors[age] > 0 ? variances[age] / (factors[age] * factors[age]) : 0;
}

/** ρ / S. */
function estimationError(development: Development, age: number): number {
  return development.volumes[age] > 0 ? relativeVariance(development, age) / development.volumes[age] : 0;
}

/** 0 for an origin that adds no variance, because its latest or projected amounts are not all positive. */
function ultimateAtRisk(row: Float64Array, factors: Float64Array): number {
  let amount = row[row.length - 1];
  for (let age = row.length - 1; age < factors.length && amount > 0; age++) amount *= factors[age];
  return Math.max(amount, 0);
}

/** Mack's (1993) variance. All the origins that have yet to meet a factor share its estimation error. */
export function mackVariances(rows: readonly Float64Array[], development: Development): Variances {
  const { factors } = development;
  const byOrigin = new Float64Array(rows.length);
  const exposed = new Float64Array(factors.length);
  let total = 0;
  for (let origin = 0; origin < rows.length; origin++) {
    const row = rows[origin];
    const ultimate = ultimateAtRisk(row, factors);
    if (ultimate === 0) continue;
    for (let age = row.length - 1, amount = row[age]; age < factors.length; amount *= factors[age++]) {
      const process = (ultimate * ultimate * relativeVariance(development, age)) / amount;
      byOrigin[origin] += process + ultimate * ultimate * estimationError(development, age);
      total += process;
      exposed[age] += ultimate;
    }
  }
  for (let age = 0; age < factors.length; age++) total += exposed[age] ** 2 * estimationError(development, age);
  return { byOrigin, total };
}

/**
 * Merz and Wüthrich's (2014) first-order split of that total: the variance of each future period's claims development
 * result. Two origins share the estimation error of the more developed one, so origins enter through their sums by age.
 */
export function variancesByPeriod(rows: readonly Float64Array[], development: Development): Float64Array {
  const { factors, volumes } = development;
  const steps = factors.length;
  const byPeriod = new Float64Array(steps);
  const latestAt = new Float64Array(steps);
  const ultimateAt = new Float64Array(steps);
  for (const row of rows) {
    const now = row.length - 1;
    if (now === steps || row[now] <= 0) continue;
    latestAt[now] += row[now];
    const ultimate = ultimateAtRisk(row, factors);
    if (ultimate === 0) continue;
    ultimateAt[now] += ultimate;
    for (let age = now, amount = row[now]; age < steps; amount *= factors[age++]) {
      byPeriod[age - now] += (ultimate * ultimate * relativeVariance(development, age)) / amount;
    }
  }

  // Σ Uᵢ Uₕ over the ordered pairs whose more developed origin is now at each age.
  let younger = 0;
  const pairWeights = ultimateAt.map((ultimate) => {
    const weight = ultimate * (ultimate + 2 * younger);
    younger += ultimate;
    return weight;
  });
  const alpha = latestAt.map((latest, age) => (latest > 0 ? latest / (volumes[age] + latest) : 0));
  // Pₖ ρₖ / Sₖ: what earlier periods have left unresolved of each factor's error.
  const unresolved = factors.map((_, age) => estimationError(development, age));
  for (let period = 0; period < steps; period++) {
    let ofLaterAges = 0;
    for (let age = steps - 1; age >= period; age--) {
      byPeriod[period] += pairWeights[age - period] * (unresolved[age] + ofLaterAges);
      ofLaterAges += alpha[age - period] * unresolved[age];
      unresolved[age] *= 1 - alpha[age - period];
    }
  }
  return byPeriod;
}
