import { spendSteps } from "../../numerics/budget.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import type { Subject } from "../subject.ts";

/** The method that gives the largest margin today, with its own working and run-off. The first wins a tie. */
export function greatest(methods: readonly MarginMethod[]): MarginMethod {
  if (methods.length === 0) throw new DomainError("invalid-value", "`greatest` needs at least one method", "methods");
  // Flattened, so that however deeply a spec nests them, nothing here recurses.
  spendSteps(15 * methods.reduce((count, method) => count + (method.candidates?.length ?? 1), 0));
  const candidates = [...new Set(methods.flatMap((method) => method.candidates ?? [method]))];
  return {
    name: "greatest",
    candidates,
    measure(subject: Subject): Working {
      spendSteps(10 * candidates.length);
      const workings = candidates.map((method) => method.measure(subject));
      const largest = workings.reduce((best, working) => (working.margin > best.margin ? working : best));
      const margins = Float64Array.from(workings, ({ margin }) => margin);
      return { ...largest, details: { margins, chosen: workings.indexOf(largest) + 1, ...largest.details } };
    },
  };
}
