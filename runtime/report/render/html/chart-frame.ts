import type { ScaleLinear } from "d3-scale";
import { plainNumber } from "../../figures.ts";
import { escaped } from "./markup.ts";

export const WIDTH = 560;

export type Scale = ScaleLinear<number, number>;

/** A coordinate, to the tenth of a point. */
function at(coordinate: number): number {
  return Math.round(10 * coordinate) / 10;
}

export function svg(height: number, description: string, elements: readonly string[]): string {
  return `<svg viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${escaped(description)}">${elements.join("")}</svg>`;
}

export function line(style: string, x1: number, y1: number, x2: number, y2: number): string {
  return `<path class="${style}" d="M${at(x1)} ${at(y1)}L${at(x2)} ${at(y2)}"/>`;
}

export function box(style: string, x1: number, y1: number, x2: number, y2: number): string {
  return `<path class="${style}" d="M${at(x1)} ${at(y1)}H${at(x2)}V${at(y2)}H${at(x1)}Z"/>`;
}

/** `content` is markup. */
export function label(style: string, x: number, y: number, content: string): string {
  return `<text class="${style}" x="${at(x)}" y="${at(y)}">${content}</text>`;
}

/** Round values along a scale, with their labels; in millions or billions where that is shorter. */
export function ticksOf(scale: Scale, count: number): [number, string][] {
  const ticks = scale.ticks(count);
  const step = ticks.length > 1 ? ticks[1] - ticks[0] : 0;
  const [unit, suffix] =
    step >= 1e8 ? [1e9, "bn"] : step >= 1e5 && Math.abs(scale.domain()[1]) >= 1e6 ? [1e6, "m"] : [1, ""];
  return ticks.map((tick) => [tick, tick === 0 ? "0" : plainNumber(tick / unit) + suffix]);
}
