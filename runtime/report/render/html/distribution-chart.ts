import { scaleLinear } from "d3-scale";
import { area } from "d3-shape";
import type { DistributionChart } from "../../document.ts";
import { entryText } from "../../figures.ts";
import { box, label, line, type Scale, svg, ticksOf, WIDTH } from "./chart-frame.ts";
import { figureElement } from "./markup.ts";

const HEIGHT = 190;
const TOP = 34;
const FLOOR = HEIGHT - 24;

type Point = readonly [number, number];

function heightAt(points: readonly Point[], outcome: number): number {
  const next = points.findIndex(([x]) => x >= outcome);
  if (next <= 0) return points[next === 0 ? 0 : points.length - 1][1];
  const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
  return y0 + ((y1 - y0) * (outcome - x0)) / (x1 - x0);
}

/** The outcomes up to `covered` are shaded. */
function shape({ points, atoms }: DistributionChart, covered: number, x: Scale, y: Scale): string[] {
  if (atoms) {
    return points.map(([outcome, chance]) =>
      box(x(outcome) <= x(covered) + 0.01 ? "first" : "beyond", x(outcome) - 2.5, y(chance), x(outcome) + 2.5, FLOOR),
    );
  }
  const outline = area<Point>(
    ([outcome]) => x(outcome),
    FLOOR,
    ([, height]) => y(height),
  ).digits(1);
  const edge: Point = [covered, heightAt(points, covered)];
  const inside = [...points.filter(([outcome]) => outcome < covered), edge];
  const beyond = [edge, ...points.filter(([outcome]) => outcome > covered)];
  return [`<path class="covered" d="${outline(inside)}"/>`, `<path class="beyond" d="${outline(beyond)}"/>`];
}

export function distributionChart(chart: DistributionChart): string {
  const { range, points, bestEstimate, margin, confidence } = chart;
  const x = scaleLinear(range, [16, WIDTH - 16]);
  const y = scaleLinear([0, Math.max(...points.map(([, height]) => height)) || 1], [FLOOR, TOP + 4]);
  const covered = (bestEstimate.value ?? 0) + (margin.value ?? 0);
  const [from, to] = [x(bestEstimate.value ?? 0), x(covered)];
  const labels = [
    ["", `Best estimate ${figureElement("tspan", bestEstimate)}`],
    ["accent", `Risk margin ${figureElement("tspan", margin)}`],
  ];
  const [left, right] = from <= to ? labels : labels.toReversed();
  // The two labels stand either side of the margin, and slide together to stay inside the picture.
  const leftEnd = Math.min(Math.max(Math.min(from, to) - 5, 150), WIDTH - 160);
  const rightStart = Math.min(Math.max(Math.max(from, to) + 5, leftEnd + 10), WIDTH - 150);
  const picture = svg(HEIGHT, `The distribution, with a margin of ${entryText(margin)} above the best estimate`, [
    ...shape(chart, covered, x, y),
    box("second", from, TOP - 12, to, TOP - 7),
    line("mark", from, TOP - 12, from, FLOOR),
    line("mark accent", to, TOP - 12, to, FLOOR),
    label(`end bold ${left[0]}`, leftEnd, TOP - 18, left[1]),
    label(`bold ${right[0]}`, rightStart, TOP - 18, right[1]),
    line("axis", 0, FLOOR, WIDTH, FLOOR),
    ...ticksOf(x, 5).flatMap(([tick, text]) => [
      line("axis", x(tick), FLOOR, x(tick), FLOOR + 4),
      label("middle faint", x(tick), FLOOR + 17, text),
    ]),
  ]);
  const caption = `The best estimate plus the margin covers the outcomes in blue: a probability of ${figureElement("span", confidence)}.`;
  return `<figure>${picture}<figcaption>${caption}</figcaption></figure>`;
}
