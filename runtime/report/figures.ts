import { significant } from "../numerics/significant.ts";
import type { Entry, Figure, Phrase } from "./document.ts";

/** A figure before it has a style. */
export interface Addressed {
  readonly number: number | null;
  readonly address: string;
}

export type Show = (reading: Addressed) => Figure;

// Digits are grouped by hand: the first use of `Intl` costs a tenth of a whole run.
function grouped(digits: string): string {
  const text = /^-?\d{0,3}(\.|$)/.test(digits)
    ? digits
    : digits.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
  return /^-[0.]*$/.test(text) ? text.slice(1) : text;
}

function leadingPower(figure: number): number {
  return Math.floor(Math.log10(Math.abs(figure)));
}

export function fixed(decimals: number): Show {
  return ({ number, address }) => ({ value: number, address, style: "amount", decimals });
}

/** One rounding for amounts that stand together: three digits of the smallest that matters, four of the largest. */
export function amountsLike(...figures: (number | null)[]): Show {
  const sizes = figures.map((figure) => Math.abs(figure ?? 0));
  const largest = Math.max(0, ...sizes);
  const smallest = Math.min(...sizes.filter((size) => size > 1e-6 * largest));
  const needed = largest === 0 ? 0 : Math.max(3 - leadingPower(largest), 2 - leadingPower(smallest));
  return fixed(needed <= 0 ? 0 : Math.min(Math.max(needed, 2), 20));
}

export function largestOf(readings: readonly Addressed[]): number {
  return readings.reduce((most, { number }) => Math.max(most, Math.abs(number ?? 0)), 0);
}

/** With more decimals close to 0 or 100%, so that 99.96% is never shown as certainty. */
export function percent({ number, address }: Addressed): Figure {
  const gap = 100 * Math.min(Math.abs(number ?? 0), Math.abs(1 - (number ?? 0)));
  const decimals = gap < 1e-7 || gap >= 0.095 ? 1 : Math.min(1 - leadingPower(gap * 1.000001), 8);
  return { value: number, address, style: "percent", decimals };
}

/** A yearly rate, to the basis point. */
export function rate({ number, address }: Addressed): Figure {
  return { value: number, address, style: "percent", decimals: 2 };
}

/** A percentage with as many decimals as it needs, up to four. */
export function plainRate({ number, address }: Addressed): Figure {
  const decimals = (100 * (number ?? 0)).toFixed(4).replace(/^-?\d+\.|0+$/g, "").length;
  return { value: number, address, style: "percent", decimals };
}

export function plain({ number, address }: Addressed): Figure {
  return { value: number, address, style: "plain", decimals: 0 };
}

/** A number of unknown meaning: six significant digits, and all of its whole part. */
export function plainNumber(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e18 || (size > 0 && size < 1e-6)) return significant(value, 6).toExponential();
  return grouped(String(size >= 1e5 ? Math.round(value) : significant(value, 6)));
}

export const ABSENT = "–";

export function isFigure(entry: Entry): entry is Figure {
  return typeof entry === "object" && "style" in entry;
}

export function asPhrase(entry: Entry): Phrase {
  return typeof entry === "string" || isFigure(entry) ? [entry] : entry;
}

export function entryText(entry: Entry): string {
  if (typeof entry === "string") return entry;
  if (!isFigure(entry)) return entry.map(entryText).join("");
  const { value, style, decimals, isSigned } = entry;
  if (value === null) return ABSENT;
  const scaled = style === "percent" ? 100 * value : value;
  if (style === "plain" || Math.abs(scaled) >= 1e18) return plainNumber(value);
  const digits = grouped(scaled.toFixed(decimals));
  return (isSigned && value > 0 && /[1-9]/.test(digits) ? "+" : "") + digits + (style === "percent" ? "%" : "");
}

export function counted(count: number, noun: string): string {
  return `${plainNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}
