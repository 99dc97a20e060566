import type { Caveat } from "../../numerics/domain-error.ts";
import { listFew, MOST_NAMED } from "./entries.ts";
import type { Triangle } from "./triangle.ts";

/** Mack's (1993) estimates for each step from one age to the next. */
export interface Development {
  readonly factors: Float64Array;
  /** σ². */
  readonly variances: Float64Array;
  /** The sum of the opening amounts behind each factor. */
  readonly volumes: Float64Array;
}

export function isRatio(row: Float64Array, age: number): boolean {
  return age + 1 < row.length && row[age] > 0 && !Number.isNaN(row[age + 1]);
}

export function estimateDevelopment({ rows, ageCount }: Triangle): Development {
  const factors = new Float64Array(ageCount - 1);
  const variances = new Float64Array(ageCount - 1);
  const volumes = new Float64Array(ageCount - 1);
  for (let age = 0; age < factors.length; age++) {
    let count = 0;
    let opening = 0;
    let closing = 0;
    for (let origin = 0; origin < rows.length; origin++) {
      const row = rows[origin];
      if (!isRatio(row, age)) continue;
      count++;
      opening += row[age];
      closing += row[age + 1];
    }
    volumes[age] = opening;
    factors[age] = count > 0 ? closing / opening : 1;
    if (count === 1) variances[age] = extrapolatedVariance(variances, age);
    if (count > 1) variances[age] = squaredDeviations(rows, age, factors[age]) / (count - 1);
  }
  return { factors, variances, volumes };
}

function squaredDeviations(rows: Triangle["rows"], age: number, factor: number): number {
  let sum = 0;
  for (let origin = 0; origin < rows.length; origin++) {
    const row = rows[origin];
    if (isRatio(row, age)) sum += row[age] * (row[age + 1] / row[age] - factor) ** 2;
  }
  return sum;
}

/** Mack's rule for a column whose one ratio shows no spread. */
function extrapolatedVariance(variances: Float64Array, age: number): number {
  if (age < 2 || variances[age - 2] === 0) return 0;
  const [earlier, previous] = [variances[age - 2], variances[age - 1]];
  return Math.min(previous ** 2 / earlier, earlier, previous);
}

export function ratiosLeftOut({ rows, source, cellName }: Triangle): Caveat[] {
  const first: string[] = [];
  let cells = 0;
  let count = 0;
  for (let origin = 0; origin < rows.length; origin++) {
    const row = rows[origin];
    for (let age = 0; age + 1 < row.length; age++) {
      if (isRatio(row, age)) continue;
      count++;
      if (!(row[age] > 0) && cells++ < MOST_NAMED) first.push(cellName(origin, age));
    }
  }
  if (count === 0) return [];
  const names = listFew(cells, (index) => first[index]);
  const ratios = count === 1 ? "1 ratio is" : `${count} ratios are`;
  const message = `${ratios} left out of the factors, because ${source} has a zero, negative or missing amount for ${names}`;
  return [{ code: "ratios-left-out", message }];
}
