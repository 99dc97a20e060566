import { DomainError } from "../numerics/domain-error.ts";
import { distributionIn, meansOf, type Paths } from "../valuation/paths.ts";
import { distributionKind } from "./distribution-shape.ts";
import { contentOf, type Kind, libraryKind } from "./shapes.ts";
import type { Summary, Value } from "./value.ts";

const summaries = new WeakMap<Paths, Summary>();

export const pathsKind: Kind<Paths> = libraryKind<Paths>("paths", (paths) => {
  const summary = summaries.get(paths) ?? { count: paths.count, mean: meansOf(paths) };
  summaries.set(paths, summary);
  return summary;
});

/** `p[n]`: year n's distribution. Undefined for a value that is not paths. */
export function yearOfPaths(value: Value, year: number): Value | undefined {
  const paths = contentOf(pathsKind, value);
  if (!paths) return undefined;
  if (Number.isInteger(year) && year >= 1 && year <= paths.years)
    return distributionKind.wrap(distributionIn(paths, year));
  throw new DomainError("invalid-value", `there is no year ${year}: these paths run from year 1 to ${paths.years}`);
}
