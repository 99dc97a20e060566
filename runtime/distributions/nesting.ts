import { spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import type { Distribution } from "./distribution.ts";

const DEEPEST = 100;
const depths = new WeakMap<Distribution, number>();

/** Records that `made` asks `parts` for its figures, and refuses a chain that would overflow the stack. */
export function nestingOf(parts: readonly Distribution[], made: Distribution): Distribution {
  spendSteps(50 + 10 * parts.length);
  const depth = 1 + parts.reduce((most, d) => Math.max(most, depths.get(d.transform?.base ?? d) ?? 0), 0);
  if (depth > DEEPEST) {
    const advice = "give all the parts to one `mixture` or `independent_sum`";
    throw new DomainError("limit", `distributions are nested more than ${DEEPEST} deep; ${advice}`);
  }
  depths.set(made, depth);
  return made;
}
