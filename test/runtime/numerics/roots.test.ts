import { expect, it } from "vitest";
import { findRoot } from "../../../runtime/numerics/roots.ts";
import { expectClose } from "./close.ts";

it.each([
  ["a steep function", (x) => Math.exp(x) - 2, Math.LN2],
  ["a root near 0", (x) => Math.expm1(x) - 1e-200, 1e-200],
  ["a flat root at 0", (x) => x ** 3, 0],
  ["a jump", (x) => (x < 0.3 ? -1 : 1), 0.3],
])("finds the root of %s to full precision", (_, f, root) => expectClose(findRoot(f, -1, 50), root, 1e-15));

it("finds nothing without a sign change", () => expect(findRoot((x) => x * x + 1, -1, 1)).toBeUndefined());

it("takes a root at an end", () => expect(findRoot((x) => x - 2, 0, 2)).toBe(2));
