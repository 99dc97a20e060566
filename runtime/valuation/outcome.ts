import { affine } from "../distributions/affine.ts";
import { constant } from "../distributions/constant.ts";
import type { Distribution } from "../distributions/distribution.ts";
import { meanOf } from "../distributions/moments.ts";
import { spendBytes } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { significant } from "../numerics/significant.ts";
import { type Curve, presentValueOf, presentValuesOf } from "./curve.ts";
import { attempt, once } from "./once.ts";
import { lumpSum, type Schedule, totalOf } from "./schedule.ts";
import type { Risk } from "./subject.ts";

/** Y and the expected cash flows, however a liability states them. */
export type Outcome = Omit<Risk, "runoff">;

/** An uncertain total, paid in fixed shares; without them, at once. */
export function outcomeOfTotal(total: Distribution, payments: Schedule | undefined, discount: Curve): Outcome {
  const shares = payments === undefined ? lumpSum(0) : wholeShares(payments);
  const nominal = meanOfField(total, "distribution");
  const factor = presentValueOf(shares, discount);
  spendBytes(2 * shares.amounts.byteLength);
  return {
    presentValue: once(() => affine(total, 0, factor)),
    bestEstimate: nominal * factor,
    certain: false,
    cashflows: { amounts: shares.amounts.map((share) => share * nominal), times: shares.times },
  };
}

/** Expected cash flows, whose present value deviates as `uncertainty` does from its own mean. */
export function outcomeOfCashflows(
  cashflows: Schedule,
  uncertainty: Distribution | undefined,
  discount: Curve,
): Outcome {
  if (cashflows.amounts.length === 0) throw new DomainError("invalid-value", "`cashflows` has no amounts", "cashflows");
  const bestEstimate = presentValueOf(cashflows, discount);
  const { paths, times } = cashflows;
  if (paths && uncertainty) {
    const message =
      "`cashflows` over scenarios have their own spread, and `uncertainty` goes with expected ones: remove it";
    throw new DomainError("invalid-value", message, "uncertainty");
  }
  if (paths)
    return {
      presentValue: once(() => presentValuesOf(paths, times, discount)),
      bestEstimate,
      certain: false,
      cashflows,
    };
  const deviations = uncertainty ?? constant(0);
  const shift = bestEstimate - meanOfField(deviations, "uncertainty");
  const presentValue = once(() => affine(deviations, shift, 1));
  return { presentValue, bestEstimate, certain: uncertainty === undefined, cashflows };
}

function meanOfField(distribution: Distribution, field: string): number {
  const mean = attempt(() => meanOf(distribution));
  if (mean instanceof DomainError)
    throw new DomainError(mean.code, `there is no best estimate: ${mean.message}`, field);
  return mean;
}

/** A printed pattern is rounded, so a tenth of a point is forgiven and shared out. */
function wholeShares({ amounts, times, paths }: Schedule): Schedule {
  if (paths)
    throw new DomainError(
      "invalid-value",
      "`payments` are fixed shares of the total; give paths as `cashflows`",
      "payments",
    );
  const total = totalOf(amounts);
  if (Math.abs(total - 1) <= 0.001 + 1e-12) return { amounts: amounts.map((share) => share / total), times };
  const sum = Math.abs(total) < 1e300 ? `${significant(100 * total, 6)}%` : "a vast figure";
  const advice = total > 2 ? ": write each as a percentage, or give amounts as `cashflows`" : "";
  const message = `\`payments\` are shares of the total and must add up to 100%, but add up to ${sum}${advice}`;
  throw new DomainError("invalid-value", message, "payments");
}
