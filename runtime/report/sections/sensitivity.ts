import type { Evaluation } from "../../evaluate/evaluation.ts";
import { BlockValue } from "../../library/value.ts";
import type { Entry, Grid, Part, PlainPart, Section, TornadoChart } from "../document.ts";
import { amountsLike, type Show } from "../figures.ts";
import { Reading } from "../reading.ts";
import { assumptionsOf } from "./assumptions.ts";
import { isValuation } from "./collections.ts";
import { asWritten } from "./in-brief.ts";
import { amountsOf } from "./margins.ts";
import type { Presenter } from "./presenter.ts";

const MOST_TORNADOES = 60;

type Measure = readonly [heading: string, pick: (block: Reading) => Reading];

const OF_VALUATIONS: readonly Measure[] = [
  ["Best estimate", (block) => block.at("best_estimate")],
  ["Risk margin", (block) => block.at("margin")],
  ["Value", (block) => block.at("value")],
];

const OF_EXPOSURES: readonly Measure[] = [
  ["Value at risk", (block) => block.at("value_at_risk").at("total")],
  ["Risk-adjusted value", (block) => block.at("risk_adjusted_value")],
];

function amountFor(base: Reading): Show {
  return isValuation(base) ? amountsOf(base) : amountsLike(...OF_EXPOSURES.map(([, pick]) => pick(base).number));
}

function tables(stress: Reading): Grid[] {
  return [OF_VALUATIONS, OF_EXPOSURES].map((measures) => ({
    kind: "grid",
    headings: ["", ...measures.flatMap(([heading]) => [heading, "Change"])],
    rows: stress.names
      .filter((name) => isValuation(stress.at(name)) === (measures === OF_VALUATIONS))
      .map((name) => {
        const [block, base] = [stress.at(name), stress.base(name)];
        const amount = amountFor(base);
        const entries = measures.flatMap(([, pick]): Entry[] => [
          amount(pick(block)),
          { ...amount(pick(block).less(pick(base))), isSigned: true },
        ]);
        return { label: name, entries };
      }),
  }));
}

export const sensitivity: Presenter = {
  summary(stress: Reading): PlainPart[] {
    const facts = [...(stress.value as BlockValue).fields].map(([label, { span }]) => ({
      label,
      entry: `becomes ${asWritten(span)}`,
    }));
    return [{ kind: "facts", facts }, ...tables(stress)];
  },
  full: (stress: Reading, evaluation: Evaluation): Part[] => [
    { ...assumptionsOf(stress, evaluation), title: undefined },
    ...tables(stress),
  ],
};

/** For each block, how far each sensitivity moves its value and its margin. */
export function tornadoSections(evaluation: Evaluation): Section[] {
  const changes = evaluation.inspectAll((value, { name: label }) => {
    if (!(value instanceof BlockValue && value.definition.revalues)) return undefined;
    const stress = new Reading(value, label);
    return stress.names.slice(0, MOST_TORNADOES).flatMap((name) => {
      const [block, base] = [stress.at(name), stress.base(name)];
      const measures = isValuation(base) ? OF_VALUATIONS.slice(1).reverse() : OF_EXPOSURES.slice(0, 1);
      return measures.map(([heading, pick]) => ({
        title: `${name}: change in ${heading.toLowerCase()}`,
        bar: { label, change: { ...amountFor(base)(pick(block).less(pick(base))), isSigned: true } },
      }));
    });
  });
  const charts = new Map<string, TornadoChart>();
  for (const { title, bar } of [...changes.values()].flat()) {
    charts.set(title, { kind: "tornado", title, bars: [...(charts.get(title)?.bars ?? []), bar] });
  }
  const parts = [...charts.values()].filter(({ bars }) => bars.some(({ change }) => change.value));
  return parts.length > 0 ? [{ heading: { name: "Sensitivities compared" }, parts }] : [];
}
