import { DomainError } from "../numerics/domain-error.ts";
import { affine } from "./affine.ts";
import type { Distribution } from "./distribution.ts";
import { meanOf } from "./moments.ts";
import { quantileMargin } from "./tvar.ts";

/** A + B · `shape`, with its mean at `baseline` and its quantile at `level` at `shock`. */
export function twoPoint(baseline: number, shock: number, level: number, shape: Distribution): Distribution {
  const centred = affine(shape, -meanOf(shape), 1);
  if (shock === baseline) return affine(centred, baseline, 0);
  // Near the median of a skewed shape, only a negative B may put the quantile on the shock's side of the mean.
  for (const sign of [1, -1]) {
    const oriented = affine(centred, 0, sign);
    const reach = quantileMargin(oriented, level);
    const scale = (shock - baseline) / reach;
    if (scale > 0 && scale < Infinity) return affine(oriented, baseline, scale);
  }
  const side = shock > baseline ? "above" : "below";
  throw new DomainError(
    "invalid-value",
    `\`shock\` is ${side} \`baseline\`, but at this \`level\` the quantile of the shape is not ${side} its mean; change one of them`,
    "shock",
  );
}
