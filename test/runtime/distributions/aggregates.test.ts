import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { affine } from "../../../runtime/distributions/affine.ts";
import { compound } from "../../../runtime/distributions/compound.ts";
import { constant } from "../../../runtime/distributions/constant.ts";
import { binomial, negativeBinomial, poisson } from "../../../runtime/distributions/counts.ts";
import { discrete } from "../../../runtime/distributions/discrete.ts";
import { distortionMargin, wangMargin } from "../../../runtime/distributions/distortion.ts";
import { expected } from "../../../runtime/distributions/expected.ts";
import { exponentialMargin } from "../../../runtime/distributions/exponential-margin.ts";
import { gamma } from "../../../runtime/distributions/gamma.ts";
import { independentSum } from "../../../runtime/distributions/independent-sum.ts";
import { layer, netOf } from "../../../runtime/distributions/layer.ts";
import { lognormal, lognormalFromMoments } from "../../../runtime/distributions/lognormal.ts";
import { mixture } from "../../../runtime/distributions/mixture.ts";
import { naturalShares } from "../../../runtime/distributions/natural-allocation.ts";
import { normal } from "../../../runtime/distributions/normal.ts";
import { pareto } from "../../../runtime/distributions/pareto.ts";
import { quantileOf, tvar, tvarMargin } from "../../../runtime/distributions/tvar.ts";
import { uniform } from "../../../runtime/distributions/uniform.ts";
import { Budget, withBudget } from "../../../runtime/numerics/budget.ts";
import { normalCdf, normalQuantile } from "../../../runtime/numerics/normal.ts";
import { expectClose } from "../numerics/close.ts";

const list = (...values) => Float64Array.from(values);
const negated = (d) => affine(d, 0, -1);
const hazard = (s) => s ** 0.7;
const wang = (s) => normalCdf(normalQuantile(s) + 0.5);

describe("gamma claims, against the series Σ P(N = n) · gamma(n · shape) in SciPy", () => {
  // Quantiles at 0.01%, 99.5% and 99.99%; the TVaR at 99.5%; margins under Wang's 0.5 and s^0.7.
  test.each([
    ["rare claims", poisson(0.05), 0.1, [0, 0.2660309446, 2.811084368], 0.8074000775, [0.01521235651, 0.02478191547]],
    ["separate humps", poisson(3), 400, [0, 3259.206313, 4474.961482], 3644.451972, [357.9140187, 257.3589166]],
    ["a million claims", poisson(1e6), 0.3, [297682.393, 301610.7647, 302327.4442], 301808.8767, []],
    ["geometric", negativeBinomial(50, 1), 2, [0, 536.2599033, 933.3205549], 637.757428, [53.79365996, 43.4963389]],
    [
      "nearly all claim",
      binomial(20, 0.95),
      50,
      [678.5397913, 1070.882482, 1112.800028],
      1082.56643,
      [27.3984472, 17.82819225],
    ],
  ])("%s", (_, count, shape, quantiles, tail, margins) => {
    const total = compound(count, gamma(shape, 1));
    for (const [i, p] of [1e-4, 0.995, 0.9999].entries()) expectClose(quantileOf(total, p), quantiles[i], 2e-5);
    expectClose(tvar(total, 0.995), tail, 2e-5);
    expectClose(quantileOf(compound(count, negated(gamma(shape, 1))), 0.005), -quantiles[1], 2e-5);
    if (margins.length === 0) return;
    expectClose(wangMargin(total, 0.5), margins[0], 1e-4);
    expectClose(distortionMargin(total, hazard), margins[1], 1e-4);
  });
});

describe("infinite variance, against the convolution integral in SciPy", () => {
  test("margins that reach far past any grid", () => {
    const total = compound(constant(2), pareto(1.6, 1));
    expectClose(total.upperQuantile(1e-8), 154221.7506, 1e-5);
    expectClose(wangMargin(total, 0.5), 3.98295814, 1e-4);
    expectClose(distortionMargin(total, hazard), 10.44375123, 1e-4);
    expect(() => distortionMargin(total, Math.sqrt)).toThrow("does not exist");
  });

  test("heavy on both sides", () => {
    const difference = independentSum([pareto(1.8, 1), negated(pareto(1.8, 1))]);
    expectClose(quantileOf(difference, 0.995), 17.05022641, 2e-5);
    expectClose(quantileOf(difference, 0.005), -17.05022641, 2e-5);
  });
});

test("a compound of compounds, against NumPy's FFT on 524,288 points", () => {
  const total = compound(poisson(2), compound(poisson(3), lognormal(0, 1)));
  expectClose(quantileOf(total, 0.995), 47.64742596, 2e-5);
  expectClose(total.cdf(0), Math.exp(2 * Math.expm1(-3)), 1e-13);
});

describe("closed forms", () => {
  test("a layer, against SciPy's quadrature", () => {
    const ceded = layer(lognormalFromMoments(100, 30), 120, 50);
    expectClose(ceded.mean, 4.678392307765399);
    expectClose(ceded.sd, 11.583564934049644);
    expectClose(wangMargin(ceded, 0.5), 5.25376504247881);
    expectClose(wangMargin(negated(ceded), -0.5), -5.25376504247881);
    expectClose(exponentialMargin(ceded, 0.1), 15.380863549930428);
  });

  test("remote and unlimited layers of a Pareto", () => {
    expectClose(layer(pareto(1.2, 1), 9).mean, 10 ** -0.2 / 0.2, 1e-8);
    expectClose(layer(pareto(3, 1), 1e6 - 1, 1e6).mean, (1e-12 - 0.25e-12) / 2, 1e-8);
    expectClose(layer(pareto(0.5, 1), 0, 99).mean, 18, 1e-8);
    expect(layer(pareto(1.2, 1), 9).sd).toBe(Infinity);
  });

  test("a mixture with a gap and an atom", () => {
    const mixed = mixture([uniform(0, 1), constant(2), uniform(3, 4)], list(2, 1, 1));
    expectClose(quantileOf(mixed, 0.5), 1);
    expect(quantileOf(mixed, 0.75)).toBe(2);
    expectClose(tvar(mixed, 0.5), 2.75);
    expect(negated(mixed).cdf(-2)).toBe(0.5);
    expectClose(quantileOf(negated(mixed), 0.5), -2);
  });

  test("normals add up, and a layer of one does not pass for a normal", () => {
    const total = independentSum([normal(1, 3), negated(normal(2, 4)), constant(5)]);
    expectClose(total.cdf(9), normalCdf(1), 1e-14);
    expect(independentSum([layer(normal(0, 1), 0), layer(normal(0, 1), 0)]).cdf(0)).toBeCloseTo(0.25, 12);
  });

  test("moments and exponential utility need no grid", () => {
    withBudget(new Budget(1e-5), () => {
      const total = compound(poisson(1e6), gamma(2, 1));
      expectClose(total.sd, Math.sqrt(6e6));
      expectClose(total.skewness, 24e6 / 6e6 ** 1.5);
      expectClose(exponentialMargin(total, 0.5), 3e6 / 0.5 - 2e6);
    });
  });
});

describe("atoms", () => {
  test("lattice claims agree with Panjer's recursion, far into the tail", () => {
    const claim = [0, 0.6, 0.3, 0, 0, 0.1];
    const masses = [Math.exp(-20)];
    for (let n = 1; n <= 200; n++) {
      masses.push((20 / n) * claim.reduce((sum, p, k) => sum + k * p * (masses[n - k] ?? 0), 0));
    }
    const total = compound(poisson(20), discrete(list(0.1, 0.2, 0.5), list(6, 3, 1)));
    for (const n of [0, 3, 34, 80, 150])
      expectClose(
        total.cdf(n / 10),
        masses.slice(0, n + 1).reduce((a, b) => a + b),
        1e-8,
      );
    expectClose(
      total.survival(15),
      masses.slice(151).reduce((a, b) => a + b),
      1e-6,
    );
    expect(total.approximation()).toBeUndefined();
  });

  test("a level exactly on a step takes that step", () => {
    expect(quantileOf(compound(constant(2), discrete(list(1, 2, 3, 4))), 6 / 16)).toBe(4);
  });

  test("claims at a policy limit stay atoms of the total", () => {
    const total = compound(poisson(1), layer(uniform(0, 2), 0, 1));
    expectClose(total.cdf(1) - total.cdf(1 - 1e-10), Math.exp(-1) / 2, 1e-8);
    expect(quantileOf(total, 0.7)).toBe(1);
  });

  test("a layer that almost never pays is reached by one claim at most", () => {
    const ceded = layer(lognormal(0, 1), 1e5);
    const total = compound(poisson(3), ceded);
    expectClose(tvar(total, 0.99), 300 * ceded.mean, 1e-5);
    expectClose(total.survival(5000), 3 * ceded.survival(5000), 1e-4);
  });

  test("a count may be a mixture or a compound", () => {
    const thinned = compound(compound(poisson(40), binomial(1, 0.25)), gamma(2, 1));
    expectClose(quantileOf(thinned, 0.99), quantileOf(compound(poisson(10), gamma(2, 1)), 0.99), 1e-6);
    const either = compound(mixture([constant(1), constant(3)], list(1, 1)), gamma(2, 1));
    expectClose(either.cdf(5), (gamma(2, 1).cdf(5) + gamma(6, 1).cdf(5)) / 2, 1e-6);
  });
});

describe("natural shares", () => {
  test("gammas of one scale share by shape, and normals by variance", () => {
    const tail = (s) => Math.min(s / 0.05, 1);
    const shares = naturalShares([gamma(0.5, 2), constant(7), gamma(3.5, 2)], tail);
    expectClose(shares[0], tvarMargin(gamma(4, 2), 0.95) / 8, 1e-4);
    expect(shares[1]).toBe(0);
    expectClose(naturalShares([normal(10, 3), normal(0, 4)], wang)[0], (0.5 * 9) / 5, 1e-4);
  });

  test("a coin beside a much smaller risk, by direct reasoning", () => {
    // The worst quarter is heads with the upper half of the uniform.
    const shares = naturalShares([discrete(list(0, 10)), uniform(0, 1)], (s) => Math.min(4 * s, 1));
    expectClose(shares[0], 5, 1e-3);
    expectClose(shares[1], 0.25, 1e-3);
  });

  test("gains mirror losses, and opposite heavy tails share a symmetric distortion alike", () => {
    const gains = naturalShares([negated(lognormal(0, 1)), negated(gamma(2, 1))], wang);
    const losses = naturalShares([lognormal(0, 1), gamma(2, 1)], (s) => normalCdf(normalQuantile(s) - 0.5));
    expectClose(gains[0], -losses[0], 1e-3);
    const [up, down] = naturalShares([pareto(3, 1), negated(pareto(3, 1))], (s) => s * (2 - s));
    expectClose(up, down, 1e-3);
  });
});

describe("what always holds", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const size = fc.oneof(
    between(0.2, 20).map((shape) => gamma(shape, 10 / shape)),
    between(0.2, 1.8).map((sigma) => lognormal(2, sigma)),
    between(1.3, 4).map((shape) => pareto(shape, 10)),
    between(1, 20).map((sd) => normal(10, sd)),
    fc.constant(discrete(list(-5, 10, 25))),
  );
  const count = fc.oneof(
    between(-3, 9).map((log) => poisson(Math.exp(log))),
    between(0.05, 1).map((cv) => negativeBinomial(20, cv)),
    fc.integer({ min: 1, max: 30 }).map((trials) => binomial(trials, 0.4)),
  );
  const total = fc.tuple(count, size).map(([n, x]) => compound(n, x));
  const level = between(0.001, 0.9999);
  const runs = { numRuns: 30 };

  test("TVaR is at least the quantile and the mean, and the quantile reaches its level", () => {
    const holds = (d, p) => {
      const quantile = quantileOf(d, p);
      expect(tvar(d, p)).toBeGreaterThanOrEqual(Math.max(quantile, d.mean));
      expect(d.cdf(quantile)).toBeGreaterThan(p - 1e-9);
      expect(Math.abs(expected(d, (x) => x) - d.mean)).toBeLessThan(1e-5 * Math.abs(d.mean));
    };
    fc.assert(fc.property(total, level, holds), runs);
  });

  test("ceded and net add up to gross, in means and in distortion margins", () => {
    const holds = (d, p, share) => {
      const [attachment, limit] = [d.quantile(p), Math.abs(d.mean)];
      const [ceded, net] = [layer(d, attachment, limit), netOf(d, attachment, limit, share)];
      expectClose(share * ceded.mean + net.mean, d.mean, 1e-5);
      expectClose(share * wangMargin(ceded, 0.3) + wangMargin(net, 0.3), wangMargin(d, 0.3), 1e-5);
    };
    fc.assert(fc.property(fc.oneof(size, total), level, between(0, 1), holds), runs);
  });

  test("an independent sum is subadditive, in either order", () => {
    const holds = (a, b) => {
      const margin = wangMargin(independentSum([a, b]), 0.3);
      expect(margin).toBeLessThan(wangMargin(a, 0.3) + wangMargin(b, 0.3));
      expectClose(wangMargin(independentSum([b, a]), 0.3), margin, 1e-5);
    };
    fc.assert(fc.property(total, size, holds), { numRuns: 6 });
  });
});
