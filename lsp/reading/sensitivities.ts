import type { Type } from "../../language/types.ts";
import { library } from "../../runtime/library/catalog.ts";

/** The kinds of block that a value of this type gives again, if it is a sensitivity. */
export function revaluedKinds(type: Type): readonly string[] | undefined {
  return type.kind === "block" ? library.blocks.get(type.name)?.revalues : undefined;
}
