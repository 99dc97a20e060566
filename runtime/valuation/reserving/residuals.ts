import { DomainError } from "../../numerics/domain-error.ts";
import type { Triangle } from "./triangle.ts";

/** The over-dispersed Poisson model that the chain ladder implies (England and Verrall, 1999 and 2002). */
export interface PoissonFit {
  /** For each known cell, origin by origin: the amount expected since that origin's known cell before it. */
  readonly fitted: Float64Array;
  /** Pearson's, scaled by √(n / (n − p)). */
  readonly residuals: Float64Array;
  /** φ: the variance of a payment over its mean. */
  readonly dispersion: number;
  /** Cells that moved where the factors expect no movement at all, and so have no residual. */
  readonly unexplained: readonly (readonly [origin: number, age: number])[];
}

function checkFactors({ rows, source, cellName }: Triangle, factors: Float64Array): void {
  const age = factors.findIndex((factor) => factor <= 0);
  if (age < 0) return;
  const cell = cellName(
    rows.findIndex((row) => row[age] > 0 && row[age + 1] <= 0),
    age + 1,
  );
  const cause = `the amounts in ${source} fall to zero or less, as for ${cell}, so a factor is not positive`;
  throw new DomainError("does-not-exist", `there is no bootstrap: ${cause}; use \`chain_ladder\`'s \`sd\``, "triangle");
}

/** An origin's latest amount, taken back through the factors. */
function backcast(row: Float64Array, factors: Float64Array): Float64Array {
  const amounts = row.slice();
  for (let age = row.length - 2; age >= 0; age--) amounts[age] = amounts[age + 1] / factors[age];
  return amounts;
}

/**
 * A sum of such payments is one too, so a gap is bridged by one residual. A negative fit has the variance of its size.
 * A cell fitted at 0 says nothing of the spread, so it counts in neither n nor, through its origin or age, p.
 */
export function fitPoisson(triangle: Triangle, factors: Float64Array): PoissonFit {
  checkFactors(triangle, factors);
  const fitted: number[] = [];
  const pearson: number[] = [];
  const unexplained: [number, number][] = [];
  // Payments that cancel leave a factor within rounding of 1.
  const settled = factors.map((factor) => (Math.abs(factor - 1) < 1e-13 ? 1 : factor));
  triangle.rows.forEach((row, origin) => {
    const expected = backcast(row, settled);
    let [paidBefore, expectedBefore] = [0, 0];
    row.forEach((paid, age) => {
      if (Number.isNaN(paid)) return;
      const mean = expected[age] - expectedBefore;
      fitted.push(mean);
      if (mean !== 0) pearson.push((paid - paidBefore - mean) / Math.sqrt(Math.abs(mean)));
      else if (paid !== paidBefore) unexplained.push([origin, age]);
      [paidBefore, expectedBefore] = [paid, expected[age]];
    });
  });
  const parameters =
    triangle.rows.filter((row) => row[row.length - 1] !== 0).length + settled.filter((factor) => factor !== 1).length;
  const freedom = pearson.length - parameters;
  if (freedom <= 0 && settled.some((factor) => factor !== 1)) {
    const counts = `${pearson.length} payments for the model's ${parameters} parameters`;
    const message = `there is no bootstrap: ${triangle.source} has ${counts}, so it shows no spread; give it more origins`;
    throw new DomainError("does-not-exist", message, "triangle");
  }
  // With no development at all nothing is left to pay, whatever the spread.
  const degrees = Math.max(freedom, 1);
  return {
    fitted: new Float64Array(fitted),
    residuals: Float64Array.from(pearson, (residual) => residual * Math.sqrt(pearson.length / degrees)),
    dispersion: pearson.reduce((sum, residual) => sum + residual * residual, 0) / degrees,
    unexplained,
  };
}
