import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts"],
    // Only a guard against hangs: speed is measured in apps/benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Built packages load as users load them. Vite's module wrapper would slow their hot loops.
    server: { deps: { external: [/\/dist\//] } },
  },
});
