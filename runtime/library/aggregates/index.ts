import type { Definition } from "../definition.ts";
import { counts } from "./counts.ts";
import { reinsurance } from "./reinsurance.ts";
import { totals } from "./totals.ts";

export const definitions: readonly Definition[] = [...counts, ...totals, ...reinsurance];
