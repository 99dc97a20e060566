import { areCaveatsHeard, raiseCaveat, withoutCaveats } from "../numerics/caveats.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { significant } from "../numerics/significant.ts";
import type { Approximation, Distribution } from "./distribution.ts";

/** What is promised of a figure that rests on a grid. */
export interface Standard {
  /** As a message names the figure: "the quantile". */
  readonly name: string;
  readonly within: number;
  /** A figure that may pass through 0 is judged as if it were at least this large. */
  readonly least?: (d: Distribution) => number;
  readonly ofMargin?: boolean;
}

export const MARGIN: Standard = { name: "the margin", within: 1e-3, least: (d) => 0.01 * bodyWidth(d), ofMargin: true };

export function amountStandard(name: string): Standard {
  return { name, within: 1e-4, least: (d) => (d.min < 0 && d.max > 0 ? bodyWidth(d) : 0) };
}

function bodyWidth(d: Distribution): number {
  return d.quantile(0.75) - d.quantile(0.25);
}

/** The measure of `d`, with a caveat where the same measure on a coarser grid differs by more than is promised. */
export function checked(d: Distribution, standard: Standard, measure: (d: Distribution) => number): number {
  const figure = withoutCaveats(() => measure(d));
  const coarser = Number.isFinite(figure) && areCaveatsHeard() ? d.coarser?.() : undefined;
  if (!coarser) return figure;
  let error = Infinity;
  try {
    error = Math.abs(withoutCaveats(() => measure(coarser)) - figure);
  } catch (failure) {
    if (!(failure instanceof DomainError)) throw failure;
  }
  if (error <= standard.within * Math.abs(figure)) return figure;
  warnUnlessWithin(error / Math.max(Math.abs(figure), standard.least?.(d) ?? 0), standard);
  return figure;
}

export function warnUnlessWithin(error: number, { name, within, ofMargin }: Standard): void {
  if (error <= within) return;
  const percent = (share: number): string => `${significant(100 * share, 2)}%`;
  const reached = error < 0.5 ? `is accurate to only about ${percent(error)}` : "may be out by half or more";
  const message = `${name} ${reached}, not the usual ${percent(within)}: it rests on a far tail or on fine detail that the grid does not resolve`;
  raiseCaveat({ code: "accuracy", message, ofMargin });
}

export function worstApproximation(parts: readonly Distribution[]): Approximation | undefined {
  let worst: Approximation | undefined;
  for (const part of parts) {
    const own = part.approximation?.();
    if (own && !(worst && worst.relativeError >= own.relativeError)) worst = own;
  }
  return worst;
}
