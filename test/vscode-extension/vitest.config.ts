import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/vscode-extension/*.live.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 15_000, interval: 200 } },
    fileParallelism: false,
  },
});
