/** A small whole spec around the fields that an entry's example is about. */
export function liabilityExample(...fields: string[]): string {
  const lines = [
    "distribution: lognormal(mean: 1_000, cv: 15%)",
    "payments: [50%, 30%, 20%]",
    "discount: 3%",
    ...fields,
  ];
  return `liability claims {\n  ${lines.join("\n  ")}\n}`;
}
