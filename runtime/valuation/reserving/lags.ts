import { type Label, plainLabel } from "./calendar.ts";

/** A count with whatever words it carried: `3`, `12 months`, `Dev 0`. */
export interface Lag {
  readonly count: number;
  /** The months in its unit, where the words name one. */
  readonly unit?: number;
}

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(?:m|mos?|mths?|months?|monate?n?|mois|mes|meses|mes[ei]|maand(?:en)?)$/, 1],
  [/^(?:d?q|qtrs?|quarters?|quartale?|trimestres?)$/, 3],
  [/^(?:d?y|yrs?|years?|jahre?n?|ans?|années?|años?|ann[oi]|jaar)$/, 12],
  [/^(?:weeks?|wks?)$/, 12 / 52],
  [/^(?:days?|tagen?|jours?)$/, 12 / 365],
];

export function readLag(label: Label): Lag | undefined {
  if (Number.isFinite(Number(label))) return { count: Number(label) };
  // `12-24` is a step between ages, and `120+` is several.
  const parts = /^(\D*?)(\d+(?:[.,]\d+)?)([^\d+]*)$/.exec(plainLabel(label));
  if (!parts) return undefined;
  const words = `${parts[1]} ${parts[3]}`.split(/\P{L}+/u);
  const unit = UNITS.find(([name]) => words.some((word) => name.test(word)))?.[1];
  return { count: Number(parts[2].replace(",", ".")), unit };
}

/** The largest step that reaches all of these whole numbers from the first; 0 where they are all the same. */
export function commonStep(figures: readonly number[]): number {
  let step = 0;
  for (const figure of figures) {
    let other = Math.abs(figure - figures[0]);
    while (other > 0) [step, other] = [other, step % other];
  }
  return step;
}

/** Whether most of the steps from the least figure to the greatest are there. */
export function isMostlyEven(figures: readonly number[], step: number): boolean {
  return new Set(figures).size > (0.75 * (greatest(figures) - least(figures))) / step + 1;
}

export function least(figures: readonly number[]): number {
  let low = Number.POSITIVE_INFINITY;
  for (let index = 0; index < figures.length; index++) if (figures[index] < low) low = figures[index];
  return low;
}

export function greatest(figures: readonly number[]): number {
  let high = Number.NEGATIVE_INFINITY;
  for (let index = 0; index < figures.length; index++) if (figures[index] > high) high = figures[index];
  return high;
}
