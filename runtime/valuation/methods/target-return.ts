import type { MarginMethod } from "../margin-method.ts";
import { costOfCapital } from "./cost-of-capital.ts";

/** Strommen (2006): the margin whose release lifts the return on capital from `earned` to `roe`. */
export function targetReturn(roe: number, earned: number): MarginMethod {
  return costOfCapital({ rate: roe - earned, timing: "start" }, "target_return");
}
