import { constant } from "../distributions/constant.ts";
import type { Distribution } from "../distributions/distribution.ts";
import { converted, either, type Input, libraryKind, number, type Shape } from "./shapes.ts";

export const distributionKind: Shape<Distribution> = libraryKind<Distribution>("distribution", ({ mean, sd }) => ({
  mean,
  sd,
}));

/** For parameters and fields: a number serves as a distribution. */
export const distribution: Input<Distribution> = either(distributionKind, converted(number, constant));
