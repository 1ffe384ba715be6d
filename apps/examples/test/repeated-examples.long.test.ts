import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";

const FINDINGS = {
  "missed-targets": /F1 is 0\.\d/,
  "repeated-ratings": /feasible/,
  "claims-and-lapses": /rho\(lapse,motor\)/,
};

it.each(Object.entries(FINDINGS))("runs %s", (name, finding) => {
  const cwd = new URL("../dist", import.meta.url);
  const { stdout, stderr } = spawnSync(process.execPath, [`${name}.js`], { cwd, encoding: "utf8" });
  expect(stderr).toBe("");
  expect(stdout).toMatch(finding);
  expect(stdout).not.toMatch(/NaN|undefined/);
});
