import { expect } from "vitest";

/** Relative, because the figures here run from 1e-200 to 1e13. */
export function expectClose(actual: number, wanted: number, within = 1e-9) {
  expect(Math.abs(actual - wanted), `${actual} should be ${wanted}`).toBeLessThanOrEqual(within * Math.abs(wanted));
}
