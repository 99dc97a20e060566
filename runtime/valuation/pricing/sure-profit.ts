import { affine } from "../../distributions/affine.ts";
import { certaintyEquivalent } from "../../distributions/certainty-equivalent.ts";
import type { Distribution } from "../../distributions/distribution.ts";
import { exponentialMargin } from "../../distributions/exponential-margin.ts";
import { outcomeAtScore } from "../../distributions/scores.ts";
import type { RealFunction } from "../../numerics/quadrature.ts";
import { exponentialAversion } from "./exponential-form.ts";

function spanOf(profits: Distribution): Iterable<number> {
  if (profits.atoms) return profits.atoms.values;
  const outcome = outcomeAtScore(profits);
  return Array.from({ length: 33 }, (_, k) => outcome((k - 16) / 3));
}

/** The certainty equivalent of `profits`, exact at any size under an exponential utility. */
export function sureProfit(profits: Distribution, utility: RealFunction): number {
  if (profits.min === profits.max) return profits.min;
  const aversion = Number.isFinite(profits.mean) ? exponentialAversion(utility, () => spanOf(profits)) : undefined;
  if (aversion === undefined || aversion < 0) return certaintyEquivalent(profits, utility);
  return profits.mean - exponentialMargin(affine(profits, 0, -1), aversion);
}
