import { expect } from "vitest";

/** A liability for each named distribution, one to a line. */
export function lines(distributions: Record<string, string>, fields = "") {
  return Object.entries(distributions)
    .map(([name, total]) => `liability ${name} { distribution: ${total}, margin: calibrated(1e6), ${fields} }\n`)
    .join("");
}

export function expectWithin(actual, expected, tolerance) {
  const [found, wanted] = [[actual].flat(), [expected].flat()];
  expect(found).toHaveLength(wanted.length);
  for (const [index, figure] of wanted.entries()) {
    expect(found[index]).toBeTypeOf("number");
    expect(Math.abs(found[index] - figure), `${found[index]} for ${figure}`).toBeLessThanOrEqual(
      tolerance * (Math.abs(figure) || 1),
    );
  }
}
