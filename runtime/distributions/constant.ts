import { discrete } from "./discrete.ts";
import type { Distribution } from "./distribution.ts";

/** An amount that is certain. */
export function constant(amount: number): Distribution {
  return { ...discrete(Float64Array.of(amount)), family: "constant" };
}
