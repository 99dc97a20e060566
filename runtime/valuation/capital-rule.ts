import { sdOf } from "../distributions/moments.ts";
import { quantileMargin, tvarMargin } from "../distributions/tvar.ts";
import { padded, runOffWith } from "./runoff.ts";
import { outcomesFor, type Risk } from "./subject.ts";

/** How much capital is held through each year. */
export interface CapitalRule {
  /** How many years a list of capital covers: the run-off lasts at least that long. */
  readonly years?: number;
  /** It is an amount of money or a list of them, which belongs to one subject and means nothing for a part of it. */
  readonly statesAmount?: boolean;
  /** Kₙ, for each year of the run-off. */
  path(risk: Risk): Float64Array;
}

/** A rule that sets K₁ and lets it run off. */
function runningOff(opening: (risk: Risk) => number): CapitalRule {
  return { path: (risk) => runOffWith(risk.runoff(), opening(risk)) };
}

export function listedCapital(amounts: Float64Array): CapitalRule {
  return { years: amounts.length, statesAmount: true, path: (risk) => padded(amounts, risk.runoff().unpaid.length) };
}

export function openingCapital(amount: number): CapitalRule {
  return { ...runningOff(() => amount), statesAmount: true };
}

export function sdCapital(multiple: number): CapitalRule {
  return runningOff((risk) => multiple * sdOf(outcomesFor("sd_capital", risk)));
}

export function varCapital(level: number): CapitalRule {
  return runningOff((risk) => quantileMargin(outcomesFor("var_capital", risk), level));
}

export function tvarCapital(level: number): CapitalRule {
  return runningOff((risk) => tvarMargin(outcomesFor("tvar_capital", risk), level));
}

export function factorCapital(factor: number): CapitalRule {
  return runningOff((risk) => factor * risk.runoff().outgo[0]);
}

/** The discount that is locked in undiscounted reserves, plus a risk-based charge on them. */
export function statutoryCapital(charge: number): CapitalRule {
  return {
    path(risk: Risk): Float64Array {
      const { unpaid, bestEstimate } = risk.runoff();
      return unpaid.map((reserve, index) => reserve - bestEstimate[index] + charge * reserve);
    },
  };
}
