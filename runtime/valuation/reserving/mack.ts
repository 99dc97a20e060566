import type { Development } from "./development.ts";

/** The variances of a chain-ladder reserve. */
export interface Variances {
  readonly byOrigin: Float64Array;
  readonly total: number;
  /** Of each future period's claims development result. They add up to `total`. */
  readonly byPeriod: Float64Array;
}

/**
 * Mack's (1993) variance, and Merz and Wüthrich's (2014) first-order split of it over future periods.
 * Two origins share the estimation error of the more developed one, so origins enter through their sums by age.
 */
export function mackVariances(rows: readonly Float64Array[], development: Development, periodCount: number): Variances {
  const { factors, variances, volumes } = development;
  const steps = factors.length;
  // ρ, and ρ / S. A factor that is not positive is never used: an origin that meets it adds no variance.
  const relative = variances.map((variance, age) => (factors[age] > 0 ? variance / factors[age] ** 2 : 0));
  const estimation = relative.map((rho, age) => (volumes[age] > 0 ? rho / volumes[age] : 0));

  const byOrigin = new Float64Array(rows.length);
  const byPeriod = new Float64Array(periodCount);
  const latestAt = new Float64Array(steps);
  const ultimateAt = new Float64Array(steps);
  rows.forEach((row, origin) => {
    const now = row.length - 1;
    if (now === steps || row[now] <= 0) return;
    latestAt[now] += row[now];
    const ahead = factors.subarray(now);
    if (ahead.some((factor) => factor <= 0)) return;
    const ultimate = ahead.reduce((amount, factor) => amount * factor, row[now]);
    ultimateAt[now] += ultimate;
    for (let age = now, amount = row[now]; age < steps; amount *= factors[age++]) {
      const process = (ultimate ** 2 * relative[age]) / amount;
      byPeriod[age - now] += process;
      byOrigin[origin] += process + ultimate ** 2 * estimation[age];
    }
  });

  // Σ Uᵢ Uₕ over the ordered pairs whose more developed origin is now at each age.
  let younger = 0;
  const pairWeights = ultimateAt.map((ultimate) => {
    const weight = ultimate * (ultimate + 2 * younger);
    younger += ultimate;
    return weight;
  });
  const alpha = latestAt.map((latest, age) => (latest > 0 ? latest / (volumes[age] + latest) : 0));
  // Pₖ ρₖ / Sₖ: what earlier periods have left unresolved of each factor's error.
  const unresolved = estimation.slice();
  for (let period = 0; period < Math.min(periodCount, steps); period++) {
    let ofLaterAges = 0;
    for (let age = steps - 1; age >= period; age--) {
      byPeriod[period] += pairWeights[age - period] * (unresolved[age] + ofLaterAges);
      ofLaterAges += alpha[age - period] * unresolved[age];
      unresolved[age] *= 1 - alpha[age - period];
    }
  }
  return { byOrigin, byPeriod, total: byPeriod.reduce((sum, variance) => sum + variance, 0) };
}
