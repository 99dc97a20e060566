import fc from "fast-check";
import { expect, test } from "vitest";
import { PAID, reservesOf, wide } from "./support.ts";

const changed = (amount) => PAID.map((row, i) => row.map((_, k) => amount(i, k)));
const squares = (figures) => figures.reduce((sum, figure) => sum + figure ** 2, 0);

// Expected values: Mack's and Merz and Wüthrich's formulas, summed pair by pair in Python.
test.each([
  ["a square triangle", PAID, 9968.953637, 1156.315198, 1059.990025, []],
  ["fewer ages than origins", PAID.map((row) => row.slice(0, 4)), 8514.061192, 1056.435273, 988.050471, []],
  ["fewer origins than ages", PAID.slice(0, 4), 1370.768611, 281.491171, 248.148024, []],
  [
    "two origins at one age",
    PAID.toSpliced(5, 0, [3269.86, 6215]),
    12102.34349,
    1196.647517,
    1075.294078,
    ["uneven-diagonal"],
  ],
  ["no late development", changed((i, k) => PAID[i][Math.min(k, 2)]), 6773.897141, 942.247578, 901.229243, []],
  [
    "zero cells",
    changed((i, k) => (k === 0 && i % 2 === 1 ? 0 : PAID[i][k])),
    3216.192573,
    439.541478,
    377.200864,
    ["ratios-left-out"],
  ],
  [
    "missing early history",
    changed((i, k) => (i + k < 2 ? "" : PAID[i][k])),
    9778.489871,
    1193.868147,
    1104.823061,
    ["ratios-left-out"],
  ],
  [
    "a gap",
    changed((i, k) => (i === 1 && k === 2 ? "" : PAID[i][k])),
    10029.785393,
    1185.225463,
    1081.523441,
    ["ratios-left-out"],
  ],
  [
    "a negative latest amount",
    changed((i, k) => (i === 4 && k === 1 ? -50 : PAID[i][k])),
    6302.72114,
    4771.798016,
    4756.946728,
    [],
  ],
  ["a negative reserve", changed((i, k) => 1e5 - PAID[i][k]), -9915.979557, 839.867935, 723.227782, []],
])("%s", async (_, rows, reserve, sd, nextYear, codes) => {
  const reserves = await reservesOf(wide(rows));
  expect(reserves.reserve).toBeCloseTo(reserve, 5);
  expect(reserves.sd).toBeCloseTo(sd, 5);
  expect(reserves.one_year_sd[0]).toBeCloseTo(nextYear, 5);
  expect(reserves.codes).toEqual(codes);
  expect([reserves.payments === null, reserves.distribution === null]).toEqual([reserve < 0, reserve < 0]);
});

test("a triangle worked by hand", async () => {
  // f = 500/200 and 1.1; σ² = 100 · 0.5² · 2; the last σ has none two columns before it.
  const reserves = await reservesOf(wide([[100, 200, 220], [100, 300], [40]]));
  expect(reserves).toMatchObject({
    factors: [2.5, 1.1],
    sigma: [Math.sqrt(50), 0],
    latest: 560,
    ultimate: expect.closeTo(660),
  });
  expect(reserves.by_origin.sd[2]).toBeCloseTo(110 * Math.sqrt(8 * (1 / 40 + 1 / 200)), 9);
  expect(reserves.payments).toMatchObject({
    amounts: [expect.closeTo(0.9, 9), expect.closeTo(0.1, 9)],
    times: [0.5, 1.5],
  });
});

// Expected values: an independent computation with NumPy's polyfit.
test.each([
  ["1.04", 1.04, 12395.8397823, 1437.81368235, 6],
  ["exponential_decay(10)", 1.00375809054, 10196.9650834, 1182.76261817, 15],
  ["inverse_power(10)", 1.0250743603, 11490.2690774, 1332.77505869, 15],
])("tail: %s", async (tail, factor, reserve, sd, years) => {
  const reserves = await reservesOf(wide(), "", `tail: ${tail}`);
  expect(reserves).toMatchObject({
    tail: expect.closeTo(factor, 9),
    reserve: expect.closeTo(reserve, 6),
    sd: expect.closeTo(sd, 6),
  });
  expect(Math.sqrt(squares(reserves.one_year_sd))).toBeCloseTo(sd, 6);
  expect(reserves.payments.times).toHaveLength(years);
});

test("a tail's variance falls in the years that pay it", async () => {
  const [plain, tailed] = [await reservesOf(wide()), await reservesOf(wide(), "", "tail: 1.04")];
  // The youngest origin alone pays its tail in year 6.
  const share = plain.by_origin.ultimate[5] / plain.ultimate;
  expect(tailed.one_year_sd[5] ** 2).toBeCloseTo(share * (tailed.sd ** 2 - plain.sd ** 2), 4);
});

test("selected factors keep the sd's ratio to the reserve", async () => {
  const [plain, selected] = [await reservesOf(wide()), await reservesOf(wide(), "", "factors: [2, 1, 1, 1, 1]")];
  expect(selected.reserve).toBeCloseTo(4936.2, 8);
  expect(selected.sigma).toEqual(plain.sigma);
  expect(selected.sd / selected.reserve).toBeCloseTo(plain.sd / plain.reserve, 12);
  expect(selected.one_year_sd[1] / selected.sd).toBeCloseTo(plain.one_year_sd[1] / plain.sd, 12);
});

test.each([
  ["factors: [2, 1.1]", /needs 5 items, not 2/],
  ["factors: [2, 1, 1, 1, 1], tail: inverse_power(5)", /two factors above 1/],
  ["factors: [1e200, 1e200, 1, 1, 1]", /overflows/],
])("%s is an error", async (options, message) => {
  expect((await reservesOf(wide(), "", options)).error).toMatch(message);
});

test("hundreds of ratios left out make one short warning", async () => {
  const rows = Array.from({ length: 30 }, (_, i) => Array(30 - i).fill(0));
  const { reserve, messages } = await reservesOf(wide(rows));
  expect(reserve).toBe(0);
  expect(messages).toEqual([expect.stringMatching(/^435 ratios .* 2020 at age 12, .* and 431 more$/)]);
});

test("any amounts give finite figures whose yearly variances add up", async () => {
  const amounts = fc.array(fc.oneof(fc.constant(0), fc.integer({ min: -20, max: 200 })), {
    minLength: 36,
    maxLength: 36,
  });
  await fc.assert(
    fc.asyncProperty(amounts, fc.constantFrom(1, 0.9, 1.1), async (cells, tail) => {
      const reserves = await reservesOf(wide(changed((i, k) => cells[6 * i + k])), "", `tail: ${tail}`);
      expect(reserves.error).toBeUndefined();
      expect(Math.abs(Math.sqrt(squares(reserves.one_year_sd)) - reserves.sd)).toBeLessThanOrEqual(1e-9 * reserves.sd);
    }),
  );
});
