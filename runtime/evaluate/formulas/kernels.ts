import type { ArithmeticOperator, ComparisonOperator } from "../../../language/ast.ts";
import { spendBytes, spendSteps } from "../../numerics/budget.ts";

// One loop for each operator, so that each compiles to plain machine arithmetic. A failure is NaN, and NaN must spread:
// adding `r - r` turns an overflow into NaN and leaves any other figure as it is.
// An operand of one item stands for all scenarios: its mask of 0 sends every index to that item.

export type Kernel = ArithmeticOperator | ComparisonOperator | "min" | "max" | "taint";

type Loop = (out: Float64Array, a: Float64Array, ma: number, b: Float64Array, mb: number) => void;

function add(out: Float64Array, a: Float64Array, ma: number, b: Float64Array, mb: number): void {
  for (let i = 0; i < out.length; i++) {
    const r = a[i & ma] + b[i & mb];
    out[i] = r + (r - r);
  }
}

function subtract(out: Float64Array, a: Float64Array, ma: number, b: Float64Array, mb: number): void {
  for (let i = 0; i < out.length; i++) {
    const r = a[i & ma] - b[i & mb];
    out[i] = r + (r - r);
  }
}

function multiply(out: Float64Array, a: Float64Array, ma: number, b: Float64Array, mb: number): void {
  for (let i = 0; i < out.length; i++) {
    const r = a[i & ma] * b[i & mb];
    out[i] = r + (r - r);
  }
}

function divide(out: Float64Array, a: Float64Array, ma: number, b: Float64Array, mb: number): void {
  for (let i = 0; i < out.length; i++) {
    const r = a[i & ma] / b[i & mb];
    out[i] = r + (r - r);
  }
}

function power(out: Float64Array, a: Float64Array, ma: number, b: Float64Array, mb: number): void {
  spendSteps(out.length);
  for (let i = 0; i < out.length; i++) {
    const base = a[i & ma];
    const r = base ** b[i & mb];
    out[i] = r + (r - r) + (base - base);
  }
}

function least(out: Float64Array, a: Float64Array, ma: number, b: Float64Array, mb: number): void {
  for (let i = 0; i < out.length; i++) out[i] = Math.min(a[i & ma], b[i & mb]);
}

function greatest(out: Float64Array, a: Float64Array, ma: number, b: Float64Array, mb: number): void {
  for (let i = 0; i < out.length; i++) out[i] = Math.max(a[i & ma], b[i & mb]);
}

/** The first operand, but failed wherever the second is. */
function taint(out: Float64Array, a: Float64Array, ma: number, b: Float64Array, mb: number): void {
  for (let i = 0; i < out.length; i++) out[i] = a[i & ma] + 0 * b[i & mb];
}

/** Gives `below`, `equal` or `above`, by how the first operand stands to the second. */
function comparison(below: number, equal: number, above: number): Loop {
  return (out, a, ma, b, mb) => {
    for (let i = 0; i < out.length; i++) {
      const x = a[i & ma];
      const y = b[i & mb];
      out[i] = below * +(x < y) + equal * +(x === y) + above * +(x > y) + (0 * x + 0 * y);
    }
  };
}

const LOOPS: Readonly<Record<Kernel, Loop>> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "^": power,
  min: least,
  max: greatest,
  taint,
  "<": comparison(1, 0, 0),
  "<=": comparison(1, 1, 0),
  "==": comparison(0, 1, 0),
  "!=": comparison(1, 0, 1),
  ">=": comparison(0, 1, 1),
  ">": comparison(0, 0, 1),
};

function maskOf(operand: Float64Array): number {
  return operand.length === 1 ? 0 : -1;
}

const MOST_KEPT = 256;

/** Arithmetic on runs of scenarios, in arrays that are used again and again: fresh memory costs more than the sums. */
export class Workbench {
  private readonly arrays: Float64Array[] = [];
  private used = 0;
  private count = 0;

  /** Frees every array for the next formula. */
  reset(count: number): void {
    this.arrays.length = count === this.count ? Math.min(this.arrays.length, MOST_KEPT) : 0;
    this.count = count;
    this.used = 0;
  }

  take(): Float64Array {
    spendSteps(10 + this.count / 16);
    if (this.used === this.arrays.length) {
      spendBytes(8 * this.count + 200);
      this.arrays.push(new Float64Array(this.count));
    }
    return this.arrays[this.used++];
  }

  combine(kernel: Kernel, a: Float64Array, b: Float64Array): Float64Array {
    const out = this.take();
    LOOPS[kernel](out, a, maskOf(a), b, maskOf(b));
    return out;
  }

  choose(condition: Float64Array, a: Float64Array, b: Float64Array): Float64Array {
    const out = this.take();
    const [ma, mb] = [maskOf(a), maskOf(b)];
    for (let i = 0; i < out.length; i++) {
      const truth = condition[i];
      out[i] = truth === 1 ? a[i & ma] : truth === 0 ? b[i & mb] : Number.NaN;
    }
    return out;
  }

  map(apply: (x: number) => number, a: Float64Array): Float64Array {
    const out = this.take();
    spendSteps(out.length);
    for (let i = 0; i < out.length; i++) {
      const r = Number.isNaN(a[i]) ? Number.NaN : apply(a[i]);
      out[i] = r + (r - r);
    }
    return out;
  }
}

export function hasFailure(figures: Float64Array): boolean {
  for (let i = 0; i < figures.length; i++) if (Number.isNaN(figures[i])) return true;
  return false;
}

/** The truth that holds in every scenario, if one does. */
export function unanimous(condition: Float64Array): boolean | undefined {
  const first = condition[0];
  for (let i = 0; i < condition.length; i++) if (condition[i] !== first) return undefined;
  return first === 1;
}
