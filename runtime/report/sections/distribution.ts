import type { Approximation, Distribution } from "../../distributions/distribution.ts";
import { distributionKind } from "../../library/distribution-shape.ts";
import { contentOf } from "../../library/shapes.ts";
import { significant } from "../../numerics/significant.ts";
import type { DistributionChart, Note, Part } from "../document.ts";
import { percent, type Show } from "../figures.ts";
import { ifItExists } from "../read-result.ts";
import type { Reading } from "../reading.ts";

const BINS = 60;
const MOST_ATOMS = 60;
const LEVELS = [0.1, 0.5, 0.75, 0.9, 0.99, 0.995];

type Outline = Pick<DistributionChart, "range" | "points" | "atoms">;

/** Densities from differences of the cdf, which every distribution has, atoms or not. */
function outlineOf(distribution: Distribution, marks: readonly number[]): Outline | undefined {
  const { atoms } = distribution;
  const fewAtoms = atoms && atoms.values.length <= MOST_ATOMS ? atoms : undefined;
  const upper = distribution.skewness < 3 ? 0.001 : 0.01;
  const ends = fewAtoms ? [...fewAtoms.values] : [distribution.quantile(0.001), distribution.upperQuantile(upper)];
  if (Math.min(...ends) === Math.max(...ends)) return undefined;
  const [low, high] = [Math.min(...ends, ...marks), Math.max(...ends, ...marks)];
  const range = [low - 0.03 * (high - low), high + 0.03 * (high - low)] as const;
  if (!Number.isFinite(range[1] - range[0])) return undefined;
  if (fewAtoms) {
    return { range, atoms: true, points: ends.map((outcome, index) => [outcome, fewAtoms.probabilities[index]]) };
  }
  const bins = atoms ? Math.min(BINS, Math.max(15, Math.round(Math.sqrt(atoms.values.length)))) : BINS;
  const width = (range[1] - range[0]) / bins;
  const below = Array.from({ length: bins + 1 }, (_, edge) => distribution.cdf(range[0] + edge * width));
  const points = below.slice(1).map((level, bin) => [range[0] + (bin + 0.5) * width, level - below[bin]] as const);
  return { range, atoms: false, points };
}

/** The present value drawn with the margin marked, and its percentiles. Nothing for a certain amount. */
export function distributionParts(block: Reading, amount: Show): Part[] {
  const presentValue = block.at("present_value");
  const distribution = contentOf(distributionKind, presentValue.value);
  const [bestEstimate, margin] = [block.at("best_estimate"), block.at("margin")];
  const marks = [bestEstimate.number ?? 0, (bestEstimate.number ?? 0) + (margin.number ?? 0)];
  const outline = distribution && ifItExists(() => outlineOf(distribution, marks));
  if (!outline) return [];
  return [
    {
      kind: "distribution",
      title: "Distribution of the present value",
      ...outline,
      bestEstimate: amount(bestEstimate),
      margin: amount(margin),
      confidence: percent(block.at("confidence")),
    },
    {
      kind: "grid",
      headings: ["Percentile", ...LEVELS.map((level) => `${100 * level}%`)],
      rows: [{ label: "Present value", entries: LEVELS.map((level) => amount(presentValue.quantile(level))) }],
    },
  ];
}

export function approximationOf(block: Reading): Approximation | undefined {
  return ifItExists(() => contentOf(distributionKind, block.at("present_value").value)?.approximation?.());
}

export function accuracyNotes(block: Reading): Note[] {
  const approximation = approximationOf(block);
  const isDiscrete = (contentOf(distributionKind, block.at("present_value").value)?.atoms?.values.length ?? 0) > 1;
  const error = approximation && `${significant(100 * approximation.relativeError, 2)}%`;
  const text = approximation
    ? `The distribution is approximated: ${approximation.method}. Its estimated relative error is ${error}.`
    : isDiscrete
      ? "These figures are exact for the stated outcomes or scenarios. Where those are a random sample, its sampling error is not estimated."
      : "These figures come from closed forms and integrals over the stated distribution, with no grid or simulation.";
  return [{ kind: "note", title: "Accuracy", text }];
}
