import { defineConfig } from "vitest/config";

export default defineConfig({
  plugins: [
    {
      name: "margo-as-text",
      transform: (text, id) => (id.endsWith(".margo") ? `export default ${JSON.stringify(text)}` : undefined),
    },
  ],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/**/*.live.test.ts"],
    setupFiles: ["test/seed.ts"],
    testTimeout: 120_000,
    isolate: false,
  },
});
