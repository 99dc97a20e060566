import { describe, expect, it } from "vitest";
import { affine } from "../../../runtime/distributions/affine.ts";
import { certaintyEquivalent } from "../../../runtime/distributions/certainty-equivalent.ts";
import { constant } from "../../../runtime/distributions/constant.ts";
import { discrete } from "../../../runtime/distributions/discrete.ts";
import { distortionMargin, wangMargin } from "../../../runtime/distributions/distortion.ts";
import { expected } from "../../../runtime/distributions/expected.ts";
import { exponentialMargin, greatestAversion } from "../../../runtime/distributions/exponential-margin.ts";
import { gamma } from "../../../runtime/distributions/gamma.ts";
import { lognormal, lognormalFromMoments } from "../../../runtime/distributions/lognormal.ts";
import { normal } from "../../../runtime/distributions/normal.ts";
import { pareto } from "../../../runtime/distributions/pareto.ts";
import { tvarMargin } from "../../../runtime/distributions/tvar.ts";
import { uniform } from "../../../runtime/distributions/uniform.ts";
import { weibull } from "../../../runtime/distributions/weibull.ts";
import { normalCdf, normalQuantile } from "../../../runtime/numerics/normal.ts";
import { expectClose } from "../numerics/close.ts";

// A figure written in decimals is from mpmath's quadrature at 30 digits; the others are closed forms.

const coin = discrete(Float64Array.of(0, 1));

describe("expected", () => {
  it.each([
    ["a far stop loss", gamma(1, 1), (x) => Math.max(x - 200, 0), Math.exp(-200)],
    ["a narrow band", normal(0, 1), (x) => (x > 1.31 && x < 1.311 ? 1 : 0), normalCdf(1.311) - normalCdf(1.31)],
    ["a staircase", gamma(1, 2), Math.floor, 1 / Math.expm1(0.5)],
    ["a logarithm", uniform(0, 1), (x) => Math.log(1 - x), -1],
    ["a mean that barely exists", pareto(1.01, 1), (x) => x, 100],
    ["a limit where there is no mean", pareto(0.5, 1), (x) => Math.min(x, 99), 18],
    ["an exponential near its limit", gamma(2, 0.9), Math.exp, 100],
    ["a high power", lognormal(0, 0.1), (x) => x ** 40, Math.exp(8)],
    ["a tail that comes back", pareto(1.5, 1), (x) => (x < 1 ? 1 : Math.max(x - 1e12, 0)), 1 - 2 ** -1.5 + 2e-6],
  ])("integrates %s", (_, d, f, wanted) => expectClose(expected(d, f), wanted));

  it.each([
    [lognormalFromMoments(1, 0.01), Math.exp],
    [gamma(2, 1), Math.exp],
    [pareto(2, 1), (x) => x * x],
    [pareto(1, 1), (x) => x],
    [uniform(0, 1), (x) => 1 / x],
  ])("refuses divergent integral %#", (d, f) => expect(() => expected(d, f)).toThrow(/does not exist/));
});

describe("distortions", () => {
  it.each([
    [gamma(4, 1), 0.3, 0.613481488333839],
    [gamma(0.01, 1), 0.3, 0.011925828720903],
    [weibull(1.7, 1), -0.5, -0.242169646219753],
    [pareto(4.5, 1), 0.3, 0.10527651302489],
    [pareto(1.05, 1), 0.3, 142.110536356973],
    [coin, 1e-12, 1e-12 / Math.sqrt(2 * Math.PI)],
  ])("gives Wang margin %#", (d, lambda, wanted) => expectClose(wangMargin(d, lambda), wanted));

  it.each([
    [normal(0, 1), Math.sqrt, 0.704307219811088],
    [lognormal(0, 2), Math.sqrt, 116.889961279455],
    [pareto(1.5, 1), (s) => 1 - (1 - s) ** 1.6, 0.933637511488893],
    [pareto(1.5, 1), (s) => s ** 0.67, 198],
    [affine(pareto(1.2, 1), 0, -1), (s) => s * s, 1 / 1.4 - 5],
    [gamma(1, 1), (s) => s - s * Math.log(s), 1],
    [gamma(1, 1), (s) => (s > 0.005 ? 1 : 0), Math.log(200) - 1],
    [coin, Math.sqrt, Math.SQRT1_2 - 0.5],
  ])("gives distortion margin %#", (d, g, wanted) => expectClose(distortionMargin(d, g), wanted));

  it("refuses a proportional hazard that diverges", () => {
    expect(() => distortionMargin(pareto(2, 1), Math.sqrt)).toThrow(/does not exist/);
  });

  it("refuses a tail that rounding hides", () => {
    const g = (s) => normalCdf(normalQuantile(s) - 5);
    expect(() => distortionMargin(normal(0, 1), g)).toThrow(/rounding|irregular/);
  });

  it.each([(s) => 1 - s, (s) => s / 2, (s) => s + 0.3 * Math.sin(2 * Math.PI * s)])(
    "refuses non-distortion %#",
    (g) => {
      expect(() => distortionMargin(coin, g)).toThrow(/must rise/);
    },
  );
});

describe("exponentialMargin", () => {
  it.each([
    [lognormal(0, 1), -0.01, -0.0223990951033987],
    [lognormal(0, 1), -3, -0.993950964862395],
    [affine(lognormal(0, 1), 0, -1), 1000, 1.62878273956031],
    [weibull(2, 1), 1e-7, 1.07300919346969e-8],
    [weibull(2, 1), 0.5, 0.0563196268828123],
    [weibull(2, 1), 30, 6.74622515203347],
    [gamma(4, 2), 0.25, 16 * Math.LN2 - 8],
    [uniform(0, 1), 2, Math.log(Math.sinh(1)) / 2],
    [coin, 1e-12, 1e-12 / 8],
    [coin, 1e6, 0.5 - Math.LN2 / 1e6],
  ])("gives margin %#", (d, aversion, wanted) => expectClose(exponentialMargin(d, aversion), wanted));

  it("says where it stops existing", () => {
    expect([lognormal(0, 1), gamma(4, 2), weibull(1, 4), coin].map(greatestAversion)).toEqual([0, 0.5, 0.25, Infinity]);
    expect(() => exponentialMargin(gamma(4, 2), 0.5)).toThrow(/below 0.5/);
    expect(() => exponentialMargin(pareto(9, 1), 1e-9)).toThrow(/whatever the aversion/);
  });
});

describe("certaintyEquivalent", () => {
  it("is the geometric mean under a logarithm", () =>
    expectClose(certaintyEquivalent(lognormal(2, 1), Math.log), Math.E ** 2));

  it("refuses a utility that falls or is level", () => {
    expect(() => certaintyEquivalent(normal(0, 1), (x) => -x)).toThrow(/falls/);
    expect(() => certaintyEquivalent(normal(100, 1), (x) => 1 - Math.exp(-x))).toThrow(/level/);
  });
});

it("measures a blend of an atom and a continuous part", () => {
  // 0 with probability 3/4, else a unit exponential.
  const survival = (x) => (x < 0 ? 1 : Math.exp(-x) / 4);
  const upperQuantile = (s) => Math.max(0, -Math.log(4 * s));
  const d = {
    ...{ family: "blend", mean: 0.25, sd: Math.sqrt(7) / 4, skewness: Number.NaN, min: 0, max: Infinity },
    ...{ survival, upperQuantile, cdf: (x) => 1 - survival(x), quantile: (p) => upperQuantile(1 - p) },
    upperTail: { index: Infinity, aversion: 1 },
    parts: [
      { probability: 0.75, distribution: constant(0) },
      { probability: 0.25, distribution: gamma(1, 1) },
    ],
  };
  expectClose(
    expected(d, (x) => x * x),
    0.5,
  );
  expectClose(tvarMargin(d, 0.5), 0.25);
  expectClose(distortionMargin(d, Math.sqrt), 0.75);
  expectClose(exponentialMargin(d, 0.5), 2 * Math.log(1.25) - 0.25);
});
