/** A book of ordinary liabilities, each with a run-off and a compared method. */
export function manyLiabilities(count: number): string {
  const blocks = Array.from(
    { length: count },
    (_, n) => `
/// Line ${n + 1}.
liability line${n + 1} {
  basis: year_end
  distribution: lognormal(mean: ${1000 + n}, cv: ${10 + (n % 20)}%)
  payments: decay(${20 + (n % 30)}%, years: 10)
}`,
  );
  const basis =
    "basis year_end { discount: 3%, capital: var_capital(99.5%), margin: cost_of_capital(6%), compare: { ifrs_17: percentile(75%) } }";
  return `${basis}\n${blocks.join("\n")}\n`;
}
