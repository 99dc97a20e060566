import { scaleLinear } from "d3-scale";
import type { TornadoChart } from "../../document.ts";
import { shortened } from "../../sections/in-brief.ts";
import { box, label, line, svg, WIDTH } from "./chart-frame.ts";
import { escaped, figureElement } from "./markup.ts";

const ROW = 24;
const LABELS = 150;
const ROOM_FOR_FIGURE = 76;

/** The largest movement stands on top. */
export function tornadoChart({ bars, title = "" }: TornadoChart): string {
  const size = ({ change }: TornadoChart["bars"][number]): number => Math.abs(change.value ?? 0);
  const ranked = bars.toSorted((a, b) => size(b) - size(a));
  const reach = size(ranked[0]) || 1;
  const x = scaleLinear([-reach, reach], [LABELS + ROOM_FOR_FIGURE, WIDTH - ROOM_FOR_FIGURE]);
  const rows = ranked.flatMap(({ label: name, change }, index) => {
    const top = 4 + index * ROW;
    const value = change.value ?? 0;
    return [
      label("", 0, top + 14, escaped(shortened(name, 24))),
      box(value < 0 ? "first" : "second", x(0), top + 2, x(value), top + ROW - 4),
      label(value < 0 ? "end" : "", x(value) + (value < 0 ? -5 : 5), top + 14, figureElement("tspan", change)),
    ];
  });
  const height = 8 + ranked.length * ROW;
  return `<figure>${svg(height, title, [...rows, line("axis", x(0), 0, x(0), height)])}</figure>`;
}
