import { sdOf } from "../../distributions/moments.ts";
import type { MarginMethod, Working } from "../margin-method.ts";
import { outcomesFor, type Subject } from "../subject.ts";

/** E[Z · e^(kZ)] for a standard normal Z. The weights are not scaled to sum to 1, which would leave k. */
export function weightedDeviate(k: number): number {
  return k * Math.exp((k * k) / 2);
}

/** Strommen (2006): each deviation of a normal outcome, weighted by e^(k·z). */
export function exponentialWeight(k: number): MarginMethod {
  return {
    name: "exponential_weight",
    measure(subject: Subject): Working {
      const sd = sdOf(outcomesFor("exponential_weight", subject));
      const multiple = weightedDeviate(k);
      return { margin: multiple * sd, details: { k, multiple, sd } };
    },
  };
}
