import fc from "fast-check";
import { expect, it } from "vitest";
import { affine } from "../../../runtime/distributions/affine.ts";
import { discrete } from "../../../runtime/distributions/discrete.ts";
import { distortionMargin, wangMargin } from "../../../runtime/distributions/distortion.ts";
import { expected } from "../../../runtime/distributions/expected.ts";
import { gammaFromMoments } from "../../../runtime/distributions/gamma.ts";
import { lognormalFromMoments } from "../../../runtime/distributions/lognormal.ts";
import { normal } from "../../../runtime/distributions/normal.ts";
import { pareto } from "../../../runtime/distributions/pareto.ts";
import { quantileMargin, tvarMargin } from "../../../runtime/distributions/tvar.ts";
import { uniform } from "../../../runtime/distributions/uniform.ts";
import { weibull } from "../../../runtime/distributions/weibull.ts";
import { normalCdf, normalQuantile } from "../../../runtime/numerics/normal.ts";
import { expectClose } from "../numerics/close.ts";

// Each property computes one figure by two unrelated routes, over extreme but lawful parameters.

const powerOfTen = (low, high) => fc.integer({ min: 1000 * low, max: 1000 * high }).map((n) => 10 ** (n / 1000));
const families = [
  normal,
  lognormalFromMoments,
  gammaFromMoments,
  (mean, sd) => weibull(Math.max(mean / sd, 0.23), mean),
  (mean, sd) => pareto(2.2 + mean / sd, mean),
  (mean, sd) => uniform(mean - sd, mean + sd),
  (mean, sd) => discrete(Float64Array.of(mean - sd, mean, mean + 9 * sd), Float64Array.of(5, 3, 0.01)),
];
const distributions = fc
  .tuple(fc.constantFrom(...families), powerOfTen(-6, 13), powerOfTen(-4, 1), fc.constantFrom(1, -1))
  .map(([family, mean, cv, sign]) => affine(family(mean, mean * cv), 0, sign));
const levels = powerOfTen(-6, -0.1).map((tail) => 1 - tail);

it("integrates to the closed-form variance", () => {
  fc.assert(
    fc.property(distributions, (d) =>
      expectClose(
        expected(d, (x) => (x - d.mean) ** 2),
        d.sd ** 2,
        1e-8,
      ),
    ),
  );
});

it("has a TVaR that is a distorted mean, and no less than the quantile", () => {
  fc.assert(
    fc.property(distributions, levels, (d, p) => {
      expectClose(
        distortionMargin(d, (s) => Math.min(s / (1 - p), 1)),
        tvarMargin(d, p),
        1e-8,
      );
      expect(tvarMargin(d, p)).toBeGreaterThanOrEqual(quantileMargin(d, p) - 1e-10 * d.sd);
    }),
  );
});

it("has a Wang margin that is a distorted mean", () => {
  fc.assert(
    fc.property(distributions, powerOfTen(-1, 0.5), (d, lambda) => {
      expectClose(
        distortionMargin(d, (s) => normalCdf(normalQuantile(s) + lambda)),
        wangMargin(d, lambda),
        1e-8,
      );
    }),
  );
});
