import { spendBytes, spendSteps } from "../../numerics/budget.ts";
import { type Caveat, DomainError } from "../../numerics/domain-error.ts";
import { Random } from "../../numerics/random.ts";
import { randomGamma } from "../../numerics/random-gamma.ts";
import { significant } from "../../numerics/significant.ts";
import { newPaths, type Paths, weightedTotal } from "../paths.ts";
import { type ChainLadder, chainLadder } from "./chain-ladder.ts";
import { isRatio } from "./development.ts";
import { listFew } from "./entries.ts";
import { fitPoisson, type PoissonFit } from "./residuals.ts";
import type { Triangle } from "./triangle.ts";

/** A resampled mean this far from the chain ladder's, beyond sampling error, shows that the model does not suit. */
const MOST_BIAS = 0.1;
/** Keeps these draws apart from those of other functions with the same seed. */
const STREAM = 1999;

/** One resampled triangle after another, in arrays that are used again. */
class Resampler {
  readonly factors: Float64Array;
  readonly latest: Float64Array;
  private readonly opening: Float64Array;
  private readonly closing: Float64Array;
  private readonly spreads: Float64Array;
  private readonly rows: Triangle["rows"];
  private readonly fit: PoissonFit;
  private readonly original: Float64Array;

  constructor({ rows }: Triangle, fit: PoissonFit, original: Float64Array) {
    this.rows = rows;
    this.fit = fit;
    this.original = original;
    this.factors = original.slice();
    this.opening = original.slice();
    this.closing = original.slice();
    this.latest = new Float64Array(rows.length);
    this.spreads = fit.fitted.map((mean) => Math.sqrt(Math.abs(mean)));
  }

  /** Refits from the same ratios as the chain ladder used. False where a factor had no positive volume, and was kept. */
  draw(random: Random): boolean {
    const { rows, factors, latest, opening, closing, spreads, original } = this;
    const { fitted, residuals } = this.fit;
    opening.fill(0);
    closing.fill(0);
    let cell = 0;
    for (let origin = 0; origin < rows.length; origin++) {
      const row = rows[origin];
      let total = 0;
      for (let age = 0; age < row.length; age++) {
        if (Number.isNaN(row[age])) continue;
        const before = total;
        const pick = Math.floor((random.word() >>> 0) * 2 ** -32 * residuals.length);
        if (spreads[cell] > 0) total += fitted[cell] + spreads[cell] * residuals[pick];
        cell++;
        if (age === 0 || !isRatio(row, age - 1)) continue;
        opening[age - 1] += before;
        closing[age - 1] += total;
      }
      latest[origin] = total;
    }
    let isSound = true;
    for (let age = 0; age < factors.length; age++) {
      factors[age] = opening[age] > 0 ? closing[age] / opening[age] : original[age];
      if (opening[age] <= 0 && original[age] !== 1) isSound = false;
    }
    return isSound;
  }
}

/** Adds each future cell's expected amount to its year, payments and recoveries apart. */
function project(
  triangle: Triangle,
  { latest, factors }: Resampler,
  paid: Float64Array,
  recovered: Float64Array,
): void {
  const { rows, periodsPerYear } = triangle;
  for (let origin = 0; origin < rows.length; origin++) {
    const now = rows[origin].length - 1;
    let amount = latest[origin];
    for (let age = now; age < factors.length; age++) {
      const mean = amount * (factors[age] - 1);
      const year = ((age - now) / periodsPerYear) | 0;
      if (mean > 0) paid[year] += mean;
      else recovered[year] -= mean;
      amount += mean;
    }
  }
}

function doubts(triangle: Triangle, model: ChainLadder, paths: Paths, degenerate: number): Caveat[] {
  const { mean, sd } = weightedTotal(paths, new Float64Array(paths.years).fill(1));
  const bias = Math.abs(mean - model.reserve) - (4 * sd) / Math.sqrt(paths.count);
  const shown = (amount: number): number => significant(amount, 4);
  const cause =
    degenerate > 0
      ? `in ${degenerate} of ${paths.count} resamples the amounts behind a factor add up to zero or less`
      : paths.count >= 100 && bias > MOST_BIAS * Math.abs(model.reserve) + 1e-12 * Math.abs(model.latest)
        ? `its mean is ${shown(mean)} and the chain ladder's reserve is ${shown(model.reserve)}`
        : undefined;
  if (cause === undefined) return [];
  const message = `${triangle.source} is too thin or irregular for the bootstrap to be relied on: ${cause}`;
  return [{ code: "unstable-bootstrap", message }];
}

function residualsLeftOut({ source, cellName }: Triangle, { unexplained }: PoissonFit): Caveat[] {
  if (unexplained.length === 0) return [];
  const names = listFew(unexplained.length, (index) => cellName(...unexplained[index]));
  const message = `the factors expect no payment for ${names}, so what ${source} has there adds nothing to the spread`;
  return [{ code: "residuals-left-out", message }];
}

/** England and Verrall's over-dispersed Poisson bootstrap: the payments of each future year. */
export function bootstrap(triangle: Triangle, count: number, seed: number): { paths: Paths; caveats: Caveat[] } {
  const model = chainLadder(triangle);
  const cells = triangle.rows.length * triangle.ageCount;
  const years = Math.ceil(model.byPeriod.length / triangle.periodsPerYear);
  spendBytes(24 * cells);
  spendSteps(5 * cells + count * (cells / 2 + 6 * years));
  const fit = fitPoisson(triangle, model.factors);
  const paths = newPaths({ count }, years);
  const random = new Random(seed, STREAM);
  const resampler = new Resampler(triangle, fit, model.factors);
  const { dispersion } = fit;
  // Gammas of one scale add up to a gamma, so one draw serves for all of a year's cells.
  const withProcessError = (mean: number): number =>
    mean < 1e30 * dispersion ? dispersion * randomGamma(random, mean / dispersion) : mean;
  const [paid, recovered] = [new Float64Array(years), new Float64Array(years)];
  let degenerate = 0;
  for (let scenario = 0; scenario < count; scenario++) {
    if (!resampler.draw(random)) degenerate++;
    project(triangle, resampler, paid.fill(0), recovered.fill(0));
    for (let year = 0; year < years; year++) {
      const amount = withProcessError(paid[year]) - withProcessError(recovered[year]);
      if (!Number.isFinite(amount))
        throw new DomainError("not-finite", "the bootstrap overflows: its amounts are too large");
      paths.cells[year * count + scenario] = amount;
    }
  }
  const caveats = [...model.caveats, ...residualsLeftOut(triangle, fit), ...doubts(triangle, model, paths, degenerate)];
  return { paths, caveats };
}
