import { type CalendarPeriod, daysIn, EARLIER_YEARS, type Label, periodLabel } from "./calendar.ts";
import { type Axis, badLabel } from "./entries.ts";
import { commonStep, greatest, least, readLag } from "./lags.ts";

/** A triangle's origins, oldest first. */
export interface Origins {
  readonly labels: readonly Label[];
  /** For each label of the axis, its origin. */
  readonly ofLabel: readonly number[];
  /** The month in which each starts, for origins on the calendar. */
  readonly months?: readonly number[];
  /** Each one's number, for origins that are counted: 1, 2, 3. */
  readonly counts?: readonly number[];
}

const SPELLINGS = "write origins like 2024, 2024Q3, 2024-07 or 2024-07-31";

/** The origins' periods, or undefined where none is on the calendar. A mixture is an error. */
export function calendarOrigins(
  axis: Axis,
  periods: readonly (CalendarPeriod | undefined)[],
): CalendarPeriod[] | undefined {
  const earlier = axis.labels.findIndex((label) => typeof label === "string" && EARLIER_YEARS.test(label));
  if (earlier >= 0) {
    throw badLabel(
      axis,
      earlier,
      "gathers several origins, which are not at one age; reserve for it apart from the triangle",
    );
  }
  const known = periods.filter((period) => period !== undefined);
  if (known.length === 0) return undefined;
  if (known.length < periods.length) throw badLabel(axis, periods.indexOf(undefined), `is not an origin; ${SPELLINGS}`);
  const odd = known.findIndex((period) => period.months !== known[0].months);
  if (odd >= 0) throw badLabel(axis, odd, `is not a period of the same length as the origin ${axis.labels[0]}`);
  return known;
}

/** The months from one origin to the next; 0 for dates that fall anywhere, as accidents do. */
export function originSpacing(periods: readonly CalendarPeriod[]): number {
  const [first] = periods;
  if (first.day === undefined && first.months > 1) return first.months;
  const isRegular =
    periods.every(({ day }) => day === first.day) || periods.every(({ day, month }) => day === daysIn(month));
  return isRegular ? commonStep(periods.map(({ month }) => month)) || 12 : 0;
}

/** Each origin as it is given or, with `gatherInto`, those of each period of so many months as one. */
export function originsOnCalendar(axis: Axis, periods: readonly CalendarPeriod[], gatherInto?: number): Origins {
  const starts = periods.map(({ month }) => (gatherInto ? month - (month % gatherInto) : month));
  const { labels, ofLabel, keys } = inOrder(axis, starts);
  return { labels: gatherInto ? keys.map((month) => periodLabel(month, gatherInto)) : labels, ofLabel, months: keys };
}

/** Origins that are counted go in that order, and names in the order given. */
export function originsOffCalendar(axis: Axis): Origins {
  const counts = axis.labels.map((label) => readLag(label)?.count);
  const known = counts.filter((count) => count !== undefined);
  if (known.length < counts.length && known.length > counts.length / 2) {
    throw badLabel(axis, counts.indexOf(undefined), "is not an origin like the others");
  }
  rejectAmounts(axis);
  const areCounted = known.length === counts.length && new Set(known).size === known.length;
  const { labels, ofLabel, keys } = inOrder(axis, areCounted ? known : counts.map((_, index) => index));
  return {
    labels,
    ofLabel,
    counts:
      areCounted && keys.every(Number.isInteger) && keys[keys.length - 1] - keys[0] === keys.length - 1
        ? keys
        : undefined,
  };
}

/** Numbers that are neither years nor a count are amounts, in the wrong column. */
function rejectAmounts(axis: Axis): void {
  const numbers = axis.labels.filter((label) => typeof label === "number");
  // 2024.1 and 2024.07 are a year and its part.
  if (numbers.every((figure) => figure > 1800 && figure < 2300 && !Number.isInteger(figure))) return;
  if (numbers.every(Number.isInteger) && greatest(numbers) - least(numbers) < 2 * numbers.length + 10) return;
  throw badLabel(axis, axis.labels.indexOf(greatest(numbers)), `is not an origin; ${SPELLINGS}`);
}

function inOrder(axis: Axis, keyOfLabel: readonly number[]): { labels: Label[]; ofLabel: number[]; keys: number[] } {
  const keys = [...new Set(keyOfLabel)].sort((a, b) => a - b);
  const indexes = new Map(keys.map((key, index) => [key, index]));
  const ofLabel = keyOfLabel.map((key) => indexes.get(key) as number);
  const labels = new Array<Label>(keys.length);
  ofLabel.forEach((origin, label) => {
    labels[origin] ??= axis.labels[label];
  });
  return { labels, ofLabel, keys };
}
