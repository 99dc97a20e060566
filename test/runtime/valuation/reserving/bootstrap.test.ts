import { expect, test } from "vitest";
import { Random } from "../../../../runtime/numerics/random.ts";
import { randomGamma } from "../../../../runtime/numerics/random-gamma.ts";
import { runOf } from "../../../support.ts";
import { PAID, wide } from "./support.ts";

function changed(...cells) {
  const rows = PAID.map((row) => [...row]);
  for (const [origin, age, amount] of cells) rows[origin][age] = amount;
  return wide(rows);
}

const run = (csv, options = "", draws = "count: 20_000, seed: 1") =>
  runOf(
    `let future = bootstrap(triangle(table("paid.csv"), ${options}), ${draws})
    let figures = [mean(sum(future)), sd(sum(future)), mean(future[1]), sd(future[1]), quantile(sum(future), 95%)]`,
    { "paid.csv": csv },
  );

const quarterly = wide(
  PAID,
  (index) => `${2020 + (index >> 2)}Q${(index % 4) + 1}`,
  (index) => 3 * (index + 1),
);

// From 400,000 resamples in NumPy, with a gamma for each cell.
test.each([
  ["a regular triangle", wide(), "", [9989.8, 1121.7, 5969.3, 691.3, 11885.3]],
  ["quarters", quarterly, "periods_per_year: 4", [9989.8, 1121.7, 9902.4, 1101.2, 11885.3]],
  ["a zero first payment", changed([3, 0, 0], [3, 1, 150], [3, 2, 180]), "", [9151.1, 1253.4, 5376.5, 782.0, 11303.9]],
  ["gaps", changed([1, 2, ""], [0, 0, ""]), "", [9824.6, 1050.9, 5806.6, 635.6, 11622.6]],
  ["negative payments", changed([0, 5, 10700], [2, 3, 9100]), "", [7759.5, 1822.6, 5390.5, 1132.6, 10760.7]],
  [
    "an age and an origin with nothing paid",
    changed([0, 5, 10940.5], [5, 0, 0]),
    "",
    [2939.0, 479.3, 2008.6, 343.8, 3760.7],
  ],
])("%s agrees with an independent bootstrap", async (_, csv, options, expected) => {
  const { figures } = (await run(csv, options)).values;
  const [total, first] = [expected[1], expected[3]];
  const tolerances = [0.03 * total, 0.03 * total, 0.03 * first, 0.03 * first, 0.08 * total];
  expected.forEach((figure, index) => {
    expect(Math.abs(figures[index] - figure)).toBeLessThan(tolerances[index]);
  });
});

test("a seed fixes the scenarios", async () => {
  const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => run(wide(), "", `50, ${seed}`)));
  expect(first.values).toEqual(again.values);
  expect(first.values).not.toEqual(other.values);
});

test.each([
  ["an exact fit", [[100, 200, 300], [50, 100], [10]], [60, 10]],
  ["no development", [[100, 100], [50]], [0]],
])("%s gives certain payments", async (_, rows, means) => {
  const { values, diagnostics } = await run(wide(rows), "", "200, 1");
  expect(values.future.mean).toEqual(means.map((mean) => expect.closeTo(mean, 6)));
  expect(values.figures[1]).toBeCloseTo(0, 6);
  expect(diagnostics).toEqual([]);
});

test.each([
  [[[100, 200], [50]], "error", "shows no spread"],
  [[[100, 200, 0], [50, 90], [10]], "error", "2020 at age 36"],
  [[[1, 900, 910, 915], [2, 5, 800], [300, 310], [4]], "warning", "too thin or irregular"],
  [[[100, 200, 210], [50, 110, 100], [60, 100], [70]], "warning", "expect no payment for 2020 at age 36"],
])("%j draws a plain %s", async (rows, severity, message) => {
  expect((await run(wide(rows), "", "2_000, 1")).diagnostics).toContainEqual(
    expect.objectContaining({ severity, line: 1, message: expect.stringContaining(message) }),
  );
});

test.each([0.05, 0.7, 1, 40])("gamma draws of shape %f have that mean and variance", (shape) => {
  const random = new Random(1);
  const draws = Array.from({ length: 100_000 }, () => randomGamma(random, shape));
  const mean = draws.reduce((sum, draw) => sum + draw) / draws.length;
  const variance = draws.reduce((sum, draw) => sum + (draw - mean) ** 2, 0) / draws.length;
  expect(Math.abs(mean - shape)).toBeLessThan(4 * Math.sqrt(shape / draws.length));
  expect(Math.abs(variance / shape - 1)).toBeLessThan(4 * Math.sqrt((2 + 6 / shape) / draws.length));
});
