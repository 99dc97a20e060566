import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/playground/*.live.test.ts"],
    testTimeout: 90_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000 } },
    fileParallelism: false,
  },
});
