import type { Parameter } from "../../language/signature.ts";
import type { Random } from "./random.ts";

const EXTREME = (
  "0 -0 1 -1 2 0.5 1e-300 5e-324 1e-150 1e-17 1e-9 1e-6 0.999999 0.9999999999999999 1.0000001 -0.999999 " +
  "999 1000 1001 1e5 1e7 1e9 1e13 9007199254740993 1e20 1e100 1e155 1e300 1.7e308 -1e9 -1e155 -1.7e308"
).split(" ");

/** Where a parameter's range alone does not say what an actuary would write. */
const USUAL: Readonly<Record<string, readonly number[]>> = {
  shape: [0.8, 1.5, 3, 40],
  mu: [0, 2, 5],
  sigma: [0.1, 0.5, 1.5],
  lambda: [0.1, 0.5, 2],
  k: [0.2, 1],
  aversion: [1e-4, 0.01],
  gamma: [0, 0.01, -0.01],
  multiple: [0.5, 2.33],
  sd: [2, 10, 30],
  min: [-5, 0, 10],
  max: [20, 200],
  baseline: [10, 100],
  shock: [150, 400],
  attachment: [0, 5, 100],
  tail: [1, 1.05],
  correlation: [0, 0.25, 0.5, 1, -0.2],
  level: [0.75, 0.995],
  year: [0.5, 3],
  years: [3],
  from: [1, 2],
  to: [2, 3],
  count: [2, 20],
  samples: [1024, 4096],
  periods_per_year: [1, 4],
  equals: [1, 2],
};

export function extremeNumber(random: Random) {
  return random.chance(0.8) ? random.pick(EXTREME) : (10 ** (random.fraction() * 40 - 20)).toExponential(2);
}

export function usualNumber(random: Random, { name, range = {} }: Pick<Parameter, "name" | "range">) {
  if (Object.hasOwn(USUAL, name)) return String(random.pick(USUAL[name]));
  if (range.whole) return String((range.atLeast ?? 0) + random.below(12));
  if (range.percent) return `${1 + random.below(14)}%`;
  if ((range.atMost ?? range.below) === 1) return `${1 + random.below(98)}%`;
  return String(random.pick([3, 7.5, 40, 100, 1250]));
}

/** Lists of the length that goes with their neighbours'. */
export const USUAL_LISTS: Readonly<Record<string, string>> = {
  payments: "[50%, 30%, 20%]",
  between: "[0.01, 4]",
  terms: "[1, 5, 10]",
  rates: "[2%, -0.5%, 3%]",
  times: "[0, 1.5, 4]",
  xs: "[1, 2, 4]",
  outcomes: "[-1, 0.5, 2]",
  scores: "[0, 70, 100]",
  factors: "[1.5, 1.2, 1.1]",
  ...Object.fromEntries(
    ["due", "advance", "unearned", "claim_reserve", "active_life_reserve", "deferred_costs"].map((name) => [
      name,
      "[0, 4, 3, 1]",
    ]),
  ),
};

export const USUAL_TEXTS: Readonly<Record<string, string>> = {
  path: "long.csv",
  origin: "origin",
  scenario: "origin",
  development: "lag",
  year: "lag",
  value: "paid",
  weight: "origin",
  key: "id",
  name: "paid",
  columns: "origin",
};

export const USUAL_FUNCTIONS: Readonly<Record<string, readonly string[]>> = {
  g: ["s => s ^ 0.7", "s => min(1, 4 * s)", "s => 1 - (1 - s) ^ 2"],
  u: ["x => 1 - exp(-x / 500)", "x => min(x, x * 2)"],
  utility: ["x => 1 - exp(-x / 500)", "x => min(x, x * 2)"],
  family: ["r => x => 1 - exp(-r * x)"],
  shape: ["normal", "lognormal"],
  f: ["x => x * x", "x => max(x - 1, 0)", "abs"],
};

/** The files that generated specs read. */
export const DATA = {
  "wide.csv": "origin,1,2,3,4\n2021,100,160,175,180\n2022,110,165,190\n2023,95,150\n2024,120\n",
  "long.csv": "id,origin,lag,paid\n1,2022,1,10\n2,2022,2,16\n3,2022,3,18\n4,2023,1,12\n5,2023,2,17\n6,2024,1,9\n",
  "square.csv": "id,origin,lag,paid\n1,1,1,10\n2,1,2,16\n3,1,3,18\n4,2,1,12\n5,2,2,17\n6,2,3,9\n",
  "odd.csv": "id,origin,lag,paid\n1,a,0,1e308\n1,2022,,-1e308\n3,2022,1,x\n4,2023,1e9,0\n",
};
