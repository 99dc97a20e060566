import { attempt } from "../numerics/attempt.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { normalDensity } from "../numerics/normal.ts";
import type { RealFunction } from "../numerics/quadrature.ts";
import { integrateOverTails } from "../numerics/tail-integral.ts";
import { checked, type Standard } from "./accuracy.ts";
import { transformOf } from "./affine.ts";
import { averageOverAtoms } from "./atoms.ts";
import { toleranceFor } from "./beyond.ts";
import type { Distribution } from "./distribution.ts";
import { finite } from "./moments.ts";
import { outcomeAtScore } from "./scores.ts";

const NAME = "the expected value";

/** E[f(X)]. An error below `negligible` is not pursued. */
export function expected(d: Distribution, f: RealFunction, negligible = 0): number {
  const { base, shift, scale } = transformOf(d);
  const moved = (x: number): number => f(shift + scale * x);
  // Gains and losses may all but cancel, so the error is also held against their size.
  const least = (each: Distribution): number => 0.1 * baseExpected(each, (x) => Math.abs(moved(x)), negligible);
  const standard: Standard = { name: NAME, within: 1e-3, least };
  return finite(
    checked(base, standard, (each) => baseExpected(each, moved, negligible)),
    NAME,
  );
}

function baseExpected(d: Distribution, f: RealFunction, negligible: number): number {
  if (d.atoms) return averageOverAtoms(d.atoms, f);
  if (d.parts)
    return d.parts.reduce((sum, part) => sum + part.probability * expected(part.distribution, f, negligible), 0);
  const { image } = d;
  if (image) return expected(image.base, (x) => f(image.map(x)), negligible);
  if (
    (d.upperTail?.aversion === 0 && growsExponentially(f, 1)) ||
    (d.lowerTail?.aversion === 0 && growsExponentially(f, -1))
  ) {
    throw new DomainError(
      "does-not-exist",
      `${NAME} does not exist: the function grows exponentially, which is faster than the tail of this ${d.family} distribution falls`,
    );
  }
  const outcome = outcomeAtScore(d);
  const weighted = (z: number): number => {
    const x = outcome(z);
    return Number.isFinite(x) ? f(x) * normalDensity(z) : Number.NaN;
  };
  const tolerance = toleranceFor(d);
  const average = (pieces: number): number =>
    integrateOverTails(weighted, { name: NAME, negligible, pieces, tolerance, breaks: d.scoreBreaks?.() });
  // A function that seems to be 0 everywhere may be the indicator of a narrow band, so it gets a closer look.
  return average(4) || average(128);
}

/**
 * Whether ln |f| rises in step with x until it overflows. No integral can show this: over a narrow lognormal, eˣ
 * overtakes the tail only at probabilities far below the smallest double.
 */
function growsExponentially(f: RealFunction, direction: number): boolean {
  const logSize = (x: number): number => Math.log(Math.abs(attempt(f, direction * x)));
  let x = 1;
  while (x > 1e-12 && Number.isNaN(logSize(x))) x /= 16;
  for (const factor of [256, 2]) {
    while (!Number.isNaN(logSize(factor * x))) {
      x *= factor;
      if (x > 1e40) return false;
    }
  }
  let step = x;
  for (let count = 0; count < 40 && !(logSize(x) > 300); count++) {
    step /= 2;
    if (!Number.isNaN(logSize(x + step))) x += step;
  }
  // The stretch over which the logarithm makes the top half of its rise.
  let stretch = x / 2;
  while (stretch > 1e-13 * x && !(logSize(x - stretch) > logSize(x) / 2)) stretch /= 2;
  const [low, middle, high] = [logSize(x - stretch), logSize(x - stretch / 2), logSize(x)];
  return high > 300 && high - low > 50 && high - middle > 0.99 * (middle - low);
}
