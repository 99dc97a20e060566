import { expect, test } from "vitest";
import { caseOf } from "./cases.ts";
import { faultsOf } from "./identities.ts";

// For a long run: SWEEP_RUNS=2000 npx vitest run test/sweep. SWEEP_FROM gives the first seed.
const from = Number(process.env.SWEEP_FROM ?? 1);
const seeds = Array.from({ length: Number(process.env.SWEEP_RUNS ?? 40) }, (_, index) => from + index);

test.for(seeds)(
  "case %i gives figures that keep the identities, or an honest error",
  { timeout: 120_000 },
  async (seed) => {
    expect(await faultsOf(seed), caseOf(seed).spec()).toEqual([]);
  },
);
