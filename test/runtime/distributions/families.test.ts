import { describe, expect, it } from "vitest";
import { affine } from "../../../runtime/distributions/affine.ts";
import { discrete } from "../../../runtime/distributions/discrete.ts";
import { gamma } from "../../../runtime/distributions/gamma.ts";
import { lognormalFromMoments } from "../../../runtime/distributions/lognormal.ts";
import { meanOf, sdOf, skewnessOf } from "../../../runtime/distributions/moments.ts";
import { normal } from "../../../runtime/distributions/normal.ts";
import { pareto } from "../../../runtime/distributions/pareto.ts";
import { quantileMargin, quantileOf, tvar, tvarMargin } from "../../../runtime/distributions/tvar.ts";
import { twoPoint } from "../../../runtime/distributions/two-point.ts";
import { weibull } from "../../../runtime/distributions/weibull.ts";
import { expectClose } from "../numerics/close.ts";

const of = (...values) => Float64Array.from(values);

describe("discrete", () => {
  it("reaches each step whatever the rounding", () => {
    for (const count of [10, 49, 1000]) {
      const values = Float64Array.from({ length: count }, (_, i) => i + 1);
      for (const d of [
        discrete(values),
        discrete(
          values,
          values.map(() => 0.1),
        ),
      ]) {
        expect(values.map((k) => d.quantile(k / count))).toEqual(values);
      }
    }
  });

  it("merges equal values and drops those without weight", () => {
    const d = discrete(of(5, 1, 5, 99), of(1, 2, 1, 0));
    expect([d.mean, d.sd, d.max, d.cdf(1), d.survival(5)]).toEqual([3, 2, 5, 0.5, 0]);
  });

  it("keeps the spread of large amounts that are close together", () => {
    expectClose(discrete(of(1e13, 1e13, 1e13 + 1)).sd, Math.SQRT2 / 3);
  });

  it("splits the atom that straddles a TVaR's level", () => {
    const d = discrete(of(1, 2, 3, 4));
    expectClose(tvar(d, 0.6), (0.15 * 3 + 0.25 * 4) / 0.4);
    expectClose(tvarMargin(d, 0.6), 1.125);
  });

  it("refuses bad weights", () => {
    expect(() => discrete(of())).toThrow(/at least one value/);
    expect(() => discrete(of(1, 2), of(1))).toThrow(/has 2 and `weights` has 1/);
    expect(() => discrete(of(1, 2), of(1, -1))).toThrow(/weight 2 is -1/);
    expect(() => discrete(of(1, 2), of(0, 0))).toThrow(/above 0/);
  });
});

describe("affine", () => {
  it("is right at the atoms of a reflection", () => {
    const d = affine(discrete(of(1, 2, 3, 4)), 10, -2);
    expect([d.quantile(0.25), d.quantile(0.26), d.cdf(4), d.survival(4)]).toEqual([2, 4, 0.5, 0.5]);
  });

  it("counts an atom that scaling has rounded", () => {
    expect(affine(discrete(of(3, 4)), 0, 0.1).cdf(0.3)).toBe(0.5);
  });

  it("collapses a long chain", () => {
    let d = pareto(3, 2);
    for (let i = 0; i < 20_000; i++) d = affine(d, 1, -1);
    expectClose(d.quantile(0.875), 2);
  });

  it("makes a constant of a scale of 0, even without a mean", () => {
    expect(affine(pareto(0.5, 1), 7, 0)).toMatchObject({ mean: 7, sd: 0, min: 7, max: 7 });
  });

  it("loses no digits of a margin to a large shift", () => {
    const d = affine(gamma(1, 1e-3), 1e13, 1);
    expectClose(quantileMargin(d, 0.99), 1e-3 * (Math.log(100) - 1));
    expectClose(tvarMargin(d, 0.99), 1e-3 * Math.log(100));
  });
});

describe("moments", () => {
  it("says why one does not exist", () => {
    expect(() => meanOf(pareto(1, 1))).toThrow(/mean .* does not exist.* above 1/);
    expect(() => sdOf(affine(pareto(2, 1), 0, -1))).toThrow(/above 2/);
    expect(() => skewnessOf(pareto(2.5, 1))).toThrow(/above 3/);
    expect(() => skewnessOf(normal(5, 0))).toThrow(/certain/);
    expect(() => tvar(pareto(0.9, 1), 0.5)).toThrow(/does not exist/);
    expect(() => quantileOf(normal(0, 1), 1)).toThrow(/no greatest outcome/);
  });

  it("keeps those of a Weibull with a cv of 0.01% (mpmath)", () => {
    expectClose(weibull(12800, 1).sd, 0.000100188968197355);
    expectClose(weibull(12800, 1).skewness, -1.13908103274251);
  });

  it("finds the TVaR of a gain that has no mean", () => expectClose(tvar(affine(pareto(0.5, 1), 0, -1), 0.5), -1));
});

describe("twoPoint", () => {
  it.each([
    [25, 0.995, normal(0, 1)],
    [-80, 0.005, lognormalFromMoments(1, 0.5)],
    [25, 0.55, lognormalFromMoments(1, 2)],
  ])("passes through the baseline and a shock of %d at %d", (shock, level, shape) => {
    const d = twoPoint(-26, shock, level, shape);
    expectClose(d.mean, -26);
    expectClose(d.quantile(level), shock);
  });

  it("refuses a shock on the wrong side", () => expect(() => twoPoint(0, -5, 0.995, normal(0, 1))).toThrow(/below/));
});
