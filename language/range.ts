import type { Finding } from "./diagnostic.ts";
import type { Range } from "./signature.ts";
import { listed } from "./wording.ts";

function isWithin({ above, atLeast, below, atMost, whole }: Range, value: number): boolean {
  return (
    (above === undefined || value > above) &&
    (atLeast === undefined || value >= atLeast) &&
    (below === undefined || value < below) &&
    (atMost === undefined || value <= atMost) &&
    (!whole || Number.isInteger(value))
  );
}

function isPlausible(range: Range, value: number): boolean {
  return Math.abs(value) < (range.percent?.implausibleFrom ?? Number.POSITIVE_INFINITY);
}

function figure(value: number): string {
  const digits = String(Number(value.toPrecision(15)));
  return digits.replace(/^-?\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

function percentage(value: number): string {
  return Number.isFinite(value * 100) ? `${figure(value * 100)}%` : figure(value);
}

/** "above 0% and below 100%". */
function describeRange(range: Range): string {
  const show = range.percent ? percentage : figure;
  const bounds = [
    range.above === undefined ? "" : `above ${show(range.above)}`,
    range.atLeast === undefined ? "" : `at least ${show(range.atLeast)}`,
    range.below === undefined ? "" : `below ${show(range.below)}`,
    range.atMost === undefined ? "" : `at most ${show(range.atMost)}`,
  ].filter(Boolean);
  return [range.whole ? "a whole number" : "", listed(bounds, "and")].filter(Boolean).join(", ");
}

/**
 * Whether a figure is out of range or implausible; `replacement` is what was likely meant.
 * `written` is the figure's source text, where known: one that ends in `%` or `bp` has not lost its sign.
 */
export function checkRange(
  name: string,
  range: Range,
  value: number,
  written = "",
): (Finding & { replacement?: string }) | undefined {
  const lawful = isWithin(range, value);
  if (lawful && isPlausible(range, value)) return undefined;
  const { percent } = range;
  if (percent && !/(%|\dbp)[\s)]*$/.test(written)) {
    const mendable = Math.abs(value) >= 1 && isWithin(range, value / 100);
    if (lawful || mendable) {
      const replacement = `${Number(value.toPrecision(15))}%`;
      return {
        severity: lawful ? "warning" : "error",
        code: "implausible-rate",
        message: `${percent.noun} of ${figure(value)} means ${percentage(value)}`,
        hint: `did you mean ${replacement}?`,
        replacement,
      };
    }
  }
  if (lawful) return undefined;
  const shown = percent ? percentage(value) : figure(value);
  return {
    severity: "error",
    code: "out-of-range",
    message: `\`${name}\` must be ${describeRange(range)}, but this is ${shown}`,
  };
}
