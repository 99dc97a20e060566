import { type Caveat, DomainError } from "../../numerics/domain-error.ts";

/** A curve that continues the factors for so many periods. */
export interface TailCurve {
  readonly periods: number;
  /** What ln(f − 1) is a straight line against, given the factor's number from 1. */
  abscissa(step: number): number;
}

export function inversePower(periods: number): TailCurve {
  return { periods, abscissa: Math.log };
}

export function exponentialDecay(periods: number): TailCurve {
  return { periods, abscissa: (step) => step };
}

/** A factor for each period after the last age. */
export function tailFactors(tail: number | TailCurve, factors: Float64Array, caveats: Caveat[]): number[] {
  if (typeof tail === "number") return tail === 1 ? [] : [tail];
  const points = [...factors].flatMap((factor, age) =>
    factor > 1 ? [[tail.abscissa(age + 1), Math.log(factor - 1)]] : [],
  );
  if (points.length < 2) {
    const message = `a tail curve needs at least two factors above 1, and there ${points.length === 1 ? "is one" : "are none"}; give \`tail\` as a factor`;
    throw new DomainError("invalid-value", message, "tail");
  }
  const average = (term: (x: number, y: number) => number): number =>
    points.reduce((sum, [x, y]) => sum + term(x, y), 0) / points.length;
  const [meanX, meanY] = [average((x) => x), average((_, y) => y)];
  const slope = average((x, y) => (x - meanX) * (y - meanY)) / average((x) => (x - meanX) ** 2);
  if (slope >= 0) {
    const message =
      "the factors above 1 do not fall with age, so the fitted tail does not die away; give `tail` as a factor";
    caveats.push({ code: "rising-tail", message, subject: "tail" });
  }
  return Array.from(
    { length: tail.periods },
    (_, period) => 1 + Math.exp(meanY + slope * (tail.abscissa(factors.length + 1 + period) - meanX)),
  );
}
