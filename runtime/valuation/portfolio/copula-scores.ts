import { spendBytes, spendSteps } from "../../numerics/budget.ts";
import { dot, factorise, submatrix, times, transposed } from "../../numerics/matrix.ts";
import type { Random } from "../../numerics/random.ts";
import { SobolAxis, tabulateNormalQuantile } from "../../numerics/sobol.ts";
import { scoreOfStudent, studentDivisor } from "../../numerics/student.ts";
import { Tabulated } from "../../numerics/tabulated.ts";
import type { Copula } from "./dependence.ts";

/** Samples are made this many at a time, one member after another, so that the work stays in the processor's cache. */
export const BATCH = 256;

/** A normal distribution, wider than the standard one, that an axis is drawn from. Weights undo it, and stay under 2. */
interface Tilt {
  readonly centre: number;
  readonly width: number;
}

const TOWARDS_LARGE_TOTALS: Tilt = { centre: 0.7, width: 1.7 };
const TOWARDS_SMALL_DIVISORS: Tilt = { centre: -0.3, width: 1.3 };
/** Beyond this the copula is Gaussian to more digits than a sample can show. */
export const MOST_DOF = 1e6;

/** A member's row of the factor, less the row before it. Where correlations repeat, it is nearly all zeros. */
interface Increment {
  readonly member: number;
  readonly axes: Int32Array;
  readonly loadings: Float64Array;
}

export interface Batch {
  readonly weights: Float64Array;
  /** Each member's normal scores. */
  readonly scores: readonly Float64Array[];
}

/**
 * Weighted samples of a copula. The first Sobol axis, which is the most even, is turned to the direction in which the
 * total grows fastest, and is drawn more often in its tails.
 */
export class CopulaScores {
  /** The work of one sample, in the budget's steps. */
  readonly steps: number;
  private readonly increments: readonly Increment[];
  /** The unit normal of the mirror that turns the first axis, times √2. */
  private readonly mirror: Float64Array;
  private readonly quantile = tabulateNormalQuantile();
  private readonly student?: { readonly logDivisor: Tabulated; readonly score: Tabulated };
  private readonly normals: readonly Float64Array[];
  private readonly scratch = new Float64Array(BATCH);
  private readonly batch: Batch;

  /** `slopes` say roughly how much each member grows with its score. */
  constructor({ correlation, dof }: Copula, slopes: Float64Array) {
    const ranked = Array.from(slopes.keys()).sort((a, b) => slopes[b] - slopes[a]);
    const { rows, order } = factorise(submatrix(correlation, ranked));
    this.increments = order.map((row, at) => {
      const change = rows[row].map((loading, axis) => loading - (at === 0 ? 0 : rows[order[at - 1]][axis]));
      const axes = Int32Array.from(change.keys()).filter((axis) => change[axis] !== 0);
      return { member: ranked[row], axes, loadings: Float64Array.from(axes, (axis) => change[axis]) };
    });
    const relative = Float64Array.from(ranked, (member) => slopes[member] / (slopes[ranked[0]] || 1));
    this.mirror = mirrorOnto(times(transposed(rows), relative));
    this.student = dof === undefined ? undefined : studentTables(dof);
    const products = this.increments.reduce((count, { axes }) => count + axes.length, 0);
    this.steps = products / 25 + slopes.length * (this.student ? 1.2 : 0.8) + 2;
    spendBytes(16 * BATCH * slopes.length);
    this.normals = ranked.map(() => new Float64Array(BATCH));
    this.batch = { weights: new Float64Array(BATCH), scores: ranked.map(() => new Float64Array(BATCH)) };
  }

  /** One randomised sequence. Each batch overwrites the one before. */
  sequence(random: Random): () => Batch {
    const { normals, scratch, batch, student, quantile } = this;
    const axes = normals.map((_, index) => new SobolAxis(student && index > 0 ? index + 1 : index, random));
    const divisors = new SobolAxis(1, random);
    return () => {
      spendSteps(BATCH * this.steps);
      for (const [index, axis] of axes.entries()) axis.fill(normals[index], quantile);
      tilt(normals[0], TOWARDS_LARGE_TOTALS, batch.weights.fill(1));
      this.correlate();
      if (student) {
        divisors.fill(scratch, quantile);
        tilt(scratch, TOWARDS_SMALL_DIVISORS, batch.weights);
        for (let i = 0; i < BATCH; i++) scratch[i] = Math.exp(-student.logDivisor.at(scratch[i]));
        for (const scores of batch.scores) stretch(scores, scratch, student.score);
      }
      return batch;
    };
  }

  private correlate(): void {
    const { normals, scratch, mirror } = this;
    scratch.fill(0);
    for (let axis = 0; axis < normals.length; axis++) addMultiple(scratch, normals[axis], mirror[axis]);
    for (let axis = 0; axis < normals.length; axis++) addMultiple(normals[axis], scratch, -mirror[axis]);
    scratch.fill(0);
    for (const { member, axes, loadings } of this.increments) {
      let at = 0;
      for (; at + 4 <= axes.length; at += 4) addFour(scratch, normals, axes, loadings, at);
      for (; at < axes.length; at++) addMultiple(scratch, normals[axes[at]], loadings[at]);
      this.batch.scores[member].set(scratch);
    }
  }
}

function studentTables(dof: number): { readonly logDivisor: Tabulated; readonly score: Tabulated } {
  const far = new Tabulated((logSize) => scoreOfStudent(dof, Math.exp(logSize)), 0, 12, 128);
  const score = (t: number): number =>
    Math.abs(t) > 16 ? Math.sign(t) * far.at(Math.log(Math.abs(t))) : scoreOfStudent(dof, t);
  return {
    logDivisor: new Tabulated((z) => Math.log(studentDivisor(dof, z)), -8, 8, 64),
    score: new Tabulated(score, -16, 16, 64),
  };
}

/** Householder's reflection from the first axis to `direction`; none where that is 0, as for a perfect hedge. */
function mirrorOnto(direction: Float64Array): Float64Array {
  const length = Math.sqrt(dot(direction, direction));
  const normal = direction.map((part, axis) => (length < 1e-6 ? 0 : part / length - Number(axis === 0)));
  const size = Math.sqrt(dot(normal, normal) / 2);
  return normal.map((part) => (size < 1e-6 ? 0 : part / size));
}

function tilt(normals: Float64Array, { centre, width }: Tilt, weights: Float64Array): void {
  for (let i = 0; i < BATCH; i++) {
    const drawn = normals[i];
    const moved = centre + width * drawn;
    normals[i] = moved;
    weights[i] *= width * Math.exp((drawn * drawn - moved * moved) / 2);
  }
}

function stretch(scores: Float64Array, factors: Float64Array, scoreOf: Tabulated): void {
  for (let i = 0; i < BATCH; i++) scores[i] = scoreOf.at(scores[i] * factors[i]);
}

export function addMultiple(target: Float64Array, source: Float64Array, factor: number): void {
  for (let i = 0; i < BATCH; i++) target[i] += factor * source[i];
}

/** Four axes in one pass: reading and writing the target is most of the cost. */
function addFour(
  target: Float64Array,
  normals: readonly Float64Array[],
  axes: Int32Array,
  loadings: Float64Array,
  at: number,
): void {
  const a = normals[axes[at]];
  const b = normals[axes[at + 1]];
  const c = normals[axes[at + 2]];
  const d = normals[axes[at + 3]];
  const p = loadings[at];
  const q = loadings[at + 1];
  const r = loadings[at + 2];
  const s = loadings[at + 3];
  for (let i = 0; i < BATCH; i++) target[i] += p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
}
