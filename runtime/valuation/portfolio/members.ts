import { spendBytes, spendSteps } from "../../numerics/budget.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { dot, type Matrix, times } from "../../numerics/matrix.ts";
import type { Curve } from "../curve.ts";
import { attempt } from "../once.ts";
import { padded, type Runoff } from "../runoff.ts";
import type { Schedule } from "../schedule.ts";
import type { Subject } from "../subject.ts";

/** Does some work on one member, and says whose fault any failure is. */
export function forMember<T>(name: string, work: () => T): T {
  const outcome = attempt(work);
  if (!(outcome instanceof DomainError)) return outcome;
  throw new DomainError(outcome.code, `for the member \`${name}\`, ${outcome.message}`, "members");
}

/** Amounts at one time are joined, so that the list does not grow with the number of members. */
export function sumOfCashflows(members: readonly Subject[]): Schedule {
  const due = new Map<number, number>();
  for (const { cashflows } of members) {
    spendSteps(3 * cashflows.times.length);
    for (const [index, time] of cashflows.times.entries())
      due.set(time, (due.get(time) ?? 0) + cashflows.amounts[index]);
  }
  spendBytes(16 * due.size);
  return { amounts: Float64Array.from(due.values()), times: Float64Array.from(due.keys()) };
}

/** It lasts for at least `leastYears`. */
export function sumOfRunoffs(runoffs: readonly Runoff[], leastYears = 1): Runoff {
  const years = runoffs.reduce((most, { unpaid }) => Math.max(most, unpaid.length), leastYears);
  spendSteps(years * runoffs.length);
  spendBytes(32 * years);
  const sum = (column: (runoff: Runoff) => Float64Array): Float64Array => {
    const total = new Float64Array(years);
    for (const runoff of runoffs) for (const [year, amount] of column(runoff).entries()) total[year] += amount;
    return total;
  };
  const outgo = sum((runoff) => runoff.outgo);
  const driven = runoffs.filter((runoff) => runoff.driver !== runoff.outgo).length;
  const driver = driven === 0 ? outgo : sum(driven === runoffs.length ? (runoff) => runoff.driver : driverAsOutgo);
  return { unpaid: sum((runoff) => runoff.unpaid), bestEstimate: sum((runoff) => runoff.bestEstimate), outgo, driver };
}

/** A risk driver has units of its own, so beside other members' outgo it lends only its pattern. */
function driverAsOutgo({ driver, outgo }: Runoff): Float64Array {
  return driver[0] > 0 && outgo[0] > 0 ? driver.map((level) => level * (outgo[0] / driver[0])) : driver;
}

function isSameCurve(a: Curve, b: Curve): boolean {
  const isFlatAt = ({ rates }: Curve, rate: number): boolean => rates.every((each) => each === rate);
  if (isFlatAt(a, a.rates[0])) return isFlatAt(b, a.rates[0]);
  return (
    a.terms.length === b.terms.length && a.terms.every((term, i) => term === b.terms[i] && a.rates[i] === b.rates[i])
  );
}

export function agreedDiscount(members: readonly Subject[], names: readonly string[]): Curve {
  const curves = members.map((member, index) => forMember(names[index], member.discount));
  const other = curves.findIndex((curve) => !isSameCurve(curves[0], curve));
  if (other < 0) return curves[0];
  const message = `the members \`${names[0]}\` and \`${names[other]}\` are discounted differently, so the portfolio needs a \`discount\` of its own`;
  throw new DomainError("missing-field", message);
}

export function agreedTax(members: readonly Subject[]): number | undefined {
  return members.every(({ tax }) => tax === members[0].tax) ? members[0].tax : undefined;
}

/** For each year, every member's Kᵢ · (CK)ᵢ. They add up to the square of the diversified capital. */
export function capitalContributions(
  members: readonly Subject[],
  names: readonly string[],
  correlation: Matrix,
  years: number,
): Float64Array[] {
  spendBytes(16 * years * members.length);
  const paths = members.map(({ capital }, index) => {
    if (capital) return padded(forMember(names[index], capital), years);
    const message = `the member \`${names[index]}\` has no \`capital\` to diversify: give it one (\`capital: 0\` if it needs none), or give the portfolio its own`;
    throw new DomainError("missing-field", message, "members");
  });
  return Array.from({ length: years }, (_, year) => {
    const held = Float64Array.from(paths, (path) => path[year]);
    const negative = held.findIndex((amount) => amount < -1e-9 * Math.sqrt(dot(held, held)));
    if (negative >= 0) {
      const message = `the member \`${names[negative]}\` has negative capital in year ${year + 1}, which cannot be diversified: change its \`capital\`, or give the portfolio its own`;
      throw new DomainError("invalid-value", message, "members");
    }
    return times(correlation, held).map((pull, index) => pull * held[index]);
  });
}
