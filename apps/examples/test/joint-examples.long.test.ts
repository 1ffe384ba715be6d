import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

it.each([
  ["binary-and-continuous", "Los Angeles"],
  ["spending-and-health", "spending_generous"],
  ["mixed-variables", "holdOut"],
  ["selection-and-instruments", "mixture errors"],
])("runs %s", (name, finding) => {
  const script = fileURLToPath(new URL(`../dist/${name}.js`, import.meta.url));
  const printed = execFileSync(process.execPath, [script], { encoding: "utf8" });
  expect(printed).toContain(finding);
  expect(printed).not.toMatch(/NaN|undefined/);
});
