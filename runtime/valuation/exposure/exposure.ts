import {
  greatestQuadraticAversion,
  type QuadraticForm,
  quadraticEquivalent,
  quadraticQuantile,
  quadraticSd,
} from "../../distributions/quadratic-form.ts";
import { spendSteps } from "../../numerics/budget.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { dot, eigensystem, factorise, type Matrix, squareMatrix, times, transposed } from "../../numerics/matrix.ts";
import { significant } from "../../numerics/significant.ts";
import { type Correlation, correlationMatrix } from "../correlation.ts";
import { type Lazy, once } from "../once.ts";

/** A normal variable x about 0, which changes the value by delta · x + ½ gamma · x². */
export interface Driver {
  readonly delta: number;
  readonly sd: number;
  readonly gamma: number;
}

export interface ExposureTerms {
  readonly value?: number;
  readonly risks: ReadonlyMap<string, Driver>;
  readonly correlation?: Correlation;
  readonly level: number;
  /** In place of the level. */
  readonly multiple?: number;
  readonly aversion?: number;
}

/** One measure of the loss of value. */
export interface Breakdown {
  readonly byRisk: ReadonlyMap<string, Lazy<number>>;
  readonly uncorrelated: Lazy<number>;
  readonly total: Lazy<number>;
}

export interface Exposure {
  readonly sd: Breakdown;
  readonly valueAtRisk: Breakdown;
  readonly adjustment: Lazy<Breakdown>;
  readonly riskAdjustedValue: Lazy<number>;
}

export function valueExposure({ value, risks, correlation, level, multiple, aversion }: ExposureTerms): Exposure {
  checkRisks(risks, multiple);
  const drivers = [...risks.values()];
  const independent = lossOf(drivers);
  const parties = { names: [...risks.keys()], noun: "risk", field: "correlation" } as const;
  const joint = correlation ? decorrelated(independent, correlationMatrix(correlation, parties)) : independent;
  const breakdown = (measure: (loss: QuadraticForm) => number): Breakdown => ({
    byRisk: new Map(Array.from(risks, ([name, driver]) => [name, once(() => measure(lossOf([driver])))])),
    uncorrelated: once(() => measure(independent)),
    total: once(() => measure(joint)),
  });
  const adjustment = aversion === undefined ? undefined : breakdown((loss) => adjustmentOf(loss, aversion));
  // Where the total does not exist, the block is at fault whatever is read of it.
  adjustment?.total();
  return {
    sd: breakdown(quadraticSd),
    valueAtRisk: breakdown((loss) =>
      multiple === undefined ? quadraticQuantile(loss, level) : multiple * quadraticSd(loss),
    ),
    adjustment: () => given(adjustment, "the adjustment", "aversion"),
    riskAdjustedValue: () =>
      given(value, "the risk-adjusted value", "value") -
      given(adjustment, "the risk-adjusted value", "aversion").total(),
  };
}

function given<T>(content: T | undefined, user: string, field: string): T {
  if (content !== undefined) return content;
  throw new DomainError("does-not-exist", `${user} needs the field \`${field}\``, field);
}

function checkRisks(risks: ExposureTerms["risks"], multiple: number | undefined): void {
  if (risks.size === 0) {
    const message = "`risks` is empty: add one such as `interest: driver(delta: 24, sd: 1)`";
    throw new DomainError("invalid-value", message, "risks");
  }
  for (const [name, { delta, sd, gamma }] of risks) {
    if (multiple !== undefined && gamma !== 0) {
      const message = `a \`multiple\` of the sd suits only a normal loss, and \`${name}\` has a \`gamma\`: give a \`level\` instead`;
      throw new DomainError("invalid-value", message, "multiple");
    }
    if (!Number.isFinite(delta * sd + gamma * sd * sd)) {
      throw new DomainError("not-finite", `the loss from \`${name}\` is too large to compute`, "risks");
    }
  }
}

/** −ΔV, in the drivers' standard scores. */
function lossOf(drivers: readonly Driver[]): QuadraticForm {
  return {
    linear: Float64Array.from(drivers, ({ delta, sd }) => -delta * sd),
    square: Float64Array.from(drivers, ({ gamma, sd }) => (-gamma * sd * sd) / 2),
  };
}

/** The same loss when the scores are correlated, as a form in independent ones. It inverts nothing, so 100% is fine. */
function decorrelated({ linear, square }: QuadraticForm, correlation: Matrix): QuadraticForm {
  const columns = transposed(factorise(correlation).rows);
  const weighted = columns.map((column) => column.map((entry, index) => entry * square[index]));
  spendSteps(columns.length ** 3 / 10);
  const { values, vectors } = eigensystem(
    squareMatrix(columns.length, (i, j) => dot(weighted[Math.min(i, j)], columns[Math.max(i, j)])),
  );
  // What a perfect hedge leaves is rounding, and would give a bounded loss an unbounded tail.
  const cleaned = (figures: Float64Array, source: Float64Array): Float64Array => {
    const rounding = 1e-14 * source.reduce((most, figure) => Math.max(most, Math.abs(figure)), 0);
    return figures.map((figure) => (Math.abs(figure) <= rounding ? 0 : figure));
  };
  return { linear: cleaned(times(vectors, times(columns, linear)), linear), square: cleaned(values, square) };
}

function adjustmentOf(loss: QuadraticForm, aversion: number): number {
  const limit = greatestQuadraticAversion(loss);
  if (aversion < limit * (1 - 1e-14)) return quadraticEquivalent(loss, aversion);
  const message = `the adjustment is infinite, because negative \`gamma\` makes large losses too likely: \`aversion\` must be below ${significant(limit, 6)}`;
  throw new DomainError("does-not-exist", message, "aversion");
}
