import { scaleLinear } from "d3-scale";
import { area, line as polyline } from "d3-shape";
import type { YearlyChart } from "../../document.ts";
import { plainNumber } from "../../figures.ts";
import { box, label, line, svg, ticksOf, WIDTH } from "./chart-frame.ts";
import { escaped } from "./markup.ts";

const HEIGHT = 170;
const FLOOR = HEIGHT - 22;
const LEFT = 58;
const BAR_STYLES = ["first", "second"];
const LINE_STYLES = ["trace", "trace accent"];

interface Bar {
  readonly year: number;
  readonly style: string;
  readonly from: number;
  readonly to: number;
}

function stacked({ series }: YearlyChart): Bar[] {
  const tops: number[] = [];
  return series
    .filter(({ style }) => style === "bars")
    .flatMap(({ values }, layer) =>
      values.map((value, index) => {
        const from = tops[index] ?? 0;
        tops[index] = from + (value ?? 0);
        return { year: index + 1, style: BAR_STYLES[layer], from, to: tops[index] };
      }),
    );
}

export function yearlyChart(chart: YearlyChart): string {
  const { series, band, percent } = chart;
  const bars = stacked(chart);
  const lines = series.filter(({ style }) => style === "line");
  const years = Math.max(...series.map(({ values }) => values.length));
  const heights = [bars.map(({ to }) => to), ...lines.map(({ values }) => values), band?.low, band?.high]
    .flat()
    .filter((height) => typeof height === "number");
  const base = percent ? heights : [0, ...heights];
  const [low, high] = [Math.min(...base), Math.max(...base)];
  const x = scaleLinear([0.5, years + 0.5], [LEFT, WIDTH - 4]);
  const y = scaleLinear([low, high > low ? high : low + 1], [FLOOR, 8]).nice(4);
  const half = Math.min(0.36 * (x(2) - x(1)), 26);
  const trace = polyline<number | null>(
    (_, index) => x(index + 1),
    (value) => y(value ?? 0),
  )
    .defined((value) => value !== null)
    .digits(1);
  const fan = area<number>(
    (_, index) => x(index + 1),
    y,
    (_, index) => y(band?.high[index] ?? 0),
  ).digits(1);
  const picture = svg(HEIGHT, `${series.map((each) => each.label).join(", ")}, by year`, [
    ...ticksOf(y, 4).flatMap(([tick, text]) => [
      line(tick === 0 ? "axis" : "rule", LEFT, y(tick), WIDTH, y(tick)),
      label(
        "end faint",
        LEFT - 6,
        y(tick) + 4,
        percent && Number.isFinite(100 * tick) ? `${plainNumber(100 * tick)}%` : text,
      ),
    ]),
    band ? `<path class="covered" d="${fan(band.low)}"/>` : "",
    ...bars.map(({ year, style, from, to }) => box(style, x(year) - half, y(from), x(year) + half, y(to))),
    ...lines.map(({ values }, index) => `<path class="${LINE_STYLES[index]}" d="${trace(values) ?? ""}"/>`),
    ...x
      .ticks(Math.min(years, 12))
      .filter(Number.isInteger)
      .map((year) => label("middle faint", x(year), FLOOR + 16, String(year))),
  ]);
  const keys = [
    ...series.filter(({ style }) => style === "bars").map((each, index) => [BAR_STYLES[index], each.label]),
    ...lines.map((each, index) => [LINE_STYLES[index], each.label]),
    ...(band ? [["covered", band.label]] : []),
  ];
  const legend = keys.map(([style, text]) => `<span><i class="${style}"></i>${escaped(text)}</span>`);
  return `<figure>${picture}<figcaption class="legend">${legend.join("")}</figcaption></figure>`;
}
