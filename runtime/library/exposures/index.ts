import { DomainError } from "../../numerics/domain-error.ts";
import { type Breakdown, type Driver, type Exposure, valueExposure } from "../../valuation/exposure/exposure.ts";
import type { Lazy } from "../../valuation/once.ts";
import type { Context } from "../context.ts";
import { type Definition, defaulted, defineBlock, defineFunction, form, optional, required } from "../definition.ts";
import { correlation, correlationDoc, correlationRange } from "../portfolios/correlation-shape.ts";
import { headline, result, resultRecord } from "../results.ts";
import { libraryKind, named, number, type Output } from "../shapes.ts";
import { levelRange } from "../valuation/kinds.ts";
import { RecordValue } from "../value.ts";

const driverKind = libraryKind<Driver>("driver");

const example = `exposure annuities {
  value: 100
  risks: {
    interest: driver(delta: -6, sd: 1.5, gamma: -8)
    equity: driver(delta: 9, sd: 2)
  }
  correlation: 30%
  level: 99.5%
  aversion: 0.02
}`;

const driver = defineFunction({
  name: "driver",
  doc: "One risk of an `exposure`: a normal variable x about 0, and how the value moves with it.",
  formula: "ΔV = delta · x + ½ · gamma · x²",
  example,
  forms: [
    form(
      {
        delta: required(number, "The change in value for each unit of x."),
        sd: required(number, "The standard deviation of x.", { atLeast: 0 }),
        gamma: defaulted(number, 0, "The change in delta for each unit of x. Below 0, a large move either way loses."),
      },
      driverKind,
      (terms) => terms,
    ),
  ],
});

/** One risk's figure may not exist where the others do. */
const byRisk: Output<ReadonlyMap<string, Lazy<number>>> = {
  type: { kind: "record", each: number.type },
  wrap: (figures, context) =>
    new RecordValue(
      new Map(
        Array.from(figures, ([name, figure]) => [name, context.defer(() => number.wrap(figure(), context), false)]),
      ),
    ),
};

const breakdown = resultRecord<Breakdown>({
  by_risk: result(byRisk, "For each risk alone.", (measure) => measure.byRisk),
  uncorrelated: result(number, "The total if the drivers were independent.", ({ uncorrelated }) => uncorrelated()),
  correlation_effect: result(number, "The total less that.", ({ total, uncorrelated }) => total() - uncorrelated()),
  total: headline(number, "For all the risks together.", ({ total }) => total()),
});

/** Of a `level` and a `multiple`, the one that a `with` has just written stands. */
function multipleInForce(
  level: number | undefined,
  multiple: number | undefined,
  context: Context,
): number | undefined {
  if (level === undefined || multiple === undefined) return multiple;
  if (context.wasWritten("level") !== context.wasWritten("multiple")) {
    return context.wasWritten("multiple") ? multiple : undefined;
  }
  throw new DomainError("invalid-value", "give a `level` or a `multiple`, not both", "multiple");
}

const exposure = defineBlock({
  name: "exposure",
  doc: "How a value moves with jointly normal risk drivers: its value at risk, and its risk-adjusted economic value under exponential utility. Both are exact with `gamma` too.",
  formula: "ΔV = Σ δᵢxᵢ + ½γᵢxᵢ²; adjustment = ln E[e^(−a·ΔV)] / a",
  reference: "Longley-Cook (1997)",
  example,
  fields: {
    value: optional(number, "The value before any adjustment for risk; `risk_adjusted_value` needs it."),
    risks: required(named(driverKind), "A `driver` for each risk, by name."),
    correlation: optional(correlation, `Between the drivers; 0 by default. ${correlationDoc}`, correlationRange),
    level: optional(number, "The level of the value at risk; 99% by default.", levelRange),
    multiple: optional(number, "In place of `level`, without `gamma`: a multiple of the sd, such as 2.33.", {
      above: 0,
    }),
    aversion: optional(number, "The aversion to risk, per unit of money; `adjustment` needs it.", { atLeast: 0 }),
  },
  build: (fields, context): Exposure =>
    valueExposure({
      ...fields,
      level: fields.level ?? 0.99,
      multiple: multipleInForce(fields.level, fields.multiple, context),
    }),
  results: {
    sd: headline(breakdown, "The standard deviation of the change in value.", ({ sd }: Exposure) => sd),
    value_at_risk: headline(breakdown, "The loss of value at the `level`.", ({ valueAtRisk }: Exposure) => valueAtRisk),
    adjustment: result(breakdown, "The sure loss that is as bad as the uncertain change.", ({ adjustment }: Exposure) =>
      adjustment(),
    ),
    risk_adjusted_value: result(number, "The `value` less the total adjustment.", ({ riskAdjustedValue }: Exposure) =>
      riskAdjustedValue(),
    ),
  },
});

export const definitions: readonly Definition[] = [exposure, driver];
