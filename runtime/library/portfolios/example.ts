/** A small whole spec around the fields that an entry's example is about. */
export function portfolioExample(...fields: string[]): string {
  return `liability motor { distribution: lognormal(mean: 100, cv: 20%), margin: percentile(75%) }
liability property { distribution: lognormal(mean: 60, cv: 40%), margin: percentile(75%) }
portfolio book {
  ${["members: [motor, property]", ...fields, "margin: tail_expectation(90%)"].join("\n  ")}
}`;
}
