import type { Distribution } from "../../distributions/distribution.ts";
import { comonotonicCovariance, reflectStaircase, type Staircase, staircaseOf } from "../../distributions/staircase.ts";
import { spendSteps } from "../../numerics/budget.ts";
import { dot } from "../../numerics/matrix.ts";
import { normalCdf, normalDensity } from "../../numerics/normal.ts";
import { studentAtScore, studentDivisor } from "../../numerics/student.ts";
import type { Copula } from "./dependence.ts";

const MOST_TERMS = 400;

/** Student's copula is a Gaussian one whose scores are all divided by one random amount. This is one value of it. */
interface Regime {
  readonly probability: number;
  readonly divisor: number;
}

/**
 * Each part's covariance with the total, without simulation, to about 1e-4 of its size. By Mehler's formula, two functions
 * of normal scores with correlation ρ have the covariance Σ ρᵏ aₖ bₖ over their Hermite coefficients.
 */
export function copulaCovariances(parts: readonly Distribution[], { correlation, dof }: Copula): Float64Array {
  const covariances = Float64Array.from(parts, ({ sd }) => sd * sd);
  if (!covariances.every(Number.isFinite)) return covariances.fill(Infinity);
  const strongest = correlation.reduce(
    (most, row, i) => row.reduce((a, rho, j) => (i === j ? a : Math.max(a, Math.abs(rho))), most),
    0,
  );
  const terms = termsFor(strongest);
  const staircases = parts.map((part) => staircaseOf(part, dof === undefined ? 64 : 32));
  const regimes = regimesOf(dof);
  const toStudent = dof === undefined ? undefined : remembered((score) => studentAtScore(dof, score));
  const series = staircases.map(({ scores, rises }) =>
    hermiteSeries({ scores: toStudent ? scores.map(toStudent) : scores, rises }, regimes, terms),
  );
  const unexplained = series.map((own, index) => Math.abs(1 - dot(own, own) / covariances[index]));
  for (let i = 0; i < parts.length; i++) {
    for (let j = 0; j < i; j++) {
      const rho = correlation[i][j];
      let covariance = mehlerSum(series[i], series[j], rho, terms);
      // Cauchy and Schwarz bound what the terms left out can add.
      if (Math.abs(rho) ** terms * Math.sqrt(unexplained[i] * unexplained[j]) > 5e-5) {
        // Near ±100% the series is slow where an amount jumps. What it lacks there is known, and fades with distance.
        const other = rho > 0 ? staircases[j] : reflectStaircase(staircases[j]);
        const extreme = Math.sign(rho) * comonotonicCovariance(staircases[i], other);
        const lacking = extreme - mehlerSum(series[i], series[j], Math.sign(rho), terms);
        const reach = Math.sqrt(-terms * Math.log(Math.abs(rho)));
        const fading = Math.exp(-reach * reach) - 2 * Math.sqrt(Math.PI) * reach * normalCdf(-Math.SQRT2 * reach);
        covariance += lacking * fading;
      }
      covariances[i] += covariance;
      covariances[j] += covariance;
    }
  }
  return covariances;
}

function termsFor(rho: number): number {
  return Math.min(2 + Math.ceil(12 / Math.abs(Math.log(Math.abs(rho)))), MOST_TERMS);
}

function remembered(f: (x: number) => number): (x: number) => number {
  const known = new Map<number, number>();
  return (x) => {
    spendSteps(known.has(x) ? 2 : 300);
    const value = known.get(x) ?? f(x);
    known.set(x, value);
    return value;
  };
}

/** The trapezium rule over the divisor's normal score. */
function regimesOf(dof: number | undefined): Regime[] {
  if (dof === undefined) return [{ probability: 1, divisor: 1 }];
  const step = dof < 3 ? 0.25 : 0.4;
  return Array.from({ length: 12 / step + 1 }, (_, index) => {
    const score = index * step - 7;
    return { probability: step * normalDensity(score), divisor: studentDivisor(dof, score) };
  });
}

/** For each regime in turn, its mean less the overall one and then its coefficients, all times √probability. */
function hermiteSeries({ scores, rises }: Staircase, regimes: readonly Regime[], terms: number): Float64Array {
  const series = new Float64Array(regimes.length * terms);
  const roots = new Float64Array(terms + 1).map((_, k) => Math.sqrt(k));
  let mean = 0;
  for (const [index, { probability, divisor }] of regimes.entries()) {
    spendSteps(scores.length * (3 + terms / 5));
    const own = series.subarray(index * terms, (index + 1) * terms);
    for (let step = 0; step < scores.length; step++) {
      const z = scores[step] * divisor;
      if (regimes.length > 1) own[0] += rises[step] * (z > 0 ? normalCdf(-z) : -normalCdf(z));
      if (Math.abs(z) < 12) addStep(own, roots, z, rises[step]);
    }
    mean += probability * own[0];
  }
  return series.map((coefficient, at) => {
    const { probability } = regimes[Math.floor(at / terms)];
    return Math.sqrt(probability) * (at % terms === 0 ? coefficient - mean : coefficient);
  });
}

/** A unit step at z has the coefficients φ(z) · hₖ₋₁(z) / √k, where h are the orthonormal Hermite polynomials. */
function addStep(coefficients: Float64Array, roots: Float64Array, z: number, rise: number): void {
  let before = 0;
  let current = rise * normalDensity(z);
  for (let k = 1; k < coefficients.length; k++) {
    const inverse = 1 / roots[k];
    coefficients[k] += current * inverse;
    const next = (z * current - roots[k - 1] * before) * inverse;
    before = current;
    current = next;
  }
}

function mehlerSum(a: Float64Array, b: Float64Array, rho: number, terms: number): number {
  const needed = Math.min(termsFor(rho), terms);
  spendSteps(3 + (needed * a.length) / terms / 10);
  let sum = 0;
  for (let start = 0; start < a.length; start += terms) {
    for (let k = 0, power = 1; k < needed; k++, power *= rho) sum += power * a[start + k] * b[start + k];
  }
  return sum;
}
