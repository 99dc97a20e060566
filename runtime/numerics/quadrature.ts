import { spendSteps } from "./budget.ts";
import { DomainError } from "./domain-error.ts";

export type RealFunction = (x: number) => number;

export interface Integral {
  readonly value: number;
  /** The integral of |f|, against which an error is judged. */
  readonly magnitude: number;
}

/** What each piece may be out by, as a share of the magnitude. The estimate of it is a cautious one. */
export const PIECE_TOLERANCE = 1e-12;
const MOST_PIECES = 40_000;
const ORDER = 16;

interface Node {
  readonly position: number;
  readonly weight: number;
  /** What the node adds to each of the three highest Chebyshev coefficients. */
  readonly highest: readonly [number, number, number];
}

interface Piece extends Integral {
  readonly from: number;
  readonly to: number;
  readonly error: number;
}

let rule: readonly Node[] | undefined;

/**
 * Clenshaw and Curtis's rule. Unlike Gauss's it looks at the ends, so no kink or jump can hide beside one; and three
 * coefficients do not all vanish by accident, as the difference between two rules can.
 */
function clenshawCurtis(): readonly Node[] {
  return Array.from({ length: ORDER + 1 }, (_, index): Node => {
    const angle = (index * Math.PI) / ORDER;
    const share = (index % ORDER === 0 ? 1 : 2) / ORDER;
    let weight = 1;
    for (let k = 2; k <= ORDER; k += 2) weight -= ((k === ORDER ? 1 : 2) * Math.cos(k * angle)) / (k * k - 1);
    const coefficient = (degree: number): number => share * Math.cos(degree * angle);
    return {
      position: (1 - Math.cos(angle)) / 2,
      weight: (share * weight) / 2,
      highest: [coefficient(ORDER - 2), coefficient(ORDER - 1), coefficient(ORDER)],
    };
  });
}

function estimate(f: RealFunction, from: number, to: number): Piece {
  rule ??= clenshawCurtis();
  spendSteps(3 * ORDER);
  let value = 0;
  let magnitude = 0;
  let first = 0;
  let second = 0;
  let third = 0;
  for (const { position, weight, highest } of rule) {
    const y = f(position === 1 ? to : from + (to - from) * position);
    value += weight * y;
    magnitude += weight * Math.abs(y);
    first += highest[0] * y;
    second += highest[1] * y;
    third += highest[2] * y;
  }
  if (!Number.isFinite(magnitude)) throw new DomainError("not-finite", "the figure is too large to compute");
  const width = Math.abs(to - from);
  const error = (width * (Math.abs(first) + Math.abs(second) + Math.abs(third))) / 4;
  return { from, to, value: width * value, magnitude: width * magnitude, error };
}

/**
 * The integral of `f` between two points, given in either order, halving wherever it has a kink, jump or peak.
 * An error below `negligible` is not pursued: it stands for rounding in `f`, or for the rest of a larger integral.
 */
export function integrate(
  f: RealFunction,
  from: number,
  to: number,
  negligible = 0,
  tolerance = PIECE_TOLERANCE,
): Integral {
  const pending = [estimate(f, from, to)];
  let value = 0;
  let magnitude = 0;
  let count = 0;
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    const whole = pending.reduce((sum, other) => sum + other.magnitude, magnitude + piece.magnitude);
    const allowed = Math.max(negligible, tolerance * whole, 1e-305);
    const isIndivisible = Math.abs(piece.to - piece.from) <= 4 * Number.EPSILON * Math.abs(piece.from);
    if (piece.error <= allowed || (isIndivisible && (piece.error <= 1000 * allowed || isStep(f, piece)))) {
      value += piece.value;
      magnitude += piece.magnitude;
    } else if (isIndivisible || ++count > MOST_PIECES) {
      throw new DomainError(
        "not-accurate",
        "the function is too irregular to average accurately: it is unbounded near some outcome, or has too many jumps",
      );
    } else {
      const middle = (piece.from + piece.to) / 2;
      pending.push(estimate(f, middle, piece.to), estimate(f, piece.from, middle));
    }
  }
  return { value, magnitude };
}

/** Whether `f`, which changes abruptly here, stays as small as it is nearby: a jump rather than a pole. */
function isStep(f: RealFunction, { from, to }: Piece): boolean {
  const reach = 1000 * (to - from);
  const size = (a: number, b: number): number => Math.max(Math.abs(f(a)), Math.abs(f(b)));
  return size(from, to) <= 2 * size(from - reach, to + reach);
}
