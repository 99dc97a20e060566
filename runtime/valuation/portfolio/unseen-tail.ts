import { fromAtoms } from "../../distributions/discrete.ts";
import type { Atoms } from "../../distributions/distribution.ts";
import type { Caveat } from "../../numerics/domain-error.ts";
import { significant } from "../../numerics/significant.ts";
import type { MarginMethod } from "../margin-method.ts";
import { attempt } from "../once.ts";
import type { Subject } from "../subject.ts";
import { marginOf, PROMISED } from "./refinement.ts";
import { REPLICATES } from "./simulation.ts";

/** The methods that give a remote outcome far more than its share, so that a sample that lacks it falls short on average. */
const TAIL_WEIGHTED = ["wang", "distortion", "exponential_utility", "expected_utility"];

/**
 * Every replicate stops at about the same depth of the tail, so the standard error cannot show what lies beyond it. Stopping
 * one sample sooner in each shows whether the margin depends on where.
 */
export function unseenTailCaveat(
  method: MarginMethod,
  subject: Subject,
  margin: number,
  error: number,
  field: string,
): Caveat | undefined {
  if (error === 0 || !(method.candidates ?? [method]).some(({ name }) => TAIL_WEIGHTED.includes(name)))
    return undefined;
  const total = subject.presentValue();
  const { atoms } = total;
  if (total.family !== "simulated" || !atoms || total.quantile(1) < Infinity) return undefined;
  const cut = atoms.values[Math.max(atoms.values.length - 1 - REPLICATES, 0)];
  const marginOn = (sample: Atoms): number => marginOf(method, { ...subject, presentValue: () => fromAtoms(sample) });
  const gap = attempt(
    () => marginOn(atoms) - marginOn({ ...atoms, values: atoms.values.map((value) => Math.min(value, cut)) }),
  );
  if (!(typeof gap === "number" && gap > Math.max(PROMISED * Math.abs(margin), 3 * error))) return undefined;
  const share = `${significant((100 * gap) / Math.abs(margin), 2)}%`;
  const message = `this margin may be too low by more than its standard error: ${share} of it comes from the furthest samples, and it gives weight to outcomes beyond them`;
  return { code: "not-accurate", message, subject: field };
}
