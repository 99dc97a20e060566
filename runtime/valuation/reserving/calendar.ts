import { DomainError } from "../../numerics/domain-error.ts";

/** An origin or an age as a table gives it. */
export type Label = number | string;

/** A year, half, quarter, month or day. */
export interface CalendarPeriod {
  /** The month in which it starts, counted from January of year 0. */
  readonly month: number;
  readonly months: number;
  /** Only for a date. */
  readonly day?: number;
}

/** In English, German, French, Spanish, Italian, Dutch and Portuguese. Any start of a name will do. */
const MONTH_NAMES = [
  "january januar janvier enero gennaio januari janeiro",
  "february februar février fevrier febrero febbraio februari fevereiro",
  "march märz mrz mars marzo maart mrt março",
  "april avril abril aprile",
  "may mai mayo maggio mei maio",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august août aout agosto augustus",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember décembre decembre diciembre dicembre dezembro",
];
const MONTHS_IN: Readonly<Record<string, number>> = { h: 6, s: 6, q: 3, t: 3, k: 3, m: 1 };
const TIME_OF_DAY = /[t ]\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|utc|[+-]\d\d(?::?\d\d)?)?$/;
const NUMERIC_DATE = /^(\d{1,2})([-/.])(\d{1,2})\2(\d\d|\d{4})$/;
const SPLIT_YEAR = /^\D*(\d{4}) ?[-/] ?(\d\d|\d{4})$/;
/** Such a row gathers several origins, at several ages. */
export const EARLIER_YEARS = /prior|before|earlier|older|\bpre\b|\bvor\b|avant|\bto\b|\bbis\b|[<≤>≥]/i;

/** What the labels of one column, taken together, say about how each is to be read. */
interface Conventions {
  readonly dayFirst: boolean;
  /** `2011-12` is a financial year, not December. */
  readonly splitYears: boolean;
}

export function plainLabel(label: Label): string {
  if (typeof label === "number") return String(label);
  const text = label
    .slice(0, 80)
    .replace(/[！-～]+/g, (wide) => wide.normalize("NFKC"))
    .toLowerCase()
    .replace(/[‐-―]/g, "-")
    .replace(/\s+/g, " ");
  return text.replace(/ ?[*†]+$/, "").replace(TIME_OF_DAY, "");
}

/** Each label's period, or undefined where it is not one. */
export function readPeriods(labels: readonly Label[], dayFirst: boolean): (CalendarPeriod | undefined)[] {
  if (labels.every((label) => typeof label === "number" && Number.isInteger(label) && label < 10_000)) {
    return labels.map((year) => (Number(year) < 100 ? undefined : partOfYear(String(year), 12, 1)));
  }
  const texts = labels.map(plainLabel);
  const pairs = texts.map((text) => SPLIT_YEAR.exec(text)).filter((pair) => pair !== null);
  const splitYears = pairs.every(([, first, second]) => (Number(first) + 1) % 100 === Number(second) % 100);
  const known = new Map<string, CalendarPeriod | undefined>();
  return texts.map((text) => {
    if (!known.has(text)) known.set(text, readPeriod(text, { dayFirst, splitYears }));
    return known.get(text);
  });
}

/**
 * Whether `01/04/2024` is 1 April, from the dates that can be read only one way. Where each date stands for a whole
 * period, the part that is always 1 is the day.
 */
export function isDayFirst(labels: readonly Label[], standForPeriods: boolean, source: string): boolean {
  const dates = labels.map((label) => NUMERIC_DATE.exec(plainLabel(label))).filter((date) => date !== null);
  if (dates.some(([, first, mark]) => Number(first) > 12 || mark === ".")) return true;
  if (dates.some(([, , , second]) => Number(second) > 12)) return false;
  const doubtful = dates.find(([, first, , second]) => Number(first) !== Number(second));
  if (!doubtful) return true;
  if (standForPeriods && dates.every(([, first]) => Number(first) === 1)) return true;
  if (standForPeriods && dates.every(([, , , second]) => Number(second) === 1)) return false;
  throw new DomainError(
    "bad-data",
    `${source}: the date "${doubtful[0]}" can be read two ways; pass \`day_first: true\` or \`day_first: false\``,
  );
}

function readPeriod(text: string, { dayFirst, splitYears }: Conventions): CalendarPeriod | undefined {
  if (EARLIER_YEARS.test(text)) return undefined;
  const match = (pattern: RegExp): string[] | undefined => pattern.exec(text)?.slice(1);

  let parts = match(/^(\d{4})[-/.年](\d{1,2})[-/.月](\d{1,2})日?$/) ?? match(/^(\d{4})(\d\d)(\d\d)$/);
  if (parts) return date(parts[0], Number(parts[1]), parts[2]);
  parts = match(NUMERIC_DATE);
  if (parts) return date(parts[3], Number(parts[dayFirst ? 2 : 0]), parts[dayFirst ? 0 : 2]);
  parts = match(/^(\d{1,2})(?:st|nd|rd|th)?\.?[- ]?(\p{L}{3,})\.?,?[- ]?(\d\d|\d{4})$/u);
  if (parts && monthNamed(parts[1])) return date(parts[2], monthNamed(parts[1]), parts[0]);
  parts = match(/^(\p{L}{3,})\.? (\d{1,2})(?:st|nd|rd|th)?,? (\d{4})$/u);
  if (parts) return date(parts[2], monthNamed(parts[0]), parts[1]);

  parts = splitYears ? match(SPLIT_YEAR) : undefined;
  if (parts) return partOfYear(parts[0], 12, 1);
  parts = match(/^(?:\p{L}+ ?)?(\d{4}|\d\d)[-/ _.]?([hsqtkm])(?:tr)? ?(\d{1,2})$/u);
  if (parts) return partOfYear(parts[0], MONTHS_IN[parts[1]], Number(parts[2]));
  parts = match(/^([hsqtk])(\d)[-/ _.']*(\d\d|\d{4})$/);
  if (parts) return partOfYear(parts[2], MONTHS_IN[parts[0]], Number(parts[1]));
  parts = match(/^(\d)([hsqt])[-/ ']?(\d\d|\d{4})$/);
  if (parts) return partOfYear(parts[2], MONTHS_IN[parts[1]], Number(parts[0]));
  parts =
    match(/^(\d{4})[-/年](\d{1,2})月?$/) ?? match(/^(\d{4})(\d\d)$/) ?? match(/^(\d{1,2})[-/.](\d{4})$/)?.reverse();
  if (parts) return partOfYear(parts[0], 1, Number(parts[1]));
  parts = match(/^(\p{L}{3,})\.?[-/ ']*(\d\d|\d{4})$/u) ?? match(/^(\d{4})[- ](\p{L}{3,})$/u)?.reverse();
  if (parts && monthNamed(parts[0])) return partOfYear(parts[1], 1, monthNamed(parts[0]));
  parts = match(/^((?:19|20)\d\d)([1-4])$/);
  if (parts) return partOfYear(parts[0], 3, Number(parts[1]));
  parts = match(/^[\p{L} ._-]*(\d{4})(?:年度?)?$/u);
  return parts && partOfYear(parts[0], 12, 1);
}

/** From 1, or 0 where it is no month's name. */
function monthNamed(name: string): number {
  return MONTH_NAMES.findIndex((names) => ` ${names}`.includes(` ${name}`)) + 1;
}

function partOfYear(digits: string, months: number, part: number): CalendarPeriod | undefined {
  // Two digits run from 1970 to 2069, as in POSIX.
  const year = digits.length === 2 ? ((Number(digits) + 30) % 100) + 1970 : Number(digits);
  if (year < 1800 || year > 2300 || part < 1 || part * months > 12) return undefined;
  return { month: 12 * year + (part - 1) * months, months };
}

function date(year: string, month: number, dayDigits: string): CalendarPeriod | undefined {
  const period = partOfYear(year, 1, month);
  const day = Number(dayDigits);
  return period && day >= 1 && day <= daysIn(period.month) ? { ...period, day } : undefined;
}

export function daysIn(month: number): number {
  return new Date(Date.UTC(Math.floor(month / 12), (month % 12) + 1, 0)).getUTCDate();
}

export function lastMonthOf({ month, months }: CalendarPeriod): number {
  return month + months - 1;
}

/** 2024, "2024H2", "2024Q3" or "2024-07". */
export function periodLabel(month: number, months: number): Label {
  const year = Math.floor(month / 12);
  const part = Math.floor((month % 12) / months) + 1;
  if (months === 12) return year;
  if (months === 6 || months === 3) return `${year}${months === 6 ? "H" : "Q"}${part}`;
  return `${year}-${String((month % 12) + 1).padStart(2, "0")}`;
}
