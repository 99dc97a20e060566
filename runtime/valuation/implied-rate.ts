import { spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import type { Schedule } from "./schedule.ts";

interface Payment {
  readonly amount: number;
  readonly time: number;
}

const MOST_STEPS = 20_000;

/** The flat rate at which the present value is `value`; of several, the one nearest 0. */
export function impliedRate(schedule: Schedule, value: number): number | undefined {
  const payments = netPayments(schedule, value);
  if (payments.length === 0) return 0;
  const first = payments[0].time;
  const last = payments[payments.length - 1].time;
  const fromFirst = payments.map(({ amount, time }) => ({ amount, time: time - first }));
  // Accumulating to the last payment at a negative rate is discounting with time reversed.
  const fromLast = payments.map(({ amount, time }) => ({ amount, time: last - time })).reverse();
  const above = Math.expm1(leastForce(fromFirst));
  const below = Math.expm1(-leastForce(fromLast));
  if (below > -1 && -below < above) return below;
  return Number.isFinite(above) ? above : undefined;
}

/** The payments less `value` at time 0: in order of time, one for each time, none of them zero. */
function netPayments({ amounts, times }: Schedule, value: number): Payment[] {
  spendSteps(30 * amounts.length);
  const byTime = new Map([[0, -value]]);
  for (const [index, time] of times.entries()) byTime.set(time, (byTime.get(time) ?? 0) + amounts[index]);
  return Array.from(byTime, ([time, amount]) => ({ amount, time }))
    .filter(({ amount }) => amount !== 0)
    .sort((a, b) => a.time - b.time);
}

/**
 * The least force of interest δ ≥ 0 at which f(δ) = Σ amount · e^(−δ · time) is 0, or infinity. Each step goes to the
 * zero of a parabola that lies between f and the axis, so no root is passed, not even two close together or a double
 * one, which a search for a change of sign would miss. The first payment is at time 0.
 */
function leastForce(payments: readonly Payment[]): number {
  const sign = Math.sign(payments.reduce((sum, { amount }) => sum + amount, 0));
  let force = 0;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    spendSteps(payments.length);
    let [height, slope, opposed, bend] = [0, 0, 0, 0];
    for (const { amount, time } of payments) {
      const term = sign * amount * Math.exp(-force * time);
      height += term;
      slope -= term * time;
      if (term < 0) {
        opposed -= term;
        bend -= term * time * time;
      }
    }
    if (height <= 2 * Number.EPSILON * opposed) return force;
    // The first payment keeps its value at any rate, while those that offset it only shrink.
    if (sign * payments[0].amount > opposed) return Number.POSITIVE_INFINITY;
    const [tilt, curvature] = [slope / height, bend / height];
    const root = Math.sqrt(tilt * tilt + 2 * curvature);
    const next = force + (tilt > 0 ? (root + tilt) / curvature : 2 / (root - tilt));
    if (next === force || !Number.isFinite(next)) return next;
    force = next;
  }
  throw new DomainError("not-accurate", "these amounts cancel too closely for a rate to be found");
}
