import { defineConfig } from "vitest/config";

const TESTS = "{packages,apps}/*/test/**/*";
/** Each is a project of its own, since it is slow or needs a program beside Node. */
const APART = ["long", "redis", "browser"];
const filesOf = (name) => `${TESTS}.${name}.test.ts`;

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: { name: "quick", include: [`${TESTS}.test.ts`], exclude: APART.map(filesOf) },
      },
      ...APART.map((name) => ({ extends: true, test: { name, include: [filesOf(name)] } })),
    ],
    // The default leaves a core idle, which on two is half of them.
    maxWorkers: "100%",
    // Only a guard against hangs: speed is measured in apps/benchmarks.
    testTimeout: 400_000,
    hookTimeout: 400_000,
    // Built packages load as users load them. Vite's module wrapper would slow their hot loops.
    server: { deps: { external: [/\/dist\//] } },
  },
});
