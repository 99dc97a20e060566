import { attempt } from "./attempt.ts";
import { spendSteps } from "./budget.ts";
import { DomainError } from "./domain-error.ts";
import { normalQuantile } from "./normal.ts";
import { type Integral, integrate, PIECE_TOLERANCE, type RealFunction } from "./quadrature.ts";

export interface TailIntegrand {
  /** What an error calls the integral: "the expected value". */
  readonly name: string;
  /** An error too small to pursue, such as the rounding in a user's function. */
  readonly negligible?: number;
  /** The variable of integration at a normal score, where it is not the score itself. It must not fall. */
  readonly at?: RealFunction;
  /** How many pieces each panel of the body starts in, so that a narrow feature is seen. */
  readonly pieces?: number;
  /** Where the integrand jumps, rising. */
  readonly breaks?: Float64Array;
  /** Whether two points will do between breaks that lie very close together. */
  readonly isSmoothBetween?: boolean;
  /** The share of the whole that a piece may be out by, where the integrand is itself approximate. */
  readonly tolerance?: number;
}

/** The share of the whole that a tail may hold and yet be left out, where it cannot be computed. */
const LOST_TAIL = 2e-9;
const BODY = [1, 2, 3, 4, 5, 6];
const INSET = 1e-9;
/** As a share of the panel. */
const CLOSE = 1e-3;
const FINE_BODY = 4;
let scores: readonly number[] | undefined;

/**
 * Where panels end, out to a probability of 1e-300. Past the body each holds e⁻²⁰ of the probability of the one before,
 * so that a power tail gives a geometric series.
 */
function panelScores(): readonly number[] {
  scores ??= [...BODY, ...Array.from({ length: 34 }, (_, k) => -normalQuantile(Math.exp(-28 - 20 * k)))];
  return scores;
}

/**
 * The integral of `f` over the whole line, from the middle outwards. Where the tails have ceased to matter it only
 * samples them, to see that they do not come back, and `f` may fail there. One that does not converge is an error.
 */
export function integrateOverTails(f: RealFunction, integrand: TailIntegrand): number {
  const walk = new OutwardWalk(f, integrand);
  return walk.side(1) + walk.side(-1);
}

class OutwardWalk {
  private readonly f: RealFunction;
  private readonly integrand: TailIntegrand;
  private readonly at: RealFunction;
  /** A first idea of the magnitude, so that a side that holds little of it is not refined for nothing. */
  private readonly roughMagnitude: number;
  private magnitude = 0;

  constructor(f: RealFunction, integrand: TailIntegrand) {
    this.f = f;
    this.integrand = integrand;
    this.at = integrand.at ?? ((score: number): number => score);
    const sample = (score: number): number =>
      Math.min(Math.abs(attempt(f, this.at(score))), Math.abs(attempt(f, this.at(score + 1)))) *
      (this.at(score + 1) - this.at(score));
    this.roughMagnitude = Math.max(sample(-2) || 0, sample(-1) || 0, sample(0) || 0, sample(1) || 0);
  }

  side(direction: number): number {
    const parts: number[] = [];
    let start = this.at(0);
    let atStart = this.f(start);
    let isSettled = false;
    for (const score of panelScores()) {
      const end = this.at(direction * score);
      if (!Number.isFinite(end)) break;
      const atEnd = attempt(this.f, end);
      const bound = Math.max(Math.abs(atStart), Math.abs(atEnd) || 0) * Math.abs(end - start);
      isSettled = parts.length >= BODY.length && bound <= this.allowed(PIECE_TOLERANCE);
      if (Number.isNaN(atEnd)) {
        const isVanishing = isSettled && this.magnitude > 0;
        return total(parts) + (isVanishing ? 0 : (this.geometricRest(parts) ?? this.upToFailure(start, end, parts)));
      }
      parts.push(isSettled ? 0 : this.panel(start, end, score <= FINE_BODY ? this.integrand.pieces : 1));
      start = end;
      atStart = atEnd;
    }
    if (isSettled) return total(parts);
    const rest = this.geometricRest(parts);
    if (rest === undefined) throw this.divergence(parts);
    return total(parts) + rest;
  }

  private allowed(share: number): number {
    const loosened = (share * (this.integrand.tolerance ?? PIECE_TOLERANCE)) / PIECE_TOLERANCE;
    return Math.max(this.integrand.negligible ?? 0, loosened * Math.max(this.magnitude, this.roughMagnitude));
  }

  private panel(start: number, end: number, pieces = 1): number {
    const { breaks, tolerance } = this.integrand;
    if (breaks?.length) return this.betweenBreaks(Math.min(start, end), Math.max(start, end), breaks);
    const edge = (index: number): number => (index === pieces ? end : start + ((end - start) * index) / pieces);
    let sum = 0;
    for (let index = 0; index < pieces && start !== end; index++) {
      const { value, magnitude } = integrate(
        this.f,
        edge(index),
        edge(index + 1),
        this.allowed(PIECE_TOLERANCE),
        tolerance,
      );
      this.magnitude += magnitude;
      sum += value;
    }
    return sum;
  }

  /** Each stretch is sampled from just inside its ends, so that the jumps there are never met. */
  private betweenBreaks(start: number, end: number, breaks: Float64Array): number {
    spendSteps(breaks.length / 8);
    let sum = 0;
    let from = start;
    for (const to of [...breaks.filter((at) => at > start && at < end), end]) {
      if (to === from) continue;
      const [low, high] = [from + INSET * (to - from), to - INSET * (to - from)];
      const inside = (x: number): number => this.f(Math.min(Math.max(x, low), high));
      const isClose = this.integrand.isSmoothBetween && to - from < CLOSE * (end - start);
      const { value, magnitude } = isClose
        ? byTwoPoints(this.f, from, to)
        : integrate(inside, from, to, this.allowed(PIECE_TOLERANCE), this.integrand.tolerance);
      this.magnitude += magnitude;
      sum += value;
      from = to;
    }
    return sum;
  }

  /** The sum of the panels not reached, where the last ones fall so regularly that it is certain. */
  private geometricRest(parts: readonly number[]): number | undefined {
    if (parts.length < BODY.length + 4) return undefined;
    const [first, second, third] = parts.slice(-3);
    const ratio = third / second;
    if (!(ratio > 0 && ratio < 0.999)) return undefined;
    const rest = (third * ratio) / (1 - ratio);
    const doubt = Math.abs((third * (ratio - second / first)) / (1 - ratio) ** 3);
    return doubt <= this.allowed(LOST_TAIL) ? rest : undefined;
  }

  /** The integral as far as `f` has a value, provided that what lies beyond is too light to matter. */
  private upToFailure(start: number, end: number, parts: readonly number[]): number {
    let good = start;
    let bad = end;
    for (let count = 0; count < 12; count++) {
      const middle = (good + bad) / 2;
      if (Number.isNaN(attempt(this.f, middle))) bad = middle;
      else good = middle;
    }
    const value = this.panel(start, good);
    const before = good - (end - start) / 4;
    const last = Math.abs(this.f(good));
    const decay = Math.log(Math.abs(attempt(this.f, before)) / last) / Math.abs(good - before);
    const isFar = parts.length >= BODY.length;
    if (last === 0 ? isFar : decay > 0 && last / decay <= this.allowed(LOST_TAIL)) return value;
    // Nearer in, or where it is dying away, the function's own complaint is the cause.
    if (parts.length <= BODY.length || decay > 1) this.f(bad);
    throw this.divergence(parts);
  }

  private divergence(parts: readonly number[]): DomainError {
    const { name } = this.integrand;
    const [before, last] = parts.slice(-2);
    if (parts.length < BODY.length + 3)
      return new DomainError("not-finite", `${name} is infinite, or too large to compute`);
    return Math.abs(last) < 0.999 * Math.abs(before)
      ? new DomainError("not-accurate", `${name} rests on outcomes too far into the tail to be computed accurately`)
      : new DomainError(
          "does-not-exist",
          `${name} does not exist: it is still growing at the furthest outcomes that can be computed, so the tail is too heavy for it`,
        );
  }
}

/** Gauss's rule. */
function byTwoPoints(f: RealFunction, from: number, to: number): Integral {
  spendSteps(2);
  const [middle, offset] = [(from + to) / 2, (to - from) / Math.sqrt(12)];
  const value = ((to - from) * (f(middle - offset) + f(middle + offset))) / 2;
  return { value, magnitude: Math.abs(value) };
}

function total(parts: readonly number[]): number {
  return parts.reduce((sum, part) => sum + part, 0);
}
