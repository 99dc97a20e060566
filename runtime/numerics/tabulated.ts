import { spendBytes, spendSteps } from "./budget.ts";
import type { RealFunction } from "./quadrature.ts";

/** A costly function, read off straight lines between evenly spaced points. Beyond them it is computed. */
export class Tabulated {
  readonly values: Float64Array;
  /** Set a cell to 1 where a straight line will not do, and the function is computed there too. */
  readonly rough: Uint8Array;
  private readonly f: RealFunction;
  private readonly from: number;
  private readonly perUnit: number;

  constructor(f: RealFunction, from: number, to: number, perUnit: number) {
    const cells = Math.round((to - from) * perUnit);
    spendSteps(10 * cells);
    spendBytes(9 * cells);
    this.values = new Float64Array(cells + 1);
    for (let index = 0; index <= cells; index++) this.values[index] = f(from + index / perUnit);
    this.rough = new Uint8Array(cells);
    this.f = f;
    this.from = from;
    this.perUnit = perUnit;
  }

  at(x: number): number {
    const place = (x - this.from) * this.perUnit;
    const cell = place | 0;
    if (!(place >= 0 && place < this.rough.length) || this.rough[cell] === 1) return this.compute(x);
    const low = this.values[cell];
    return low + (place - cell) * (this.values[cell + 1] - low);
  }

  /** Replaces each point by the function's value there. */
  apply(points: Float64Array): void {
    for (let index = 0; index < points.length; index++) points[index] = this.at(points[index]);
  }

  private compute(x: number): number {
    spendSteps(6);
    return this.f(x);
  }
}
