import fc from "fast-check";
import { expect, it } from "vitest";
import { attempt } from "../../../runtime/numerics/attempt.ts";
import { Budget, BudgetSpent, withBudget } from "../../../runtime/numerics/budget.ts";
import { integrate } from "../../../runtime/numerics/quadrature.ts";
import { expectClose } from "./close.ts";

it("finds a kink or a jump wherever it is", () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-6, max: 1 - 1e-4, noNaN: true }), (at) => {
      expectClose(integrate((x) => Math.max(x - at, 0), 0, 1).value, (1 - at) ** 2 / 2, 1e-10);
      expectClose(integrate((x) => (x > at ? 1 : 0), 0, 1).value, 1 - at, 1e-10);
    }),
  );
});

it("refuses a pole", () => expect(() => integrate((x) => 1 / Math.abs(x * x - 2), 0, 3)).toThrow(/irregular/));

it("counts its work", () => {
  const staircase = () => integrate(Math.floor, 0, 100);
  expect(() => withBudget(new Budget(1e-6), staircase)).toThrow(BudgetSpent);
});

it("lets through a throw that is not about the argument", () => {
  const stop = () => {
    throw new BudgetSpent("work");
  };
  expect(() => attempt(stop, 1)).toThrow(BudgetSpent);
});
