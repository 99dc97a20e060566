import { sdOf } from "../distributions/moments.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { type Assessment, assess, type Setting } from "./assessment.ts";
import type { CapitalRule } from "./capital-rule.ts";
import type { MarginMethod } from "./margin-method.ts";
import { attempt, type Lazy, once } from "./once.ts";
import { totalOf } from "./schedule.ts";
import type { Risk, Subject } from "./subject.ts";

/** The results that follow from a subject and its methods, however the subject was made. */
export interface Valuation {
  readonly subject: Subject;
  readonly nominal: Lazy<number>;
  readonly sd: Lazy<number>;
  /** Kₙ, as a result: it does not exist without a rule, or where the rule cannot be applied. */
  readonly capital: Lazy<Float64Array>;
  readonly booked: Assessment;
  readonly compared: ReadonlyMap<string, Assessment>;
}

export interface Methods {
  readonly margin: MarginMethod;
  readonly compare?: ReadonlyMap<string, MarginMethod>;
}

export function valueSubject(subject: Subject, { margin, compare }: Methods, setting: Setting): Valuation {
  const under = (method: MarginMethod, field: string): Assessment => assess(subject, method, field, setting);
  return {
    subject,
    nominal: once(() => totalOf(subject.cashflows.amounts)),
    sd: once(() => sdOf(subject.presentValue())),
    capital: once(() => {
      const path = subject.capital && attempt(subject.capital);
      if (path instanceof Float64Array) return path;
      throw new DomainError(
        "does-not-exist",
        path?.message ?? "there is no capital to show: add the field `capital`",
        "capital",
      );
    }),
    booked: under(margin, "margin"),
    compared: new Map(Array.from(compare ?? [], ([name, method]) => [name, under(method, `compare.${name}`)])),
  };
}

/** A subject's capital under a rule, with the rule's faults placed on the field `capital`. */
export function capitalUnder(rule: CapitalRule, risk: Risk): Lazy<Float64Array> {
  return once(() => {
    const path = attempt(() => rule.path(risk));
    if (path instanceof DomainError) throw new DomainError(path.code, path.message, "capital");
    if (path.every(Number.isFinite)) return path;
    throw new DomainError("not-finite", "the capital is too large to compute", "capital");
  });
}
