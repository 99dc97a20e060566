import type { Evaluation } from "../../evaluate/evaluation.ts";
import { follow, rootOfAddress } from "../address.ts";
import type { Figure } from "../document.ts";
import { ABSENT, entryText } from "../figures.ts";
import type { Reading } from "../reading.ts";
import { approximationOf } from "../sections/distribution.ts";

/** What a grid's margins are promised to; a simulation's are within a few standard errors. */
const GRID_ACCURACY = 1e-3;
const STANDARD_ERRORS = 6;
const EXACT = 1e-8;

export interface Mismatch {
  readonly address: string;
  readonly shown: string;
  /** In the same style. Absent where the sources give no such figure. */
  readonly recomputed?: string;
  /** It differs by no more than the accuracy that is stated for an approximated figure. */
  readonly isWithinAccuracy: boolean;
}

interface Printed {
  readonly value: number;
  /** Half a unit of its last digit. */
  readonly rounding: number;
  readonly style: Figure["style"];
  readonly decimals: number;
}

function readPrinted(text: string): Printed | undefined {
  const [, digits, fraction = "", exponent, percent] = /^([+-]?\d[\d,]*(?:\.(\d+))?)(e[+-]\d+)?(%?)$/.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const scale = Number(`1${exponent ?? ""}`) * (percent ? 0.01 : 1);
  const decimals = Math.min(fraction.length, 100);
  const style = percent ? "percent" : exponent ? "plain" : "amount";
  return {
    value: Number(digits.replaceAll(",", "") + (exponent ?? "")) * (percent ? 0.01 : 1),
    rounding: 0.5 * 10 ** -decimals * scale,
    style,
    decimals,
  };
}

/** How far another release may differ from this one, from the innermost approximated block on the way to the figure. */
function accuracyAlong(trail: readonly Reading[], figure: number, isShare: boolean): number {
  const block = trail.findLast((reading) => reading.names.includes("present_value"));
  if (!block || !approximationOf(block)) return EXACT * Math.abs(figure);
  const margin = Math.abs(block.at("margin").number ?? 0);
  const relative = Math.max(
    GRID_ACCURACY,
    (STANDARD_ERRORS * (block.at("standard_error").number ?? 0)) / (margin || 1),
  );
  return relative * (isShare ? Math.abs(figure) : Math.max(Math.abs(figure), margin));
}

function mismatchOf(trail: readonly Reading[] | undefined, address: string, shown: string): Mismatch | undefined {
  const value = trail?.[trail.length - 1].number ?? null;
  const printed = readPrinted(shown);
  if (value === null || !trail)
    return trail && shown === ABSENT ? undefined : { address, shown, isWithinAccuracy: false };
  const { style = "plain", decimals = 0 } = printed ?? {};
  const gap = printed ? Math.abs(printed.value - value) - printed.rounding : Number.POSITIVE_INFINITY;
  if (gap <= 1e-12 * Math.abs(value)) return undefined;
  const isWithinAccuracy = gap <= accuracyAlong(trail, value, style === "percent" || address.includes(".implied."));
  return { address, shown, recomputed: entryText({ value, address, style, decimals }), isWithinAccuracy };
}

/** The shown figures that the evaluation does not give, to the digits shown. */
export function mismatchesIn(
  figures: readonly (readonly [address: string, shown: string])[],
  evaluation: Evaluation,
): Mismatch[] {
  const distinct = new Map(figures.map((figure) => [figure.join("\n"), figure]));
  return [...distinct.values()].flatMap(([address, shown]) => {
    const declaration = evaluation.program.entry.declarations.get(rootOfAddress(address));
    const found =
      declaration &&
      evaluation.inspect(declaration, (value) => mismatchOf(follow(value, address), address, shown) ?? []);
    return found ?? { address, shown, isWithinAccuracy: false };
  });
}
