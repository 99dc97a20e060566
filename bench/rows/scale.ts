import { type Finding, margo, measure, scratchFile } from "../measure.ts";
import { manyLiabilities } from "../specs.ts";

const MOST_GROWTH = 12;

function lines(count: number): string {
  return Array.from({ length: count }, (_, n) => `let a${n} = ${n === 0 ? 1 : `a${n - 1} * (1 + 0.1bp) + ${n}`}`).join(
    "\n",
  );
}

function dataRows(count: number): string {
  const rows = Array.from({ length: count }, (_, n) => `${n},line ${n % 20},${(n % 9973) + 0.25}`);
  scratchFile(`rows${count}.csv`, `claim,line,paid\n${rows.join("\n")}`);
  return `let by_line = [sum(part.paid) for part in group_by(table("rows${count}.csv"), ["line"])]`;
}

function scenarios(count: number): string {
  return `projection p {
    years: 30
    scenarios: { index: lognormal_paths(start: 100, volatility: 15%, years: 30, count: ${count}, seed: 1) }
    columns: { claims: 1% * max(100 - scenario.index, 0) }
  }
  liability guarantee { cashflows: p.claims, discount: 3%, margin: tail_expectation(70%) }`;
}

/** An empty spec's cost is taken off both sides, or start-up would hide how the work grows. */
function growth(what: string, size: number, spec: (size: number) => string): Finding {
  const specs = ["", spec(size), spec(10 * size)].map((text, index) => scratchFile(`scale${index}.margo`, text));
  const [empty, small, large] = measure(5, ...specs.map((file) => margo("run", file)));
  const time = (large.milliseconds - empty.milliseconds) / (small.milliseconds - empty.milliseconds);
  const memory = (large.megabytes - empty.megabytes) / (small.megabytes - empty.megabytes);
  return {
    work: `${size.toLocaleString("en")} to ${(10 * size).toLocaleString("en")} ${what}, less start-up`,
    measured: `${time.toFixed(1)} × the time, ${memory.toFixed(1)} × the memory (${large.milliseconds.toFixed(0)} ms, ${large.megabytes.toFixed(0)} MB in all)`,
    target: `${MOST_GROWTH} ×`,
    met: Math.max(time, memory) <= MOST_GROWTH,
  };
}

export function findings(): Finding[] {
  return [
    growth("liabilities", 500, manyLiabilities),
    growth("data rows", 100_000, dataRows),
    growth("scenarios", 30_000, scenarios),
    growth("lines of spec", 5_000, lines),
  ];
}
