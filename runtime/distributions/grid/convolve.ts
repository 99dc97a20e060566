import { spendSteps } from "../../numerics/budget.ts";
import { complexExp, complexExpm1 } from "../../numerics/complex.ts";
import { inverseFourier, type Spectrum } from "../../numerics/fourier.ts";
import { jumpsOf, massOf } from "../jumps.ts";
import { claimSpectrum, discretise, discretiseAtoms } from "./discretise.ts";
import type { Plan, Window } from "./plan.ts";
import { addLogarithms, wrapped } from "./spectra.ts";

/** The part of a total that is not in its known atoms. */
export interface Remainder {
  readonly mass: number;
  /** Whether there are atoms to take out other than one at the origin. */
  readonly hasAtoms: boolean;
}

export interface Masses {
  /** At the window's first points, less `atOrigin` at the origin. */
  readonly masses: Float64Array;
  /** Far rungs see nearly everything at the origin. Keeping that apart leaves the rest its digits. */
  readonly atOrigin: number;
  /** The rounding in a sum of the first masses, before the damping is undone. */
  readonly rounding: number;
}

export function convolve({ terms }: Plan, window: Window, remainder: Remainder, length: number): Masses {
  const logs = new Float64Array(window.points + 2);
  for (const { size, anchor, generating } of terms) {
    addLogarithms(logs, claimSpectrum(discretise(size, anchor, window), window), generating);
  }
  const hasOrigin = window.first <= 0 && window.first + window.points > 0;
  let rounding = exponentiate(logs, window, hasOrigin);
  if (remainder.hasAtoms) {
    const atomic = new Float64Array(logs.length);
    for (const { size, anchor, generating } of terms) {
      const jumps = jumpsOf(size);
      const missing = Math.max(0, 1 - massOf(jumps));
      addLogarithms(atomic, claimSpectrum(discretiseAtoms(jumps, anchor, window), window, missing), generating);
    }
    rounding += exponentiate(atomic, window, hasOrigin);
    for (let k = 0; k < logs.length; k++) logs[k] -= atomic[k];
  }
  const atOrigin = hasOrigin && !remainder.hasAtoms ? remainder.mass : 0;
  return { masses: undamped(logs, window, length), atOrigin, rounding };
}

/** From logarithms to the transform, damped from the window's first point, and perhaps less 1. Returns its rounding. */
function exponentiate(logs: Spectrum, { first, damping }: Window, lessOne: boolean): number {
  spendSteps(1.5 * logs.length);
  const shift = lessOne ? 0 : damping * first;
  const factor = lessOne ? Math.exp(damping * first) : 1;
  const one = lessOne ? 1 : 0;
  const z = { re: 0.5, im: 0.5 };
  let largest = 0;
  for (let k = 0; k < logs.length; k += 2) {
    z.re = logs[k] + shift;
    z.im = logs[k + 1];
    if (lessOne) complexExpm1(z);
    else complexExp(z);
    const inherited = (Math.abs(z.re + one) + Math.abs(z.im)) * (Math.abs(logs[k]) + Math.abs(logs[k + 1]));
    largest = Math.max(largest, Math.abs(z.re) + Math.abs(z.im) + inherited);
    logs[k] = factor * z.re;
    logs[k + 1] = factor * z.im;
  }
  return 2 * Number.EPSILON * factor * largest;
}

/** The first `length` points of the window. */
export function undamped(spectrum: Spectrum, { first, points, damping }: Window, length: number): Float64Array {
  spendSteps(length);
  const folded = inverseFourier(spectrum);
  const masses = new Float64Array(length);
  for (let j = 0; j < length; j++) masses[j] = folded[wrapped(first + j, points)] * Math.exp(damping * j);
  return masses;
}
