import { DomainError } from "../../numerics/domain-error.ts";
import type { Label } from "./calendar.ts";
import { badLabel, type Entries, listFew, quoteLabel, wrongPeriod } from "./entries.ts";
import { commonStep, greatest, isMostlyEven, type Lag, least, readLag } from "./lags.ts";

/** A triangle's ages, counted in periods from 0. */
export interface Ages {
  /** Negative for an entry that comes before its origin. */
  ofEntry(entry: number): number;
  /** As a message names a cell: "at age 24", "in 2023". */
  name(origin: number, age: number): string;
  /** Whether they were bare counts, which might be of any period. */
  readonly areCounts: boolean;
}

/** The same for any entries that have these labels. */
export interface LagAges extends Omit<Ages, "ofEntry"> {
  readonly ofLabel: readonly number[];
}

/** Ages from lags, which count periods or months, from 0 or 1. */
export function agesFromLags(
  { developments, source, isWide }: Entries,
  periodsPerYear: number,
  mayHaveGaps: boolean,
): LagAges {
  const lags = developments.labels.map((label, index): Lag => {
    const lag = readLag(label);
    if (lag && lag.count >= 0) return lag;
    throw badLabel(developments, index, "is not an age; write ages like 0, 1, 12 months or the calendar period");
  });
  const period = 12 / periodsPerYear;
  // Lags such as 0.25 and 1.5 can only be years.
  const impliedUnit =
    lags.find((lag) => lag.unit)?.unit ?? (lags.every(({ count }) => Number.isInteger(count)) ? undefined : 12);
  const figures = lags.map(({ count, unit }, index) => {
    const months = count * (unit ?? impliedUnit ?? 1);
    if (Math.abs(months - Math.round(months)) < 0.05 && (unit ?? 1) >= 1) return Math.round(months);
    throw badLabel(developments, index, "is not an age in whole months, quarters or years");
  });
  const step = commonStep(figures);
  const areCounts = impliedUnit === undefined && step <= 1;
  const stride = areCounts ? 1 : period;
  if (!areCounts && step !== 0 && step !== period) {
    if (isEven(figures, step) || (12 % step === 0 && isMostlyEven(figures, step)))
      throw wrongPeriod(source, "ages are", step, periodsPerYear);
    throw unevenAges(source, developments.labels, figures);
  }
  if (!isEven(figures, stride) && (isWide || !mayHaveGaps)) throw unevenAges(source, developments.labels, figures);

  const first = least(figures);
  const ofLabel = figures.map((figure) => (figure - first) / stride);
  return {
    ofLabel,
    name(_, age): string {
      const label = developments.labels[ofLabel.indexOf(age)] ?? first + age * stride;
      return `at age ${/^\d/.test(String(label)) ? label : quoteLabel(label)}`;
    },
    areCounts,
  };
}

function isEven(figures: readonly number[], step: number): boolean {
  return new Set(figures).size === (greatest(figures) - least(figures)) / step + 1;
}

function unevenAges(source: string, labels: readonly Label[], figures: readonly number[]): DomainError {
  const sorted = [...new Set(figures)].sort((a, b) => a - b);
  const broken = sorted.findIndex((figure, index) => index > 1 && figure - sorted[index - 1] !== sorted[1] - sorted[0]);
  const shown = sorted.slice(Math.max(0, broken - 3), broken + 1);
  const names = listFew(shown.length, (index) => quoteLabel(labels[figures.indexOf(shown[index])]));
  return new DomainError(
    "bad-data",
    `${source}: the ages ${names} are not evenly spaced; a triangle needs every age, one period apart`,
  );
}
