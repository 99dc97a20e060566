import { transformOf } from "../../distributions/affine.ts";
import type { Distribution } from "../../distributions/distribution.ts";
import { FURTHEST_SCORE, isAbrupt, quantileAtScore } from "../../distributions/staircase.ts";
import { bytesLeft, releaseBytes, spendBytes, spendSteps } from "../../numerics/budget.ts";
import { withoutCaveats } from "../../numerics/caveats.ts";
import { dot } from "../../numerics/matrix.ts";
import type { RealFunction } from "../../numerics/quadrature.ts";
import { Random } from "../../numerics/random.ts";
import { Tabulated } from "../../numerics/tabulated.ts";
import { addMultiple, BATCH, type Batch, CopulaScores } from "./copula-scores.ts";
import type { Copula } from "./dependence.ts";
import { isTie, ranking, type WeightedSample } from "./weighted-sample.ts";

/** A simulation is this many independent ones, whose spread gives its standard error. */
export const REPLICATES = 16;
/** Every count of samples is a multiple of this. */
export const FEWEST_SAMPLES = REPLICATES * BATCH;

/** A member's outcome as a function of its normal score. */
function tabulate(part: Distribution): Tabulated {
  const table = withoutCaveats(() => new Tabulated(quantileAtScore(part), -FURTHEST_SCORE, FURTHEST_SCORE, 64));
  const { values, rough } = table;
  const { atoms } = transformOf(part).base;
  // Between thousands of atoms a straight line is as good as the steps, but for the large ones.
  const isStepped = atoms !== undefined && atoms.values.length < 2000;
  for (let cell = 0; cell < rough.length; cell++) {
    rough[cell] = Number(values[cell + 1] !== values[cell] && (isStepped || isAbrupt(values, cell)));
  }
  return table;
}

/** The parts in each replicate. A part that was itself simulated differs between them, and so passes its error on. */
export type PartsOf = (replicate: number) => readonly Distribution[];

/** Sums of parts that are joined by a copula, by randomised quasi-Monte Carlo. */
export class Simulation {
  private readonly tables = new WeakMap<Distribution, Tabulated>();
  private readonly scores: CopulaScores;
  private readonly seed: number;

  constructor(parts: readonly Distribution[], copula: Copula, seed: number) {
    const slope = (part: Distribution): number => this.tableOf(part).at(2.75) - this.tableOf(part).at(-1);
    this.scores = new CopulaScores(copula, Float64Array.from(parts, slope));
    this.seed = seed;
  }

  /** The work of one sample, in the budget's steps. */
  get steps(): number {
    return this.scores.steps;
  }

  /** The totals of each replicate in turn. */
  totals(partsOf: PartsOf, samples: number): WeightedSample {
    spendBytes(16 * samples);
    const [values, weights] = [new Float64Array(samples), new Float64Array(samples)];
    this.eachBatch(partsOf, samples, (start, batch) => {
      const totals = values.subarray(start, start + BATCH);
      for (const outcomes of batch.scores) addMultiple(totals, outcomes, 1);
      weights.set(batch.weights, start);
    });
    return { values, weights };
  }

  /** What distorting the total's probabilities by `g` adds to each part's mean. Equal totals are distorted alike. */
  naturalShares(partsOf: PartsOf, samples: number, g: RealFunction): Float64Array {
    const mark = bytesLeft();
    const { values, weights } = this.totals(partsOf, samples);
    const mass = weights.reduce((sum, weight) => sum + weight, 0);
    const order = ranking(values, dot(values, weights) / mass).reverse();
    spendSteps(8 * samples);
    const gains = new Float64Array(samples);
    for (let start = 0, end = 0, above = 0, distorted = 0; start < samples; start = end) {
      let tied = 0;
      do tied += weights[order[end++]] / mass;
      while (end < samples && isTie(values[order[start]], values[order[end]]));
      above += tied;
      const reached = end === samples || above >= 1 ? 1 : g(above);
      const gain = ((reached - distorted) / tied - 1) / mass;
      for (let rank = start; rank < end; rank++) gains[order[rank]] = gain * weights[order[rank]];
      distorted = reached;
    }
    const shares = new Float64Array(partsOf(0).length);
    this.eachBatch(partsOf, samples, (start, batch) => {
      const own = gains.subarray(start, start + BATCH);
      for (const [part, outcomes] of batch.scores.entries()) shares[part] += dot(own, outcomes);
    });
    releaseBytes(mark);
    return shares;
  }

  /** Visits batches whose scores have been turned into outcomes. */
  private eachBatch(partsOf: PartsOf, samples: number, visit: (start: number, batch: Batch) => void): void {
    const each = samples / REPLICATES;
    for (let replicate = 0; replicate < REPLICATES; replicate++) {
      const tables = partsOf(replicate).map((part) => this.tableOf(part));
      const next = this.scores.sequence(new Random(this.seed, replicate));
      for (let start = replicate * each; start < (replicate + 1) * each; start += BATCH) {
        const batch = withoutCaveats(() => {
          const drawn = next();
          for (const [part, table] of tables.entries()) table.apply(drawn.scores[part]);
          return drawn;
        });
        visit(start, batch);
      }
    }
  }

  private tableOf(part: Distribution): Tabulated {
    const table = this.tables.get(part) ?? tabulate(part);
    this.tables.set(part, table);
    return table;
  }
}
