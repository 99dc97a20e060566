/** Σ coefficients[n] · xⁿ. */
export function polynomial(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);
}

/** eˣ − 1 − x, without the cancellation near 0. */
export function expAboveTangent(x: number): number {
  if (Math.abs(x) > 0.1) return Math.expm1(x) - x;
  let sum = 1;
  for (let n = 12; n > 2; n--) sum = 1 + (sum * x) / n;
  return (sum * x * x) / 2;
}

/** x − ln(1 + x), without the cancellation near 0. */
export function logBelowTangent(x: number): number {
  if (Math.abs(x) > 0.1) return x - Math.log1p(x);
  let sum = 0;
  for (let n = 18; n > 1; n--) sum = 1 / n - sum * x;
  return sum * x * x;
}

/** ln(1 − eˣ) for x ≤ 0: the logarithm of one tail from that of the other. */
export function logComplement(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}
