import { fromAbove, fromBelow, inverseGammaTails } from "./incomplete-gamma.ts";
import { logFactorial } from "./log-gamma.ts";
import { logNormalSurvival, normalQuantile } from "./normal.ts";
import { findRoot } from "./roots.ts";

/** The continued fraction of the incomplete beta function (Abramowitz and Stegun 26.5.8), by Lentz's method. */
function betaFraction(a: number, b: number, x: number): number {
  let [fraction, forward, backward] = [1, 1, 0];
  for (let term = 1; term < 10_000; term++) {
    const m = term >> 1;
    const numerator = (x * (term % 2 === 1 ? -(a + m) * (a + b + m) : m * (b - m))) / ((a + term - 1) * (a + term));
    backward = 1 / (1 + numerator * backward);
    forward = 1 + numerator / forward;
    fraction *= forward * backward;
    if (term % 2 === 1 && Math.abs(forward * backward - 1) < 1e-14) break;
  }
  return 1 / fraction;
}

/** P(T > t) for t ≥ 0. */
function studentSurvival(dof: number, t: number): number {
  const a = dof / 2;
  const ratio = (t * t) / dof;
  const [x, rest] = [1 / (1 + ratio), ratio / (1 + ratio)];
  const gammas = logFactorial(a + 0.5) - logFactorial(a) + Math.log(a / (a + 0.5));
  const kernel = Math.exp(gammas - a * Math.log1p(ratio)) * Math.sqrt(rest / Math.PI);
  if (x < (a + 1) / (a + 2.5)) return (kernel * betaFraction(a, 0.5, x)) / dof;
  return 0.5 - kernel * betaFraction(0.5, a, rest);
}

/** The normal score with the same probability below it as `t` has under Student's distribution. */
export function scoreOfStudent(dof: number, t: number): number {
  return -Math.sign(t) * normalQuantile(Math.max(studentSurvival(dof, Math.abs(t)), 1e-300));
}

/** The inverse of `scoreOfStudent`, for at least one degree of freedom and a score within ±12. */
export function studentAtScore(dof: number, score: number): number {
  const logSize = findRoot((u) => scoreOfStudent(dof, Math.sinh(u)) - Math.abs(score), 0, 80) ?? 80;
  return Math.sign(score) * Math.sinh(logSize);
}

/** √(χ² / dof) at a normal score: a normal variable over this is Student's. */
export function studentDivisor(dof: number, score: number): number {
  const tails = score < 0 ? fromBelow(logNormalSurvival(-score)) : fromAbove(logNormalSurvival(score));
  return Math.sqrt(inverseGammaTails(dof / 2, tails) / (dof / 2));
}
