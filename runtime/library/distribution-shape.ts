import { constant } from "../distributions/constant.ts";
import type { Distribution } from "../distributions/distribution.ts";
import { converted, either, type Input, type Kind, libraryKind, number } from "./shapes.ts";

export const distributionKind: Kind<Distribution> = libraryKind<Distribution>("distribution", ({ mean, sd }) => ({
  mean,
  sd,
}));

/** For parameters and fields: a number serves as a distribution. */
export const distribution: Input<Distribution> = either(distributionKind, converted(number, constant));
