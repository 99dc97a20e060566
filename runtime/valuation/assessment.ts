import { cdfOf } from "../distributions/tvar.ts";
import { type Caveat, DomainError } from "../numerics/domain-error.ts";
import { significant } from "../numerics/significant.ts";
import { type Implied, impliedBy } from "./implied.ts";
import type { MarginMethod, Working } from "./margin-method.ts";
import { attempt, type Lazy, once } from "./once.ts";
import { runOffWith } from "./runoff.ts";
import { roundingOf, type Subject } from "./subject.ts";

/** One subject under one method. */
export interface Assessment {
  readonly method: MarginMethod;
  /** Where the block names the method: "margin", "compare.apra". */
  readonly field: string;
  readonly working: Lazy<Working>;
  readonly margin: Lazy<number>;
  readonly marginRatio: Lazy<number>;
  readonly value: Lazy<number>;
  readonly confidence: Lazy<number>;
  readonly implied: Lazy<Implied>;
  /** The margin held at the start of each year, and how much of it that year releases. */
  readonly marginRunoff: Lazy<{ readonly held: Float64Array; readonly release: Float64Array }>;
}

/** What every method of one subject shares. */
export interface Setting {
  /** What the value holds besides the best estimate and the margin. */
  readonly otherValue: Lazy<number>;
  readonly warn: (caveat: Caveat) => void;
  /** Sees each margin once it is measured, to warn of its accuracy. */
  readonly review?: (method: MarginMethod, margin: number, field: string) => void;
}

export function assess(
  subject: Subject,
  method: MarginMethod,
  field: string,
  { otherValue, warn, review }: Setting,
): Assessment {
  const working = once(() => {
    const measured = measure(subject, method, field);
    const { margin } = measured;
    if (margin < 0 && margin < -roundingOf(subject, margin)) warn(negativeMargin(method, margin, field));
    review?.(method, margin, field);
    return measured;
  });
  const margin = (): number => working().margin;
  return {
    method,
    field,
    working,
    margin,
    marginRatio: once(() => marginRatio(subject, margin())),
    value: once(() => subject.bestEstimate + margin() + otherValue()),
    confidence: once(() => confidence(subject, working())),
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

function negativeMargin(method: MarginMethod, margin: number, field: string): Caveat {
  const reason = method.name === "percentile" ? ", because that percentile lies below the mean" : "";
  const shown = significant(margin, 6);
  return { code: "negative-margin", message: `this margin is negative (${shown})${reason}`, subject: field };
}

function marginRatio(subject: Subject, margin: number): number {
  if (Math.abs(subject.bestEstimate) > roundingOf(subject, 0)) return margin / subject.bestEstimate;
  throw new DomainError("does-not-exist", "the margin has no ratio to a best estimate of 0");
}

/**
 * A margin that reaches an atom exactly must cover it, although adding the mean back may fall a hair short. A continuous
 * stretch gets no such allowance: where it is steep, a hair holds much probability.
 */
function confidence(subject: Subject, { margin, covered = subject.bestEstimate + margin }: Working): number {
  const outcomes = subject.presentValue();
  const [plain, allowed] = [cdfOf(outcomes, covered), outcomes.cdf(covered + roundingOf(subject, margin))];
  if (allowed === plain) return plain;
  const [lower, upper] = [0.4, 0.6].map((share) => outcomes.quantile(plain + share * (allowed - plain)));
  // Quantiles also coincide where the allowance is too narrow for doubles to divide, and then it holds next to nothing.
  return lower === upper ? allowed : plain;
}
