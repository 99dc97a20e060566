import type { Matrix } from "../../numerics/matrix.ts";
import type { Correlation } from "../correlation.ts";

/** How the members' outcomes go together. */
export interface Dependence {
  /** As a spec writes it. */
  readonly name: "independent" | "comonotonic" | "moments" | "gaussian" | "student";
  readonly correlation: Correlation;
  /** Of `moments`. */
  readonly shape?: "lognormal" | "normal";
  /** Of `student`. */
  readonly dof?: number;
}

/** Gaussian without `dof`. */
export interface Copula {
  readonly correlation: Matrix;
  readonly dof?: number;
}
