import { spendSteps } from "./budget.ts";
import { normalQuantile } from "./normal.ts";
import type { Random } from "./random.ts";
import { Tabulated } from "./tabulated.ts";

/** Enough for 2²⁴ points. */
const DIGITS = 24;
const PER_WORD = 2 ** -32;
/** The primitive polynomials over GF(2) that have been needed so far, as bits. */
const polynomials = [3];

function degreeOf(polynomial: number): number {
  return 31 - Math.clz32(polynomial);
}

/** Whether the powers of x run through every other remainder before they return to 1. */
function isPrimitive(polynomial: number): boolean {
  const top = 1 << degreeOf(polynomial);
  let period = 1;
  for (let power = 2; power !== 1; period++) {
    power <<= 1;
    if (power & top) power ^= polynomial;
  }
  return period === top - 1;
}

function primitivePolynomial(index: number): number {
  for (let next = polynomials[polynomials.length - 1] + 2; polynomials.length <= index; next += 2) {
    if (isPrimitive(next)) polynomials.push(next);
  }
  return polynomials[index];
}

/** Sobol's (1967) recurrence. Its free starting numbers are drawn, so that no pair of axes is poor in every replicate. */
function directionNumbers(axis: number, random: Random): Int32Array {
  const numbers = new Int32Array(DIGITS).map((_, digit) => 1 << (31 - digit));
  if (axis === 0) return numbers;
  const polynomial = primitivePolynomial(axis - 1);
  const degree = degreeOf(polynomial);
  for (let digit = 0; digit < DIGITS; digit++) {
    if (digit < degree) numbers[digit] |= random.word() << (31 - digit);
    else {
      numbers[digit] = numbers[digit - degree] >>> degree;
      for (let back = 1; back <= degree; back++) {
        if ((polynomial >> (degree - back)) & 1) numbers[digit] ^= numbers[digit - back];
      }
    }
  }
  return numbers;
}

/** Matoušek's (1998) scrambling: each digit is added at random to those after it. */
function scrambled(numbers: Int32Array, random: Random): Int32Array {
  const result = new Int32Array(DIGITS);
  for (let digit = 0; digit < DIGITS; digit++) {
    const spread = (random.word() | (1 << 31)) >>> digit;
    for (let index = digit; index < DIGITS; index++) result[index] ^= spread & ((numbers[index] << digit) >> 31);
  }
  return result;
}

/** The normal quantile, to 2e-5 at worst. */
export function tabulateNormalQuantile(): Tabulated {
  return new Tabulated(normalQuantile, 1 / 256, 255 / 256, 8192);
}

/** One axis of a randomised Sobol sequence: each point is uniform, and together they are far more even than chance. */
export class SobolAxis {
  private readonly numbers: Int32Array;
  private point: number;
  private count = 0;

  constructor(axis: number, random: Random) {
    spendSteps(200);
    this.numbers = scrambled(directionNumbers(axis, random), random);
    this.point = random.word();
  }

  /** The next points, each passed through `quantile`. */
  fill(target: Float64Array, quantile: Tabulated): void {
    const { numbers } = this;
    let { point, count } = this;
    for (let index = 0; index < target.length; index++) {
      target[index] = quantile.at(((point >>> 0) + 0.5) * PER_WORD);
      count++;
      point ^= numbers[31 - Math.clz32(count & -count)];
    }
    this.point = point;
    this.count = count;
  }
}
