import { spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { Random } from "../numerics/random.ts";
import { newPaths, type Paths, yearOf } from "./paths.ts";

export interface LognormalWalk {
  readonly start: number;
  readonly volatility: number;
  readonly drift: number;
  readonly years: number;
  readonly count: number;
  readonly seed: number;
}

function grow(normals: Float64Array, before: Float64Array, trend: number, volatility: number): boolean {
  let check = 0;
  for (let scenario = 0; scenario < normals.length; scenario++) {
    const figure = before[scenario] * Math.exp(trend + volatility * normals[scenario]);
    normals[scenario] = figure;
    check += figure - figure;
  }
  return check === 0;
}

/** The draws go year by year, so adding years leaves the earlier ones as they were. */
export function lognormalPaths({ start, volatility, drift, years, count, seed }: LognormalWalk): Paths {
  const paths = newPaths({ count }, years);
  const random = new Random(seed);
  let before: Float64Array = new Float64Array(count).fill(start);
  for (let year = 1; year <= years; year++) {
    spendSteps(count);
    const figures = yearOf(paths, year);
    random.fillNormal(figures);
    if (!grow(figures, before, drift - volatility ** 2 / 2, volatility)) {
      throw new DomainError("not-finite", `these paths overflow in year ${year}; lower the \`drift\``);
    }
    before = figures;
  }
  return paths;
}
