import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, it } from "vitest";
import * as entry from "../src/index.js";

const resolveDir = fileURLToPath(new URL("..", import.meta.url));
const laws = Object.entries(entry)
  .filter(([, value]) => value.prototype?.logDensity)
  .map(([name]) => name);

/** Makes each name an entry point that imports that one export. */
const oneExport = {
  name: "one-export",
  setup(bundler) {
    bundler.onResolve({ filter: /^[A-Z]\w*$/ }, ({ path }) => ({ path, namespace: "one" }));
    bundler.onLoad({ filter: /./, namespace: "one" }, ({ path }) => ({
      contents: `export { ${path} } from "./src/index.ts";`,
      resolveDir,
    }));
  },
};

it("keeps the browser bundle of every single law under 50 kB gzipped", async () => {
  const { outputFiles } = await build({
    entryPoints: laws,
    plugins: [oneExport],
    outdir: "unwritten",
    bundle: true,
    minify: true,
    platform: "browser",
    format: "esm",
    write: false,
  });
  expect(laws).toContain("Tweedie");
  expect(outputFiles).toHaveLength(laws.length);
  for (const { path, contents } of outputFiles)
    expect(gzipSync(contents).length, path).toBeLessThan(50_000);
});
