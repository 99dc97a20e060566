import type { Lazy } from "./once.ts";
import type { Subject } from "./subject.ts";

/** The figures from which a reviewer can redo a margin, by the names that a spec reads. */
export type Details = Readonly<Record<string, number | Float64Array>>;

/** A margin, and how it arose. */
export interface Working {
  readonly margin: number;
  readonly details: Details;
  /** Only from a method that is a mean under the survival function g(S): that g. */
  readonly distortion?: (survival: number) => number;
  /** Only from a percentile: the outcome that it covers, with the digits that the best estimate plus the margin loses. */
  readonly covered?: number;
  /** Only from a method that charges for capital. */
  readonly byYear?: {
    /** The present value of each year's cost. They add up to the margin. */
    readonly cost: Float64Array;
    /** What the method would give at the start of each year. */
    readonly margin: Lazy<Float64Array>;
  };
}

export interface MarginMethod {
  /** The library function that made it: "cost_of_capital". */
  readonly name: string;
  readonly usesTax?: boolean;
  /** It holds an amount of money, which belongs to one subject and means nothing for a part of it. */
  readonly statesAmount?: boolean;
  /** The methods that it chooses among. */
  readonly candidates?: readonly MarginMethod[];
  measure(subject: Subject): Working;
}
