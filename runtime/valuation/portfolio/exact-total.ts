import { transformOf } from "../../distributions/affine.ts";
import { comonotonicSum } from "../../distributions/comonotonic-sum.ts";
import { distortionMargin } from "../../distributions/distortion.ts";
import type { Distribution } from "../../distributions/distribution.ts";
import { independentSum } from "../../distributions/independent-sum.ts";
import { lognormalFromMoments } from "../../distributions/lognormal.ts";
import { naturalShares } from "../../distributions/natural-allocation.ts";
import { normal } from "../../distributions/normal.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { dot, type Matrix, times } from "../../numerics/matrix.ts";
import type { RealFunction } from "../../numerics/quadrature.ts";
import { significant } from "../../numerics/significant.ts";
import type { Dependence } from "./dependence.ts";

/** The members' present values, added up. */
export interface Total {
  readonly distribution: Distribution;
  /** Of each member with the total; infinite where one has no finite sd. */
  readonly covariances: Float64Array;
  /** In proportion to what distorting the total's probabilities by `g` adds to each member's mean. */
  naturalShares(g: RealFunction): Float64Array;
}

export type Summation = (parts: readonly Distribution[]) => Total;

function isNormal(part: Distribution): boolean {
  return part.sd === 0 || transformOf(part).base === transformOf(normal(0, 1)).base;
}

/** How to add up parts like these without simulating, if there is a way. */
export function exactSummation(
  parts: readonly Distribution[],
  { name, shape }: Dependence,
  correlation: Matrix,
  names: readonly string[],
): Summation | undefined {
  if (name === "moments") return (each) => byMoments(each, correlation, shape, names);
  if (name !== "student" && parts.every(isNormal)) return (each) => byMoments(each, correlation, "normal", names);
  const varying = parts.flatMap(({ min, max }, index) => (min === max ? [] : index));
  const isEveryPair = (rho: number): boolean =>
    varying.every((i) => varying.every((j) => i === j || correlation[i][j] === rho));
  if (name !== "student" && isEveryPair(0)) return independently;
  return isEveryPair(1) ? comonotonically : undefined;
}

/** Two moments say nothing more of a member than its regression on the total, so that is its natural share too. */
function byMoments(
  parts: readonly Distribution[],
  correlation: Matrix,
  shape: Dependence["shape"],
  names: readonly string[],
): Total {
  const sds = Float64Array.from(parts, ({ sd }) => sd);
  const wild = sds.findIndex((sd) => !Number.isFinite(sd));
  if (wild >= 0) {
    const message = `\`moments\` needs each member's standard deviation, and that of \`${names[wild]}\` does not exist: limit its claims, or use a copula such as \`gaussian\``;
    throw new DomainError("does-not-exist", message, "dependence");
  }
  const covariances = times(correlation, sds).map((pull, index) => pull * sds[index]);
  const variance = covariances.reduce((sum, covariance) => sum + covariance, 0);
  if (!Number.isFinite(variance)) {
    throw new DomainError("not-finite", "the variance of the total is too large to compute", "members");
  }
  const sd = variance > 1e-15 * dot(sds, sds) ? Math.sqrt(variance) : 0;
  const mean = parts.reduce((sum, part) => sum + part.mean, 0);
  const isLognormal = shape === "lognormal" && sd > 0;
  if (isLognormal && mean <= 0) {
    const message = `a lognormal total needs a best estimate above 0, but it is ${significant(mean, 6)}: use \`shape: "normal"\``;
    throw new DomainError("invalid-value", message, "dependence");
  }
  const distribution = isLognormal ? lognormalFromMoments(mean, sd) : normal(mean, sd);
  return { distribution, covariances, naturalShares: () => covariances };
}

function independently(parts: readonly Distribution[]): Total {
  return {
    distribution: independentSum(parts),
    covariances: Float64Array.from(parts, ({ sd }) => sd * sd),
    naturalShares: (g) => naturalShares(parts, g),
  };
}

function comonotonically(parts: readonly Distribution[]): Total {
  const { total, covariances } = comonotonicSum(parts);
  return {
    distribution: total,
    covariances,
    naturalShares: (g) => Float64Array.from(parts, (part) => distortionMargin(part, g)),
  };
}
