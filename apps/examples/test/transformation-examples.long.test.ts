import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

it.each([
  ["multivariate-transformation", /rho at age 0: -0\.[5-7]/],
  ["discrete-transformation", /zero ~ foreign: WAIC \d+/],
  ["functional-mixed-model", /Component 1 holds [6-9]\d%/],
])("%s prints its finding", (name, finding) => {
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [fileURLToPath(new URL(`../dist/${name}.js`, import.meta.url))],
    { encoding: "utf8" },
  );
  expect(stdout, stderr).toMatch(finding);
  expect(stdout).not.toMatch(/NaN|undefined/);
});
