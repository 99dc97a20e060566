import type { Distribution } from "../distributions/distribution.ts";
import { DomainError } from "../numerics/domain-error.ts";
import type { Curve } from "./curve.ts";
import type { Lazy } from "./once.ts";
import type { Runoff } from "./runoff.ts";
import type { Schedule } from "./schedule.ts";

/** What is to be paid, and how uncertain it is: all that a capital rule looks at. */
export interface Risk {
  /** Y. */
  readonly presentValue: Lazy<Distribution>;
  /** E[Y]. */
  readonly bestEstimate: number;
  /** No spread was stated, which is not the same as a stated spread of 0. */
  readonly certain: boolean;
  /** The expected amounts. */
  readonly cashflows: Schedule;
  readonly runoff: Lazy<Runoff>;
}

/** What a margin method values: one liability, or several as one. */
export interface Subject extends Risk {
  readonly discount: Lazy<Curve>;
  readonly tax?: number;
  /** Kₙ, for each year of the run-off. */
  readonly capital?: Lazy<Float64Array>;
}

/** A field that a method or a capital rule cannot do without. `uncertainty` stands for any spread of outcomes. */
export type Need = "capital" | "tax" | "uncertainty";

const REMEDIES: Readonly<Record<Need, string>> = {
  capital: "needs `capital`: add an amount, a yearly list or a rule such as `var_capital(99.5%)`",
  tax: "needs `tax`: add the rate of tax on income",
  uncertainty: "needs a spread of outcomes, but `cashflows` are certain without `uncertainty`: add that field",
};

/** `user` starts the sentence: "`wang`", or "this method". */
export function describeNeed(user: string, need: Need): string {
  return `${user} ${REMEDIES[need]}`;
}

function missing(user: string, need: Need): DomainError {
  return new DomainError("missing-field", describeNeed(`\`${user}\``, need));
}

/** Y, for a method or rule that measures its spread. */
export function outcomesFor(user: string, risk: Risk): Distribution {
  if (risk.certain) throw missing(user, "uncertainty");
  return risk.presentValue();
}

export function capitalFor(user: string, { capital }: Subject): Float64Array {
  if (capital === undefined) throw missing(user, "capital");
  return capital();
}

export function taxFor(user: string, { tax }: Subject): number {
  if (tax === undefined) throw missing(user, "tax");
  return tax;
}

/** How far an amount near the best estimate plus `margin` may be off by rounding alone. */
export function roundingOf(risk: Risk, margin: number): number {
  const { sd } = risk.presentValue();
  // A best estimate near 0 is the difference of larger amounts, and carries their rounding.
  const cancelled = Math.max(risk.runoff().outgo[0], Number.isFinite(sd) ? sd / 10 : 0);
  return 1e-12 * Math.max(Math.abs(risk.bestEstimate), Math.abs(margin)) + 1e-14 * cancelled;
}
