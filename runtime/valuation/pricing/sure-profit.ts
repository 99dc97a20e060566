import { affine } from "../../distributions/affine.ts";
import { certaintyEquivalent } from "../../distributions/certainty-equivalent.ts";
import type { Distribution } from "../../distributions/distribution.ts";
import { exponentialMargin, greatestAversion } from "../../distributions/exponential-margin.ts";
import { outcomeAtScore } from "../../distributions/scores.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import type { RealFunction } from "../../numerics/quadrature.ts";
import { significant } from "../../numerics/significant.ts";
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
  const losses = affine(profits, 0, -1);
  const limit = greatestAversion(losses);
  if (aversion < limit) return profits.mean - exponentialMargin(losses, aversion);
  const remedy = limit > 0 ? `use an aversion below ${significant(limit, 6)}` : "limit the loss, or use `log_power`";
  const cause = `the losses of this ${profits.family} distribution have too heavy a tail for this exponential utility`;
  throw new DomainError("does-not-exist", `there is no certainty equivalent, as ${cause}: ${remedy}`, "utility");
}
