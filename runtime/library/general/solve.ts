import { DomainError } from "../../numerics/domain-error.ts";
import { findRoot } from "../../numerics/roots.ts";
import { significant } from "../../numerics/significant.ts";
import { type Definition, defineFunction, form, required } from "../definition.ts";
import { number, numberFunction, numbers } from "../shapes.ts";

const PROBES = 32;
/** At a true root the gap all but vanishes beside the gaps close by; at a jump or a pole it does not. */
const JUMP = 0.01;
const CLOSE_BY = 1e-7;

function shown(figure: number): number {
  return significant(figure, 6);
}

export function interval(between: Float64Array): [number, number] {
  if (between.length === 2 && between[0] < between[1]) return [between[0], between[1]];
  throw new DomainError("invalid-value", "`between` must be two numbers, the lower first: `[low, high]`", "between");
}

/** Ends on one side of the target may still enclose roots: takes the lowest that a scan meets. */
function scanForRoot(gap: (x: number) => number, low: number, high: number): number | undefined {
  const sign = Math.sign(gap(low));
  const probe = (index: number): number => low + ((high - low) * index) / PROBES;
  for (let index = 1; index < PROBES; index++) {
    if (Math.sign(gap(probe(index))) !== sign) return findRoot(gap, probe(index - 1), probe(index));
  }
  return undefined;
}

function rootOf(f: (x: number) => number, equals: number, low: number, high: number): number {
  const known = new Map<number, number>();
  const gap = (x: number): number => {
    const figure = known.get(x) ?? f(x) - equals;
    known.set(x, figure);
    return figure;
  };
  const root = findRoot(gap, low, high) ?? scanForRoot(gap, low, high);
  if (root === undefined) {
    const ends = `${shown(gap(low) + equals)} at ${low} and ${shown(gap(high) + equals)} at ${high}`;
    throw new DomainError("no-root", `no solution was found: the function is ${ends}, and does not cross ${equals}`);
  }
  const miss = Math.abs(gap(root));
  if (miss <= 1e-9 * Math.abs(equals)) return root;
  const step = CLOSE_BY * Math.max(high - low, Math.abs(root));
  const swing = Math.abs(gap(Math.min(high, root + step)) - gap(Math.max(low, root - step)));
  const span = Math.min(Math.abs(gap(low)), Math.abs(gap(high)));
  if (miss <= JUMP * swing && miss <= span) return root;
  if (miss <= 1e-9 * span) return root;
  throw new DomainError("no-root", `there is no solution: the function jumps past ${equals} at ${shown(root)}`);
}

export const solve: Definition = defineFunction({
  name: "solve",
  doc: "Goal seek: the x at which `f(x)` equals a target. It is an error if `f` does not reach the target or jumps over it. Choose `between` so that it holds one solution.",
  example: "let yield = solve(r => 100 / (1 + r) ^ 5, equals: 80, between: [0, 20%])",
  forms: [
    form(
      {
        f: required(numberFunction, "A function of one number."),
        equals: required(number, "The target."),
        between: required(numbers, "Where to look: `[low, high]`."),
      },
      number,
      ({ f, equals, between }, context) => {
        const [low, high] = interval(between);
        const root = context.quietly(() => rootOf(f, equals, low, high));
        // Once more aloud, for the warnings that hold at the solution.
        f(root);
        return root;
      },
    ),
  ],
});
