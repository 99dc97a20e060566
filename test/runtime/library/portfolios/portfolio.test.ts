import { expect, test } from "vitest";
import { diagnosticsOf, runOf, valuesOf } from "../../../support.ts";
import { expectWithin, lines } from "./support.ts";

const normals = lines({ a: "normal(300, 30)", b: "normal(200, 20)", c: "normal(100, 10)" });
const skewed = lines({ a: "lognormal(100, 40)", b: "lognormal(60, 45)" });
const Z_90 = 1.2815515655446004;

test.each([
  ["[[1, 25%, 0], [25%, 1, -10%], [0, -10%, 1]]", ""],
  ["{ b: { a: 25%, c: -10% } }", ""],
  ['table("c.csv")', ",C,A,B\nb,-10%,25%,1\nc,1,0,-10%\na,0,1,25%"],
  ['table("c.csv")', "line,a,b,c\na,1,,\nb,0.25,1,\nc,0,-0.1,1"],
  ['table("c.csv")', "a,b,c\n1,0.25,0\n0.25,1,-0.1\n0,-0.1,1"],
])("the correlation %s %j gives σᵀCσ and its rows", async (correlation, file) => {
  const spec = `${normals}portfolio p { members: [a, b, c], dependence: gaussian(${correlation}), margin: percentile(90%) }`;
  const { p } = await valuesOf(spec, { "c.csv": file });
  expectWithin(
    p.allocation.margin,
    [1050, 530, 80].map((covariance) => (Z_90 * covariance) / Math.sqrt(1660)),
    1e-12,
  );
  expect(p.standard_error).toBe(0);
});

test.each([
  ["gaussian([[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]])", "", "`a` with `c` must be between 62% and 100%"],
  ["gaussian({ a: { b: 1, c: 1 } })", "", "`b` with `c` must be 100%"],
  ["gaussian(-60%)", "", "the least possible is -50%"],
  ["gaussian({ a: { b: 10% }, b: { a: 20% } })", "", "symmetric"],
  ["gaussian({ a: { b: 25 } })", "", "did you mean 25%?"],
  ["gaussian({ a: { marine: 25% } })", "", "`marine`, which is not a member"],
  ["gaussian([[1, 0], [0, 1]])", "", "3 rows of 3 numbers"],
  ["gaussian({ a: { a: 50% } })", "", "must be 100%"],
  ["independent", 'allocate: "natural"', "not `percentile`"],
])("%s %s is refused where it is written", async (dependence, field, words) => {
  const spec = `${normals}portfolio p { members: [a, b, c], margin: percentile(90%)\ndependence: ${dependence} ${field} }`;
  expect(await diagnosticsOf(spec)).toMatchObject([
    { severity: "error", line: 5, message: expect.stringContaining(words) },
  ]);
});

// The margins are from two-dimensional quadrature in SciPy.
test.each([
  ["gaussian(50%)", 294.569144993],
  ["student(50%, dof: 4)", 309.779474818],
])(
  "the standard error under %s is the size of the true error",
  async (dependence, truth) => {
    const block = `portfolio { members: [a, b], dependence: ${dependence}, margin: percentile(99.5%), samples: 8192, seed: s }`;
    const { runs } = await valuesOf(
      `${skewed}let runs = [(p => [p.margin, p.standard_error])(${block}) for s in range(1, 12)]`,
    );
    const spread = Math.hypot(...runs.map(([margin, error]) => (margin - truth) / error)) / Math.sqrt(runs.length);
    expect(spread).toBeGreaterThan(0.5);
    expect(spread).toBeLessThan(1.7);
  },
  30_000,
);

test("a copula repeats itself, keeps the exact moments, and meets its error or warns", async () => {
  const spec = `${skewed}portfolio p { members: [a, b], dependence: gaussian(50%), margin: percentile(99.5%), compare: { low: percentile(80%) } }`;
  const { values, diagnostics } = await runOf(spec);
  const { p } = values;
  expect(diagnostics).toEqual([]);
  expect((await valuesOf(spec)).p).toEqual(p);
  expect(p.best_estimate).toBe(160);
  const covariance = 6000 * Math.expm1(0.5 * Math.sqrt(Math.log(1.16) * Math.log(1.5625)));
  expectWithin(p.sd, Math.sqrt(1600 + 2025 + 2 * covariance), 1e-5);
  for (const { margin, standard_error } of [p, p.compare.low]) expect(standard_error / margin).toBeLessThan(0.0025);
  const nearZero = `${normals}let m = (portfolio { members: [a, b], dependence: student(0, 4), margin: percentile(50.1%) }).margin`;
  expect(await diagnosticsOf(nearZero)).toMatchObject([
    { severity: "warning", message: expect.stringContaining("`samples`") },
  ]);
}, 30_000);

test("an outer portfolio's standard error holds the inner one's", async () => {
  const { inner, outer } = await valuesOf(`${skewed}liability c { cashflows: [50], discount: 0, margin: calibrated(51) }
    portfolio inner { members: [a, b], dependence: gaussian(50%), margin: percentile(90%), samples: 4096 }
    portfolio outer { members: [inner, c], dependence: comonotonic, margin: percentile(90%) }`);
  expect(inner.standard_error).toBeGreaterThan(0);
  expectWithin(outer.standard_error, inner.standard_error, 1e-6);
  expectWithin(outer.allocation.standalone, [inner.margin, 0], 1e-12);
});

test("atoms stay atoms", async () => {
  // Two fair coins at a score correlation of 50% both come up with probability 1/4 + asin(1/2) / 2π = 1/3.
  const { p, together } = await valuesOf(`${lines({ a: "discrete([0, 10])", b: "discrete([0, 30])" })}
    portfolio p { members: [a, b], dependence: gaussian(50%), margin: percentile(60%), compare: { tail: tail_expectation(50%) } }
    let together = p with { dependence: comonotonic }`);
  expect(p.margin).toBe(10);
  expectWithin([p.confidence, p.compare.tail.margin], [2 / 3, 50 / 3], 0.005);
  expectWithin(p.sd, Math.sqrt(25 + 225 + 600 / 12), 1e-6);
  expectWithin([together.margin, together.sd, together.confidence], [20, 20, 1], 1e-12);
});

test("a member without a finite sd fails only what needs one", async () => {
  const spec = `${lines({ a: "pareto(1.5, 50)", b: "normal(100, 10)" })}portfolio p { members: [a, b], dependence: comonotonic, margin: percentile(90%) }`;
  const { p } = await valuesOf(spec);
  expectWithin(p.margin, 50 * (0.1 ** (-1 / 1.5) - 1) - 100 + 10 * Z_90, 1e-10);
  expect([p.sd, p.allocation.margin]).toEqual([null, null]);
  expect(await diagnosticsOf(spec.replace("comonotonic", "moments(0)"))).toMatchObject([
    { line: 3, message: expect.stringContaining("that of `a` does not exist") },
  ]);
});

test("capital is diversified and shared year by year, whatever the members' terms", async () => {
  const spec = `liability a { cashflows: [10], discount: 1%, capital: [30], margin: calibrated(20), service_margin: 2 }
    liability b { cashflows: [10, 10], discount: 2%, capital: [40, 20], margin: calibrated(30), name: "Long tail" }
    portfolio p { members: [a, b], dependence: independent, margin: cost_of_capital(10%), discount: 0 }`;
  const { p } = await valuesOf(spec);
  expect(p.allocation.name).toEqual(["a", "Long tail"]);
  expectWithin(p.runoff.capital, [50, 20], 1e-12);
  expectWithin(p.allocation.margin, [1.8, 3.2 + 2], 1e-12);
  expectWithin(p.value, 10 / 1.01 ** 0.5 + 10 / 1.02 ** 0.5 + 10 / 1.02 ** 1.5 + 7 + 2, 1e-12);
  expect((await diagnosticsOf(spec.replace(", discount: 0", "")))[0].message).toContain("discounted differently");
  expect((await diagnosticsOf(spec.replace("capital: [30],", "")))[0].message).toContain("`a` has no `capital`");
});

test("confidence allows for rounding at an atom alone", async () => {
  const { steep, steeper, narrow, stepped } = await valuesOf(`
    liability steep { distribution: gamma(mean: 100, cv: 300%), margin: percentile(5%) }
    let steeper = steep with { margin: percentile(1%) }
    liability narrow { distribution: normal(mean: 100, cv: 1e-6), margin: sd_multiple(${Z_90}) }
    liability stepped { distribution: discrete([0.1, 0.2, 0.7]), margin: tail_expectation(90%) }`);
  expectWithin(
    [steep, steeper, narrow, stepped].map(({ confidence }) => confidence),
    [0.05, 0.01, 0.9, 1],
    1e-9,
  );
});

test("utility margins work on a simulated total, and do not exist where a member's tail forbids them", async () => {
  // At so many degrees of freedom the total is normal with variance 1,900, and the margin is a · 1,900 / 2.
  const fields = "dependence: student(50%, 1e6), margin: exponential_utility(0.01), samples: 32_768";
  const compare = "compare: { u: expected_utility(x => 1 - exp(-x / 100)) }";
  const { p } = await valuesOf(`${normals}portfolio p { members: [a, b], ${fields}, ${compare} }`);
  expectWithin([p.margin, p.compare.u.margin, 950 * p.implied.aversion], [9.5, 9.5, 9.5], 0.002);
  const [fault] = await diagnosticsOf(`${skewed}portfolio p { members: [a, b], ${fields} }`);
  expect(fault.message).toContain("too heavy");
});

test("a simulated total keeps its mean inside another, and a perfect hedge has no sampling error", async () => {
  const { values, diagnostics } =
    await runOf(`${skewed}${lines({ c: "discrete([0, 10])", d: "100 - lognormal(100, 40)" })}
    portfolio inner { members: [a, b], dependence: gaussian(50%), margin: percentile(90%), samples: 4096 }
    portfolio outer { members: [inner, c], dependence: comonotonic, margin: percentile(90%), samples: 4096 }
    portfolio hedged { members: [a, d], dependence: gaussian(-100%), margin: percentile(90%) }`);
  expectWithin([values.outer.present_value.mean, values.outer.margin], [165, values.inner.margin + 5], 1e-10);
  expect([diagnostics, values.hedged.standard_error]).toEqual([[], 0]);
});
