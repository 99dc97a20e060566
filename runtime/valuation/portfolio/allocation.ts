import { DomainError } from "../../numerics/domain-error.ts";
import type { Working } from "../margin-method.ts";
import type { Lazy } from "../once.ts";
import { totalOf } from "../schedule.ts";
import type { Total } from "./exact-total.ts";

export type AllocationRule = "capital" | "covariance" | "standalone" | "natural";

/** What a margin may be shared by. */
export interface AllocationKeys {
  readonly working: Working;
  readonly total: Lazy<Total>;
  readonly standalone: Lazy<Float64Array>;
  /** For each year, every member's Kᵢ · (CK)ᵢ. */
  readonly contributions: Lazy<readonly Float64Array[]>;
  /** A margin this small is rounding alone. */
  readonly rounding: Lazy<number>;
}

/** Each member's part of the margin. The parts add up to it. */
export function allocate(rule: AllocationRule, keys: AllocationKeys): Float64Array {
  const { working, total, standalone, contributions, rounding } = keys;
  const share = (key: Float64Array, reason: string): Float64Array => {
    const shares = sharesOf(key);
    if (shares) return shares.map((part) => part * working.margin + 0);
    if (Math.abs(working.margin) <= rounding()) return key.map(() => working.margin / key.length);
    throw impossible(rule, reason);
  };
  if (rule === "standalone") return share(standalone(), "the members' own margins add up to 0");
  if (rule === "capital") {
    if (working.byYear) return shareCosts(working.byYear.cost, contributions());
    throw impossible(rule, "the margin is not a cost of capital");
  }
  if (rule === "natural") {
    if (working.distortion) return share(total().naturalShares(working.distortion), "the total is certain");
    throw impossible(rule, "the margin is not from `wang`, `distortion` or `tail_expectation`");
  }
  const { covariances } = total();
  if (covariances.every(Number.isFinite)) return share(covariances, "the total is certain");
  throw impossible(rule, "a member has no finite variance");
}

function impossible(rule: AllocationRule, reason: string): DomainError {
  const other = rule === "standalone" ? "covariance" : "standalone";
  const message = `the "${rule}" allocation does not exist, because ${reason}: choose another, such as \`allocate: "${other}"\``;
  return new DomainError("does-not-exist", message, "allocate");
}

/** None where the key adds up to 0. */
function sharesOf(key: Float64Array): Float64Array | undefined {
  const sum = totalOf(key);
  return Math.abs(sum) > 1e-12 * totalOf(key.map(Math.abs)) ? key.map((part) => part / sum) : undefined;
}

/** A portfolio's own capital may outlast its members'; such a year is shared as the one before. */
function shareCosts(costs: Float64Array, contributions: readonly Float64Array[]): Float64Array {
  const parts = new Float64Array(contributions[0].length);
  let shares: Float64Array | undefined;
  for (const [year, cost] of costs.entries()) {
    shares = sharesOf(contributions[year]) ?? shares;
    if (cost === 0) continue;
    if (!shares) throw impossible("capital", `the members hold no capital in year ${year + 1}`);
    for (const [member, part] of shares.entries()) parts[member] += part * cost;
  }
  return parts;
}
