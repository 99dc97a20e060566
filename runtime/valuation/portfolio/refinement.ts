import { withoutCaveats } from "../../numerics/caveats.ts";
import { type Caveat, DomainError } from "../../numerics/domain-error.ts";
import { significant } from "../../numerics/significant.ts";
import type { MarginMethod } from "../margin-method.ts";
import { attempt } from "../once.ts";
import { roundingOf, type Subject } from "../subject.ts";
import { type Aggregation, type Draw, standardErrorOf } from "./aggregation.ts";

/** The standard error that is promised, as a share of the margin. The aim is lower, since the error is itself an estimate. */
export const PROMISED = 0.0025;
const AIM = 0.002;

export function marginOf(method: MarginMethod, subject: Subject): number {
  return withoutCaveats(() => method.measure(subject).margin);
}

export function standardErrorUnder(method: MarginMethod, { subject, replicates }: Draw): number {
  const error = replicates ? standardErrorOf(replicates.map((replicate) => marginOf(method, replicate))) : 0;
  // What is left of a perfect hedge is rounding, which more samples would not reduce.
  return error > 0 && error <= roundingOf(subject, 0) ? 0 : error;
}

/** A method that fails needs no more samples: it is reported when its margin is read. */
function relativeError(method: MarginMethod, draw: Draw): number {
  const share = attempt(() => {
    const error = standardErrorUnder(method, draw);
    return error && error / Math.abs(marginOf(method, draw.subject));
  });
  return share instanceof DomainError || Number.isNaN(share) ? 0 : share;
}

/** Enough samples for every method's margin, or the most that are worth their time. */
export function samplesNeeded(aggregation: Aggregation, methods: readonly MarginMethod[]): number {
  const { first, most } = aggregation.sampleRange();
  for (let samples = first; ; ) {
    const draw = aggregation.draw(samples);
    const worst = methods.reduce((largest, method) => Math.max(largest, relativeError(method, draw)), 0);
    if (worst <= AIM || samples >= most) return samples;
    // The error falls a little faster than the square root of the samples.
    samples = Math.min(samples * 2 ** Math.ceil(1.7 * Math.log2(worst / AIM)), most);
  }
}

/** A warning where a margin's standard error is above what is promised. */
export function samplingCaveat(margin: number, error: number, samples: number, field: string): Caveat | undefined {
  if (!(error > PROMISED * Math.abs(margin))) return undefined;
  const share =
    error < Math.abs(margin) ? `${significant((100 * error) / Math.abs(margin), 2)}% of it` : "more than the margin";
  const message = `this margin has a standard error of ${significant(error, 3)} (${share}) after ${samples.toLocaleString("en-US")} samples, short of the 0.25% aimed at: set \`samples\` higher for more`;
  return { code: "not-accurate", message, subject: field };
}
