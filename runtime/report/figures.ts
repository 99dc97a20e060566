import type { Entry, Figure } from "./document.ts";

// Digits are grouped by hand: the first use of `Intl` costs a tenth of a whole run.

function grouped(digits: string): string {
  const text = digits.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
  return /^-[0.]*$/.test(text) ? text.slice(1) : text;
}

function leadingPower(figure: number): number {
  return Math.floor(Math.log10(Math.abs(figure)));
}

/** One rounding for amounts that stand together: three digits of the smallest that matters, four of the largest. */
export function amountsLike(...figures: (number | null)[]): (value: number | null) => Figure {
  const sizes = figures.map((figure) => Math.abs(figure ?? 0));
  const largest = Math.max(0, ...sizes);
  const smallest = Math.min(...sizes.filter((size) => size > 1e-6 * largest));
  const needed = largest === 0 ? 0 : Math.max(3 - leadingPower(largest), 2 - leadingPower(smallest));
  const decimals = needed <= 0 ? 0 : Math.min(Math.max(needed, 2), 20);
  return (value) => ({ value, style: "amount", decimals });
}

export function fixed(value: number | null, decimals: number): Figure {
  return { value, style: "amount", decimals };
}

/** With more decimals close to 0 or 100%, so that 99.96% is never shown as certainty. */
export function percent(value: number | null, least = 1): Figure {
  const gap = 100 * Math.min(Math.abs(value ?? 0), Math.abs(1 - (value ?? 0)));
  const decimals =
    gap < 1e-7 ? least : Math.max(least, Math.min(-leadingPower(gap * 1.000001) + (gap < 0.095 ? 1 : 0), 8));
  return { value, style: "percent", decimals };
}

/** A number of unknown meaning: six significant digits, and all of its whole part. */
export function plainNumber(value: number): string {
  if (!Number.isFinite(value)) return "none";
  const size = Math.abs(value);
  if (size >= 1e18 || (size > 0 && size < 1e-6)) return Number(value.toPrecision(6)).toExponential();
  return grouped(String(size >= 1e5 ? Math.round(value) : Number(value.toPrecision(6))));
}

export function entryText(entry: Entry): string {
  if (typeof entry === "string") return entry;
  const { value, style, decimals } = entry;
  if (value === null) return "–";
  const scaled = style === "percent" ? 100 * value : value;
  if (Math.abs(scaled) >= 1e18) return plainNumber(value);
  return grouped(scaled.toFixed(decimals)) + (style === "percent" ? "%" : "");
}

export function counted(count: number, noun: string): string {
  return `${plainNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}
