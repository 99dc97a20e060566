import { meansOf, type Paths } from "../valuation/paths.ts";
import { libraryKind, type Shape } from "./shapes.ts";
import type { Summary } from "./value.ts";

const summaries = new WeakMap<Paths, Summary>();

export const pathsKind: Shape<Paths> = libraryKind<Paths>("paths", (paths) => {
  const summary = summaries.get(paths) ?? { count: paths.count, mean: meansOf(paths) };
  summaries.set(paths, summary);
  return summary;
});
