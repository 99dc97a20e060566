import type { Member, Type } from "../../language/types.ts";
import type { BlockDefinition } from "./definition.ts";
import { defineBlock } from "./definition.ts";
import type { Value } from "./value.ts";

/** The model behind a sensitivity's results. */
export interface Sensitivity {
  /** One of the revalued blocks, as it is without the sensitivity. */
  base(name: string): Value | undefined;
}

const knownResults = new WeakMap<ReadonlyMap<string, Type>, ReadonlyMap<string, Member>>();

function resultsFor(given: ReadonlyMap<string, Type>): ReadonlyMap<string, Member> {
  const results = knownResults.get(given) ?? new Map([...given].map(([name, type]) => [name, { type }]));
  knownResults.set(given, results);
  return results;
}

/** Its fields and results are the spec's own names, so the checker and the evaluator build it themselves. */
export const sensitivity: BlockDefinition = {
  ...defineBlock({
    name: "sensitivity",
    doc: "Values the spec again with some top-level names replaced. Each field is named after a `let`, and its right side sees the base values. Its results are the spec's liabilities, portfolios and exposures under that change. Assertions are not checked again.",
    example: `let risk_free = 3%
liability motor {
  distribution: lognormal(mean: 1_000, cv: 15%)
  payments: [50%, 30%, 20%]
  discount: risk_free
  margin: percentile(75%)
}
sensitivity rates_up { risk_free: risk_free + 1% }
let change = rates_up.motor.value - motor.value`,
    fields: {},
    build: () => undefined,
    results: {},
  }),
  revalues: ["liability", "portfolio", "exposure"],
  results: (given) => given && resultsFor(given),
};
