import { expect, test } from "vitest";
import { valuesOf } from "../../../support.ts";

test("a count, which has no greatest outcome, has an expected utility", async () => {
  const { claims } = await valuesOf(
    "liability claims { distribution: poisson(4), margin: expected_utility(x => min(x, 2 * x)) }",
  );
  // Summed over SciPy's probabilities.
  expect(claims.margin).toBeCloseTo(0.3907336296263288, 10);
});

test.for(["exponential_utility(0.01)", "expected_utility(x => -exp(-0.01 * x))"])(
  "%s of a large sample that moves with a continuous member",
  async (method) => {
    const { both } =
      await valuesOf(`let sample = [100 * exp(0.2 * normal_quantile((i - 0.5) / 5000)) for i in range(1, 5000)]
liability a { distribution: discrete(sample), margin: wang(0.2) }
liability b { distribution: normal(100, 20), margin: wang(0.2) }
portfolio both { members: [a, b], dependence: comonotonic, margin: ${method} }`);
    // Over each value's stretch of scores, the normal's part is a difference of Φ(z − 0.2); summed in NumPy.
    expect(both.margin).toBeCloseTo(8.566667824052658, 7);
    expect(both.implied.aversion).toBeCloseTo(0.01, 9);
  },
);

test("a total on a grid that moves with a certain amount keeps its exponential margin", async () => {
  const { both } = await valuesOf(`liability a { distribution: compound(poisson(3), gamma(1, 1)), margin: wang(0.2) }
liability b { distribution: normal(100, 1e-9), margin: wang(0.2) }
portfolio both { members: [a, b], dependence: comonotonic, margin: exponential_utility(0.2) }`);
  // The compound's is λ / (1 − a) − λ.
  expect(both.margin).toBeCloseTo(0.75, 4);
});

test("a sum whose probability crowds against a least outcome far from 0", async () => {
  const { low } = await valuesOf(`let sample = discrete([1 + 0.009995 * ln(51 / i) ^ 1.5 for i in range(1, 51)])
let total = independent_sum([sample, gamma(mean: 0.2109, cv: 294.4%)])
let low = [quantile(total, 1e-12), quantile(total, 30%)]`);
  // The root of the average of SciPy's gamma cdf over the sample.
  expect(low).toEqual([expect.closeTo(1, 6), expect.closeTo(1.007471075226349, 4)]);
});
