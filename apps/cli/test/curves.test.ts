import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "@partialpool/distributions";
import { curveBand } from "@partialpool/inference";
import { fit } from "@partialpool/regression";
import { readCsv, writeCsv } from "@partialpool/tables";
import { afterAll, expect, it } from "vitest";

const cwd = mkdtempSync(join(tmpdir(), "partialpool-"));
const bin = fileURLToPath(new URL("../bin/partialpool.js", import.meta.url));
const run = (...args) => spawnSync(process.execPath, [bin, ...args], { cwd, encoding: "utf8" });
afterAll(() => rmSync(cwd, { recursive: true }));

const random = new Random(1);
const data = Array.from({ length: 201 }, (_, i) => ({
  x: i / 20,
  y: Math.exp(-((i / 20 - 5) ** 2)) + 0.1 * random.normal(),
}));
const formula = "y ~ s(x, k = 20, adaptive = TRUE)";
writeFileSync(join(cwd, "bump.csv"), writeCsv(data));
run("fit", "bump.csv", "--formula", formula, "--save", "bump.fit");

it("gives the bands of a saved fit as the library gives those of a fresh one", async () => {
  const flags = ["--derivative", "0", "--derivative", "1", "--points", "11", "--law", "t"];
  const { stdout } = run("curves", "bump.fit", ...flags, "--json", "--out", "bands.csv");
  const { bands, tests, smoothing } = JSON.parse(stdout);
  const fresh = curveBand(await fit({ data, formula }), "s(x)", {
    derivative: 1,
    at: 11,
    law: "t",
  });
  for (const [i, { upper }] of fresh.points.entries())
    expect(bands[1].points[i].upper).toBeCloseTo(upper, 8);
  expect(tests[0].polynomial.pValue).toBeLessThan(1e-10);
  const written = readCsv(readFileSync(join(cwd, "bands.csv"))).toRecords();
  expect(written).toHaveLength(22);
  expect(written[16]).toEqual({
    term: "s(x)",
    derivative: 1,
    ...bands[1].points[5],
    lambda: smoothing[0].points[5].lambda,
  });
});

it("says where a curve rises and falls", () => {
  const { stdout } = run("curves", "bump.fit", "--derivative", "1");
  expect(stdout).toMatch(/s\(x\) +polynomial of degree 1/);
  expect(stdout).toMatch(/s\(x\) +1 +[23]\.\d+ to 4\.\d+ +5\.\d+ to [67]\.\d+/);
});

it("names the curves that there are", () => {
  const { status, stderr } = run("curves", "bump.fit", "--term", "s(z)");
  expect([status, stderr]).toEqual([2, expect.stringContaining('It has "s(x)"')]);
});
