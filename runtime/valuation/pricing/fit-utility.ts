import { attempt } from "../../numerics/attempt.ts";
import { spendSteps } from "../../numerics/budget.ts";
import { type Caveat, DomainError } from "../../numerics/domain-error.ts";
import { refineMinimum } from "../../numerics/minimum.ts";
import type { RealFunction } from "../../numerics/quadrature.ts";
import { significant } from "../../numerics/significant.ts";
import { exponentialAversion } from "./exponential-form.ts";

const EVEN_TRIALS = 48;
/** Values that differ by less than this share of their size differ mostly by rounding. */
const LEVEL = 1e-9;

export interface Answers {
  readonly outcomes: Float64Array;
  readonly scores: Float64Array;
}

/** One member of a family, stretched and moved to lie closest to the scores. */
interface Line {
  readonly utility: RealFunction;
  /** Whether the member had to be turned upside down. */
  readonly inverted: boolean;
  readonly error: number;
}

export interface UtilityFit extends Line {
  readonly parameter: number;
  readonly caveats: readonly Caveat[];
}

const shown = (figure: number): number => significant(figure, 6);
const least = (values: Float64Array): number => values.reduce((a, b) => Math.min(a, b));
const greatest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b));
const average = (values: Float64Array): number => values.reduce((sum, value) => sum + value / values.length, 0);

function checkAnswers({ outcomes, scores }: Answers): void {
  if (outcomes.length !== scores.length) {
    const counts = `\`outcomes\` has ${outcomes.length} and \`scores\` has ${scores.length}`;
    throw new DomainError("invalid-value", `each outcome needs one score, but ${counts}`, "scores");
  }
  if (new Set(outcomes).size < 3) {
    const message = "give at least three different outcomes: scale and shift alone fit two, whatever the parameter";
    throw new DomainError("invalid-value", message, "outcomes");
  }
  if (least(scores) === greatest(scores)) {
    throw new DomainError(
      "invalid-value",
      "the scores are all the same: give a better outcome a higher score",
      "scores",
    );
  }
}

/** The same but for a positive scale and a shift, and within ±1 over the outcomes where it is exponential. */
function wellScaled(member: RealFunction, outcomes: Float64Array): RealFunction {
  const aversion = exponentialAversion(member, () => outcomes);
  if (aversion === undefined) return member;
  const origin = aversion > 0 ? least(outcomes) : greatest(outcomes);
  return (x) => -Math.expm1(-aversion * (x - origin));
}

function regress(member: RealFunction, { outcomes, scores }: Answers): Line {
  spendSteps(2 * outcomes.length);
  const curve = wellScaled(member, outcomes);
  const values = outcomes.map((x) => curve(x));
  const [centre, meanScore] = [average(values), average(scores)];
  const range = greatest(values) - least(values);
  if (!(range > LEVEL * Math.abs(centre) && range < Infinity)) {
    const message = "the family gives all the outcomes the same utility, or too nearly so to tell them apart";
    throw new DomainError("invalid-value", `${message}: change \`between\`, or the unit of the outcomes`, "between");
  }
  const standard = values.map((value) => (value - centre) / range);
  const scale = average(standard.map((z, i) => z * (scores[i] - meanScore))) / average(standard.map((z) => z * z));
  const error = Math.sqrt(average(standard.map((z, i) => (scores[i] - meanScore - scale * z) ** 2)));
  return { utility: (x) => meanScore + scale * ((curve(x) - centre) / range), inverted: scale < 0, error };
}

/** Evenly spaced, and by halves towards 0 too, because an aversion is often known only to a few powers of ten. */
function trialsBetween(low: number, high: number): number[] {
  const even = Array.from({ length: EVEN_TRIALS }, (_, k) => low + ((high - low) * k) / EVEN_TRIALS);
  const halves = [low, high].flatMap((end) => Array.from({ length: 48 }, (_, k) => end / 2 ** k));
  const all = [...even, high, ...halves].filter((trial) => trial >= low && trial <= high).sort((a, b) => a - b);
  return all.filter((trial, k) => k === 0 || trial - all[k - 1] > 1e-12 * Math.abs(trial) || trial === high);
}

function checkRises({ utility }: Line, { outcomes }: Answers, spread: number): void {
  const values = outcomes.toSorted().map((x) => utility(x));
  const falls = values.some((value, i) => i > 0 && value < values[i - 1] - LEVEL * spread);
  if (!falls && greatest(values) - least(values) > LEVEL * spread) return;
  const message = "the utility that fits best does not rise with the outcome";
  throw new DomainError(
    "invalid-value",
    `${message}: give outcomes as profits, and better ones higher scores`,
    "scores",
  );
}

/** Least squares: scale and shift by regression, and the parameter by a scan and then a search about its best point. */
export function fitUtility(
  answers: Answers,
  family: (parameter: number) => RealFunction,
  low: number,
  high: number,
): UtilityFit {
  checkAnswers(answers);
  const lineAt = (parameter: number): Line => regress(family(parameter), answers);
  const errorAt = (parameter: number): number => attempt((trial) => lineAt(trial).error, parameter);
  const trials = trialsBetween(low, high);
  const errors = trials.map(errorAt);
  const spread = greatest(answers.scores) - least(answers.scores);
  const best = errors.reduce((at, error, k) => (error < errors[at] || Number.isNaN(errors[at]) ? k : at), 0);
  const [before, after] = [Math.max(best - 1, 0), Math.min(best + 1, trials.length - 1)];
  const refined = refineMinimum(errorAt, trials[before], trials[best], trials[after]);
  // Where no trial has a fit, this says why.
  const { error } = lineAt(refined);
  const fitsAsWell = (k: number): boolean => errors[k] - error <= 1e-13 * spread;
  const isEnd = (best === 0 || best === trials.length - 1) && fitsAsWell(best);
  const parameter = isEnd ? trials[best] : refined;
  const line = lineAt(parameter);
  checkRises(line, answers, spread);

  const rivals = trials.filter((_, k) => fitsAsWell(k));
  const [first, last] = [rivals[0], rivals[rivals.length - 1]];
  if (last - first > 1e-3 * Math.max(Math.abs(parameter), 1e-3 * (high - low))) {
    const tie = `${shown(first)} and ${shown(last)} fit equally well`;
    const message = `these scores do not settle the parameter, as ${tie}: score further outcomes, losses among them`;
    throw new DomainError("invalid-value", message, "scores");
  }
  const edge = [before, after].find((k) => Number.isNaN(errors[k]));
  if (edge !== undefined) {
    const near = shown(Math.abs(trials[edge]) < 1e-9 * (high - low) ? 0 : trials[edge]);
    const message = `the fit improves towards a parameter of ${near}, where the family cannot be fitted`;
    throw new DomainError("no-root", `${message}: change \`between\` or the family`, "between");
  }
  const end = `the best fit lies at the ${best === 0 ? "lower" : "upper"} end of \`between\`, ${shown(parameter)}`;
  const caveat = { code: "fit-at-bound", message: `${end}, so a better one may lie beyond it`, subject: "between" };
  return { ...line, parameter, caveats: isEnd ? [caveat] : [] };
}
