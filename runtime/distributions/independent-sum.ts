import { DomainError } from "../numerics/domain-error.ts";
import type { Distribution } from "./distribution.ts";
import { normal } from "./normal.ts";

/** The sum of independent amounts. */
export function independentSum(parts: readonly Distribution[]): Distribution {
  if (parts.length === 1) return parts[0];
  if (!parts.every((part) => part.family === "normal" || part.sd === 0)) {
    throw new DomainError("limit", "only normal distributions and numbers can be summed");
  }
  const mean = parts.reduce((sum, part) => sum + part.mean, 0);
  return normal(mean, Math.sqrt(parts.reduce((sum, part) => sum + part.sd * part.sd, 0)));
}
