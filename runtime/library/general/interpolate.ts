import { DomainError } from "../../numerics/domain-error.ts";
import { type Definition, defineFunction, form, required } from "../definition.ts";
import { number, numbers } from "../shapes.ts";
import type { Value } from "../value.ts";

function line(xs: Float64Array, ys: Float64Array): (at: number) => number {
  if (xs.length !== ys.length) {
    throw new DomainError("invalid-value", `\`xs\` and \`ys\` differ in length: ${xs.length} and ${ys.length} items`);
  }
  if (xs.length === 0) throw new DomainError("invalid-value", "`xs` needs at least one point", "xs");
  const fall = xs.findIndex((x, index) => index > 0 && x <= xs[index - 1]);
  if (fall > 0)
    throw new DomainError("invalid-value", `\`xs\` must rise, but ${xs[fall]} follows ${xs[fall - 1]}`, "xs");
  return (at) => {
    let low = 0;
    let high = xs.length - 1;
    if (at <= xs[low]) return ys[low];
    if (at >= xs[high]) return ys[high];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (xs[middle] <= at) low = middle;
      else high = middle;
    }
    return ys[low] + ((ys[high] - ys[low]) * (at - xs[low])) / (xs[high] - xs[low]);
  };
}

const points = { xs: required(numbers, "The known points, rising."), ys: required(numbers, "The value at each.") };

export const interpolate: Definition = defineFunction({
  name: "interpolate",
  doc: "Reads between known points along straight lines, and stays flat beyond the first and the last.",
  example: "let rate = interpolate([1, 5, 10], [3%, 3.4%, 3.6%], at: 7)",
  byScenario: {
    over: "at",
    given(others: ReadonlyMap<string, Value>): ((at: number) => number) | undefined {
      const [xs, ys] = [others.get("xs"), others.get("ys")];
      return xs instanceof Float64Array && ys instanceof Float64Array ? line(xs, ys) : undefined;
    },
  },
  forms: [
    form({ ...points, at: required(number, "Where to read.") }, number, ({ xs, ys, at }) => line(xs, ys)(at)),
    form({ ...points, at: required(numbers, "Several places.") }, numbers, ({ xs, ys, at }) => at.map(line(xs, ys))),
  ],
});
