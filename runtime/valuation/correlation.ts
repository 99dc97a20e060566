import { nearest } from "../../language/spelling.ts";
import { listedNames } from "../../language/wording.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { factorise, type Matrix, squareMatrix, submatrix } from "../numerics/matrix.ts";
import { significant } from "../numerics/significant.ts";

type Cell = number | string | null;

/** As much of a table as a correlation needs. */
interface Table {
  readonly columns: readonly { readonly header: string; readonly cells: Float64Array | readonly Cell[] }[];
  readonly rowCount: number;
  readonly origin?: { readonly file: string; readonly rowNumbers: ArrayLike<number> };
}

/** As a spec writes it, before it is known what is to be correlated. */
export type Correlation =
  | { readonly everyPair: number }
  | { readonly rows: Matrix }
  | { readonly table: Table }
  | { readonly pairs: ReadonlyMap<string, ReadonlyMap<string, number>> };

/** What is correlated. */
export interface Parties {
  readonly names: readonly string[];
  readonly noun: "member" | "risk";
  /** Where a fault is placed. */
  readonly field: string;
}

const ROUNDING = 1e-9;

/** The matrix in the order of the names, or the reason that no variables can have it. */
export function correlationMatrix(correlation: Correlation, parties: Parties): Matrix {
  const written = writtenEntries(correlation, parties);
  const matrix = squareMatrix(written.length, (row, column) => entryOf(written, row, column, parties));
  const { indefinite } = factorise(matrix);
  if (indefinite === undefined) return matrix;
  throw refusal(
    parties,
    `this correlation is not positive semi-definite: ${why(correlation, matrix, indefinite, parties)}`,
  );
}

function refusal({ field }: Parties, message: string): DomainError {
  return new DomainError("invalid-value", message, field);
}

function percent(figure: number): string {
  return `${significant(100 * figure, 10)}%`;
}

function pairName({ names }: Parties, row: number, column: number): string {
  return `\`${names[row]}\` with \`${names[column]}\``;
}

/** NaN stands for an entry that was not written. */
function writtenEntries(correlation: Correlation, parties: Parties): Matrix {
  const size = parties.names.length;
  if ("everyPair" in correlation) return squareMatrix(size, (i, j) => (i === j ? 1 : correlation.everyPair));
  if ("table" in correlation) return tableEntries(correlation.table, parties);
  if ("pairs" in correlation) {
    const entries = squareMatrix(size, () => Number.NaN);
    for (const [name, others] of correlation.pairs) {
      const row = entries[positionOf(name, parties)];
      for (const [other, figure] of others) row[positionOf(other, parties)] = figure;
    }
    return entries;
  }
  const { rows } = correlation;
  const odd = rows.findIndex((row) => row.length !== size);
  if (rows.length === size && odd < 0) return rows;
  const found = rows.length === size ? `row ${odd + 1} has ${rows[odd].length}` : `it has ${rows.length}`;
  const wanted = `a row and a column for each ${parties.noun}, so ${size} rows of ${size} numbers`;
  throw refusal(parties, `the correlation matrix needs ${wanted}, but ${found}`);
}

function positionOf(name: string, parties: Parties): number {
  const { names, noun } = parties;
  const key = (text: string): string => text.normalize("NFC").trim().toLowerCase().replaceAll(" ", "_");
  const isExact = names.includes(name);
  const matches = names.flatMap((each, index) => ((isExact ? each === name : key(each) === key(name)) ? index : []));
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    throw refusal(
      parties,
      `the correlation names \`${name}\`, which ${matches.length} ${noun}s are called: rename one`,
    );
  }
  const near = nearest(name, names);
  const advice = near === undefined ? `the ${noun}s are ${listedNames(names, 12)}` : `did you mean \`${near}\`?`;
  throw refusal(parties, `the correlation names \`${name}\`, which is not a ${noun}; ${advice}`);
}

/** Headers name the columns. A first column of text names the rows, which are otherwise in the columns' order. */
function tableEntries({ columns, rowCount, origin }: Table, parties: Parties): Matrix {
  const source = origin?.file ?? "the correlation table";
  const labels: readonly Cell[] = Array.from(columns[0]?.cells ?? []);
  const isLabelled = columns.length === rowCount + 1 || labels.every((cell) => typeof cell === "string");
  const figures = columns.slice(isLabelled ? 1 : 0);
  const place = (written: readonly Cell[], line: string): number[] => {
    const positions = written.map((name) => positionOf(String(name ?? ""), parties));
    const odd = parties.names.find((_, index) => positions.filter((at) => at === index).length !== 1);
    if (odd === undefined) return positions;
    throw refusal(parties, `${source} needs exactly one ${line} for the ${parties.noun} \`${odd}\``);
  };
  const across = place(
    figures.map(({ header }) => header),
    "column",
  );
  const down = isLabelled ? place(labels, "row") : across;
  if (down.length !== rowCount)
    throw refusal(parties, `${source} needs one row for each of its ${down.length} columns`);
  const entries = squareMatrix(rowCount, () => Number.NaN);
  for (const [column, { cells }] of figures.entries()) {
    for (const [row, cell] of cells.entries()) {
      if (typeof cell === "string") {
        const pair = pairName(parties, down[row], across[column]);
        throw refusal(parties, `in ${source} the correlation of ${pair} is "${cell}", which is not a number`);
      }
      entries[down[row]][across[column]] = cell ?? Number.NaN;
    }
  }
  for (const [row, written] of entries.entries()) {
    const gap = written.findIndex(
      (entry, column) => column !== row && [entry, entries[column][row]].every(Number.isNaN),
    );
    if (gap >= 0) throw refusal(parties, `${source} has no correlation of ${pairName(parties, row, gap)}: fill it in`);
  }
  return entries;
}

function entryOf(written: Matrix, row: number, column: number, parties: Parties): number {
  const [entry, mirrored] = [written[row][column], written[column][row]];
  const fault = (rest: string): DomainError =>
    refusal(parties, `the correlation of ${pairName(parties, row, column)} ${rest}`);
  if (row === column) {
    if (Math.abs(entry - 1) > ROUNDING) throw fault(`must be 100%, but is ${percent(entry)}`);
    return 1;
  }
  if (Math.abs(entry) > 1 + ROUNDING) {
    const guess = Math.abs(entry) <= 100 ? `: did you mean ${entry}%?` : "";
    throw fault(`must be between -100% and 100%, but is ${percent(entry)}${guess}`);
  }
  if (Math.abs(entry - mirrored) > ROUNDING) {
    const other = `that of ${pairName(parties, column, row)} is ${percent(mirrored)}`;
    throw fault(`is ${percent(entry)}, but ${other}: a correlation is symmetric, so make them equal`);
  }
  const [first, second] = row < column ? [entry, mirrored] : [mirrored, entry];
  return Math.max(-1, Math.min(Number.isNaN(first) ? second || 0 : first, 1));
}

function why(correlation: Correlation, matrix: Matrix, indefinite: readonly number[], parties: Parties): string {
  if ("everyPair" in correlation) {
    const least = `${Math.ceil(-10_000 / (matrix.length - 1)) / 100}%`;
    return `${matrix.length} ${parties.noun}s cannot all be correlated ${percent(correlation.everyPair)}; the least possible is ${least}`;
  }
  const culprits = fewestIndefinite(matrix, indefinite).sort((a, b) => a - b);
  if (culprits.length > 4) {
    const names = culprits.map((index) => parties.names[index]);
    return `the entries among ${listedNames(names, 12)} cannot all hold; move the strongest towards 0`;
  }
  const entries = culprits.flatMap((row, at) =>
    culprits.slice(at + 1).map((column) => `${pairName(parties, row, column)} ${percent(matrix[row][column])}`),
  );
  return `${entries.join(", ")} cannot all hold; ${remedy(matrix, culprits, parties)}`;
}

function remedy(matrix: Matrix, culprits: readonly number[], parties: Parties): string {
  if (culprits.length !== 3) return "move the strongest towards 0";
  const [a, b, c] = culprits;
  const pairs = [
    [a, b, c],
    [a, c, b],
    [b, c, a],
  ];
  const [row, column, via] = pairs.sort(([i, j], [k, l]) => matrix[i][j] - matrix[k][l])[0];
  const centre = matrix[row][via] * matrix[column][via];
  const room = Math.sqrt((1 - matrix[row][via] ** 2) * (1 - matrix[column][via] ** 2));
  const [low, high] = [Math.ceil(1e4 * (centre - room) - 1e-6), Math.floor(1e4 * (centre + room) + 1e-6)];
  const range = low >= high ? percent(centre) : `between ${low / 100}% and ${high / 100}%`;
  return `given the other two, ${pairName(parties, row, column)} must be ${range}`;
}

/** Drops whatever the contradiction does not need, in ever smaller runs. */
function fewestIndefinite(matrix: Matrix, indefinite: readonly number[]): number[] {
  let kept = [...indefinite];
  for (let run = kept.length >> 1; run >= 1; run >>= 1) {
    for (let start = 0; start < kept.length && (kept.length <= 64 * run || run > 8); ) {
      const fewer = kept.toSpliced(start, run);
      if (factorise(submatrix(matrix, fewer)).indefinite) kept = fewer;
      else start += run;
    }
  }
  return kept;
}
