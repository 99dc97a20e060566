import type { Distribution } from "../distributions/distribution.ts";
import { type Caveat, DomainError } from "../numerics/domain-error.ts";
import type { CapitalRule } from "./capital-rule.ts";
import { type Curve, flatCurve, presentValueOf, withSpread } from "./curve.ts";
import { fieldFaults } from "./liability-fields.ts";
import type { MarginMethod } from "./margin-method.ts";
import { type Lazy, once } from "./once.ts";
import { type Outcome, outcomeOfCashflows, outcomeOfTotal } from "./outcome.ts";
import { boundedYears, padded, type Runoff, runoffOf, yearsOf } from "./runoff.ts";
import type { Schedule } from "./schedule.ts";
import type { Risk, Subject } from "./subject.ts";
import { capitalUnder, type Methods, type Valuation, valueSubject } from "./valuation.ts";

/** A liability's fields, its basis's among them. */
export interface LiabilityTerms extends Methods {
  readonly distribution?: Distribution;
  readonly payments?: Schedule;
  readonly cashflows?: Schedule;
  readonly uncertainty?: Distribution;
  readonly discount?: Curve;
  readonly tax?: number;
  /** A tax that was written elsewhere, such as on a basis, serves others too and need not be used here. */
  readonly taxInherited?: boolean;
  readonly capital?: CapitalRule;
  readonly riskDriver?: Float64Array;
  readonly premium?: number;
  readonly acquisitionCosts?: number;
  readonly serviceMargin?: number;
  readonly ownCredit?: number;
}

export interface Liability extends Valuation {
  readonly ownCreditEffect: Lazy<number>;
  readonly gainAtIssue: Lazy<number>;
}

/** Faults in the fields are thrown at once; each figure is computed when it is first read. */
export function valueLiability(terms: LiabilityTerms, warn: (caveat: Caveat) => void): Liability {
  const subject = subjectOf(terms);
  const ownCreditEffect = once(() => effectOfSpread(subject, terms.ownCredit ?? 0));
  const otherValue = (): number => (terms.serviceMargin ?? 0) + ownCreditEffect();
  const valuation = valueSubject(subject, terms, { otherValue, warn });
  for (const caveat of fieldCaveats(terms, valuation)) warn(caveat);
  return {
    ...valuation,
    ownCreditEffect,
    gainAtIssue: once(() => {
      if (terms.premium !== undefined) return terms.premium - (terms.acquisitionCosts ?? 0) - valuation.booked.value();
      throw new DomainError("does-not-exist", "a gain at issue needs the field `premium`", "premium");
    }),
  };
}

function subjectOf(terms: LiabilityTerms): Subject {
  const given = new Map(Object.entries(terms));
  const [fault] = fieldFaults((field) => given.get(field) !== undefined);
  if (fault)
    throw new DomainError(fault.code === "missing-field" ? fault.code : "invalid-value", fault.message, fault.field);
  const discount = terms.discount ?? flatCurve(0);
  const years = runoffYears(terms);
  const outcome = outcomeOf(terms, discount);
  const runoff = once((): Runoff => {
    const ofCashflows = runoffOf(outcome.cashflows, discount, years);
    return terms.riskDriver ? { ...ofCashflows, driver: padded(terms.riskDriver, years) } : ofCashflows;
  });
  const risk: Risk = { ...outcome, runoff };
  return {
    ...risk,
    discount: () => discount,
    tax: terms.tax,
    capital: terms.capital && capitalUnder(terms.capital, risk),
  };
}

function outcomeOf({ distribution, payments, cashflows, uncertainty }: LiabilityTerms, discount: Curve): Outcome {
  if (cashflows) return outcomeOfCashflows(cashflows, uncertainty, discount);
  if (distribution) return outcomeOfTotal(distribution, payments, discount);
  throw new Error("a liability's fields were not checked");
}

/** To the last payment, or for as long as a list of capital or of risk goes on. */
function runoffYears({ payments, cashflows, capital, riskDriver }: LiabilityTerms): number {
  const schedule = cashflows ?? payments;
  const paying = schedule ? boundedYears(yearsOf(schedule), cashflows ? "cashflows" : "payments") : 1;
  if (capital?.years === 0) throw new DomainError("invalid-value", "the list of `capital` is empty", "capital");
  if (riskDriver) checkRiskDriver(riskDriver, paying);
  return Math.max(
    paying,
    boundedYears(capital?.years ?? 1, "capital"),
    boundedYears(riskDriver?.length ?? 1, "risk_driver"),
  );
}

function checkRiskDriver(driver: Float64Array, years: number): void {
  if (driver.length < years) {
    const message = `\`risk_driver\` covers ${driver.length} of the run-off's ${years} years: give a figure for each, 0 where no risk is left`;
    throw new DomainError("invalid-value", message, "risk_driver");
  }
  if (driver[0] <= 0) {
    const message = "`risk_driver` must start above 0, because later years are in proportion to the first";
    throw new DomainError("invalid-value", message, "risk_driver");
  }
}

function effectOfSpread({ cashflows, discount }: Subject, spread: number): number {
  if (spread === 0) return 0;
  const curve = discount();
  const risky = withSpread(curve, spread);
  if (risky.rates.every((rate) => rate > -1))
    return presentValueOf(cashflows, risky) - presentValueOf(cashflows, curve);
  throw new DomainError("invalid-value", "`own_credit` takes the discount rate to −100% or below", "own_credit");
}

/** Fields that are lawful together, but probably do not do what their author meant. */
function fieldCaveats(terms: LiabilityTerms, { booked, compared }: Valuation): Caveat[] {
  const assessments = [booked, ...compared.values()];
  const fieldWith = (test: (method: MarginMethod) => boolean | undefined): string | undefined =>
    assessments.find(({ method }) => (method.candidates ?? [method]).some(test))?.field;
  const caveats: Caveat[] = [];
  if (terms.tax !== undefined && !terms.taxInherited && !fieldWith(({ usesTax }) => usesTax)) {
    const message = "`tax` changes nothing here: only `cost_of_holding_capital` and `gross_up: true` use it";
    caveats.push({ code: "unused-tax", message, subject: "tax" });
  }
  if (terms.payments || terms.cashflows) return caveats;
  const charging = fieldWith(({ name }) => name === "cost_of_capital");
  if (charging && terms.capital && terms.capital.years === undefined && (terms.riskDriver?.length ?? 1) === 1) {
    const message =
      "`cost_of_capital` charges for one year only; to charge for the whole run-off, add `payments` or give `capital` as a list";
    caveats.push({ code: "one-year-only", message, subject: charging });
  }
  const discounting = fieldWith(({ name }) => name === "risk_adjusted_rate");
  if (discounting) {
    const message =
      "`risk_adjusted_rate` gives no margin without `payments`, because there is no time to discount over";
    caveats.push({ code: "nothing-to-discount", message, subject: discounting });
  }
  return caveats;
}
