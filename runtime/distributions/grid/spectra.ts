import { spendSteps } from "../../numerics/budget.ts";
import { type Spectrum, turnsOf } from "../../numerics/fourier.ts";
import type { Distribution, Generating } from "../distribution.ts";
import { generatingOf } from "../generating.ts";

/** Where a point of the endless lattice falls among `size` places. */
export function wrapped(index: number, size: number): number {
  return index - size * Math.floor(index / size);
}

export function generatingOfCount(count: Distribution): Generating {
  const generating = generatingOf(count);
  if (!generating) throw new Error("a term's count is not whole");
  return generating;
}

/**
 * Turns the transform T of a claim's tail probabilities, damped by e^(−damping · k), into that of its probabilities less 1:
 * (z − 1) · T, less whatever probability is `missing`. Unlike a transform of the probabilities themselves, this keeps its
 * digits at low frequencies, where a million claims multiply it by a million.
 */
export function tailsToSpectrum(tails: Spectrum, damping: number, missing = 0): Spectrum {
  const turns = turnsOf(tails.length - 2);
  const loss = Math.expm1(-damping);
  for (let k = 0; k < tails.length; k += 2) {
    const re = loss + turns[k] * (1 + loss);
    const im = turns[k + 1] * (1 + loss);
    const tail = tails[k];
    tails[k] = tail * re - tails[k + 1] * im - missing;
    tails[k + 1] = tail * im + tails[k + 1] * re;
  }
  return tails;
}

/** Adds the logarithm of a compound's transform, given its claim's less 1. */
export function addLogarithms(logs: Spectrum, claim: Spectrum, generating: Generating): void {
  spendSteps(1.5 * logs.length);
  const z = { re: 0.5, im: 0.5 };
  for (let k = 0; k < logs.length; k += 2) {
    z.re = claim[k];
    z.im = claim[k + 1];
    generating(z);
    logs[k] += z.re;
    logs[k + 1] += z.im;
  }
}
