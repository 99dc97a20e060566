import { spendBytes, spendSteps } from "./budget.ts";

/** A list of rows. */
export type Matrix = readonly Float64Array[];

export function squareMatrix(size: number, entry: (row: number, column: number) => number): Float64Array[] {
  spendBytes(8 * size * size);
  spendSteps((size * size) / 2);
  return Array.from({ length: size }, (_, row) => new Float64Array(size).map((_, column) => entry(row, column)));
}

export function submatrix(matrix: Matrix, kept: readonly number[]): Float64Array[] {
  return squareMatrix(kept.length, (row, column) => matrix[kept[row]][kept[column]]);
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

export function times(matrix: Matrix, vector: Float64Array): Float64Array {
  spendSteps((matrix.length * vector.length) / 10);
  return Float64Array.from(matrix, (row) => dot(row, vector));
}

export function transposed(matrix: Matrix): Float64Array[] {
  return squareMatrix(matrix.length, (row, column) => matrix[column][row]);
}

export interface Factor {
  /** F, with F Fᵀ the matrix. Its rows taken in `order` are lower triangular. */
  readonly rows: Matrix;
  readonly order: readonly number[];
  /** Present where there is no such F: rows that are already indefinite among themselves. */
  readonly indefinite?: readonly number[];
}

const ZERO_PIVOT = 1e-13;
const ROUNDING = 1e-9;

/** Cholesky's method for a matrix with a unit diagonal. Taking the largest pivot first lets it be singular. */
export function factorise(matrix: Matrix): Factor {
  const rows = squareMatrix(matrix.length, () => 0);
  const unexplained = new Float64Array(matrix.length).fill(1);
  const order: number[] = [];
  let rest = matrix.map((_, row) => row);
  while (rest.length > 0) {
    const pivot = rest.reduce((best, row) => (unexplained[row] > unexplained[best] ? row : best));
    if (unexplained[pivot] < ZERO_PIVOT) break;
    const column = order.push(pivot) - 1;
    spendSteps(rest.length * (1 + column / 10));
    rest = rest.filter((row) => row !== pivot);
    const known = rows[pivot].subarray(0, column);
    rows[pivot][column] = Math.sqrt(unexplained[pivot]);
    for (const row of rest) {
      rows[row][column] = (matrix[row][pivot] - dot(known, rows[row])) / rows[pivot][column];
      unexplained[row] -= rows[row][column] ** 2;
      if (unexplained[row] < -ROUNDING) return { rows, order, indefinite: [...order, row] };
    }
  }
  for (const row of rest) {
    spendSteps(rest.length * (1 + order.length / 10));
    const known = rows[row].subarray(0, order.length);
    const other = rest.find((each) => each !== row && Math.abs(matrix[row][each] - dot(known, rows[each])) > ROUNDING);
    if (other !== undefined) return { rows, order, indefinite: [...order, row, other] };
  }
  return { rows, order: [...order, ...rest] };
}

export interface Eigensystem {
  readonly values: Float64Array;
  /** One unit vector in each row. */
  readonly vectors: Matrix;
}

/** Of a symmetric matrix, by Jacobi's rotations, which are untroubled by repeated or zero eigenvalues. */
export function eigensystem(matrix: Matrix): Eigensystem {
  const size = matrix.length;
  const work = squareMatrix(size, (row, column) => matrix[row][column]);
  const vectors = squareMatrix(size, (row, column) => Number(row === column));
  const largest = work.reduce((most, row) => row.reduce((a, entry) => Math.max(a, Math.abs(entry)), most), 0);
  for (let isDiagonal = false; !isDiagonal; ) {
    isDiagonal = true;
    spendSteps((size * size) / 10);
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (!(Math.abs(work[p][q]) > 1e-15 * largest)) continue;
        isDiagonal = false;
        annihilate(work, vectors, p, q);
      }
    }
  }
  return { values: Float64Array.from(work, (row, index) => row[index]), vectors };
}

function annihilate(work: Matrix, vectors: Matrix, p: number, q: number): void {
  spendSteps(3 + work.length / 3);
  const cotangent = (work[q][q] - work[p][p]) / (2 * work[p][q]);
  const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(cotangent, 1));
  const cosine = 1 / Math.hypot(tangent, 1);
  const [first, second] = [work[p][p] - tangent * work[p][q], work[q][q] + tangent * work[p][q]];
  rotate(work[p], work[q], cosine, tangent * cosine);
  rotate(vectors[p], vectors[q], cosine, tangent * cosine);
  [work[p][p], work[p][q], work[q][p], work[q][q]] = [first, 0, 0, second];
  for (let row = 0; row < work.length; row++) {
    work[row][p] = work[p][row];
    work[row][q] = work[q][row];
  }
}

function rotate(a: Float64Array, b: Float64Array, cosine: number, sine: number): void {
  for (let index = 0; index < a.length; index++) {
    const before = a[index];
    a[index] = cosine * before - sine * b[index];
    b[index] = sine * before + cosine * b[index];
  }
}
