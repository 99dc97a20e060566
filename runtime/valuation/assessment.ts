import { DomainError } from "../numerics/domain-error.ts";
import { type Implied, impliedBy } from "./implied.ts";
import type { MarginMethod, Working } from "./margin-method.ts";
import { attempt, type Lazy, once } from "./once.ts";
import { runOffWith } from "./runoff.ts";
import { roundingOf, type Subject } from "./subject.ts";

/** One subject under one method. */
export interface Assessment {
  readonly method: MarginMethod;
  readonly working: Lazy<Working>;
  readonly margin: Lazy<number>;
  readonly marginRatio: Lazy<number>;
  readonly value: Lazy<number>;
  readonly confidence: Lazy<number>;
  readonly implied: Lazy<Implied>;
  /** The margin held at the start of each year, and how much of it that year releases. */
  readonly marginRunoff: Lazy<{ readonly held: Float64Array; readonly release: Float64Array }>;
}

export interface AssessmentTerms {
  readonly method: MarginMethod;
  /** The field that names the method, where its faults are shown. */
  readonly field: string;
  /** What the value holds besides the best estimate and the margin. */
  readonly otherValue: Lazy<number>;
}

export function assess(subject: Subject, { method, field, otherValue }: AssessmentTerms): Assessment {
  const working = once(() => measure(subject, method, field));
  const margin = (): number => working().margin;
  return {
    method,
    working,
    margin,
    marginRatio: once(() => marginRatio(subject, margin())),
    value: once(() => subject.bestEstimate + margin() + otherValue()),
    confidence: once(() => confidence(subject, margin())),
    implied: once(() => impliedBy(subject, margin())),
    marginRunoff: once(() => {
      const held = working().byYear?.margin() ?? runOffWith(subject.runoff(), margin());
      return { held, release: held.map((opening, index) => opening - (held[index + 1] ?? 0)) };
    }),
  };
}

function measure(subject: Subject, method: MarginMethod, field: string): Working {
  const working = attempt(() => method.measure(subject));
  if (working instanceof DomainError) {
    // Any other subject is an argument of the method, such as `g`, which the block does not have.
    throw new DomainError(working.code, working.message, working.subject === "capital" ? "capital" : field);
  }
  if (Number.isFinite(working.margin)) return working;
  throw new DomainError("not-finite", `the margin under \`${method.name}\` is too large to compute`, field);
}

function marginRatio(subject: Subject, margin: number): number {
  if (Math.abs(subject.bestEstimate) > roundingOf(subject, 0)) return margin / subject.bestEstimate;
  throw new DomainError("does-not-exist", "the margin has no ratio to a best estimate of 0");
}

/** A margin that reaches an atom exactly must cover it, although adding the mean back may fall a hair short. */
function confidence(subject: Subject, margin: number): number {
  return subject.presentValue().cdf(subject.bestEstimate + margin + roundingOf(subject, margin));
}
