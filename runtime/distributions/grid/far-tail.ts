import { spendSteps } from "../../numerics/budget.ts";
import type { RealFunction } from "../../numerics/quadrature.ts";
import type { Distribution } from "../distribution.ts";
import { isHeavy, type Plan } from "./plan.ts";

/** An amount and the probability beyond it. */
export interface TailPoint {
  readonly x: number;
  readonly tail: number;
}

/**
 * The probability beyond amounts further out than any grid resolves, from the last three points, outermost first.
 * `trust` is the share of a light tail's steepening that is taken to continue.
 */
export function farTail(
  total: Distribution,
  plan: Plan,
  direction: number,
  points: readonly TailPoint[],
  trust: number,
): RealFunction {
  const [last] = points;
  if (!(last.tail > 0)) return () => 0;
  const light = lightTail(direction > 0 ? total.max : total.min, plan.centre, direction, points, trust);
  const single = singleClaimTail(plan, direction);
  const explained = single?.(last.x) ?? 0;
  if (!single || !(explained > 0)) return (x) => last.tail * light(x);
  const rest = last.tail - explained;
  if (rest > explained) return (x) => single(x) + rest * light(x);
  // What one claim does not explain is of the next order, and dies away beside it.
  const distance = last.x - plan.centre;
  return (x) => single(x) * (1 + ((rest / explained) * distance) / (x - plan.centre));
}

/** Far enough out, a heavy tail is one huge claim on top of an ordinary total (Embrechts, Klüppelberg and Mikosch, 1997). */
function singleClaimTail({ terms, centre }: Plan, direction: number): RealFunction | undefined {
  const heavy = terms.filter(({ size }) => isHeavy(size, direction));
  if (heavy.length === 0) return undefined;
  const others = heavy.map(({ count, size }) => {
    const typical = Number.isFinite(size.mean) ? size.mean : size.quantile(0.5);
    return centre + (count.sd ** 2 / count.mean - 1) * typical;
  });
  return (x) => {
    spendSteps(4 * heavy.length);
    let sum = 0;
    for (let i = 0; i < heavy.length; i++) {
      const { count, size } = heavy[i];
      sum += count.mean * (direction > 0 ? size.survival(x - others[i]) : size.cdf(x - others[i]));
    }
    return sum;
  };
}

/** As a share of the last point's: a power of the distance to the `end`, or else between exponential and normal. */
function lightTail(
  end: number,
  centre: number,
  direction: number,
  points: readonly TailPoint[],
  trust: number,
): RealFunction {
  const [last, middle, first] = points;
  const fall = Math.log(middle.tail / last.tail);
  if (!(fall > 0)) return () => 0;
  if (Number.isFinite(end)) {
    const power = fall / Math.log((end - middle.x) / (end - last.x));
    return (x) => (direction * (end - x) > 0 && power > 0 ? ((end - x) / (end - last.x)) ** power : 0);
  }
  const [near, between, far] = [first, middle, last].map(({ x }) => direction * (x - centre));
  if (!(near > 0 && between > near)) return (x) => Math.exp((-fall * (x - last.x)) / (last.x - middle.x));
  const steepening = fall / (far - between) / (Math.log(first.tail / middle.tail) / (between - near));
  const power =
    1 + trust * Math.min(Math.max(Math.log(steepening) / Math.log((far + between) / (between + near)) || 0, 0), 1);
  const rate = fall / (1 - (between / far) ** power);
  return (x) => Math.exp(-rate * (((direction * (x - centre)) / far) ** power - 1));
}
