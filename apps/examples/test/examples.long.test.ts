// Runs every example, and the manual's commands on the files that the first one writes.
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, it } from "vitest";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const page = (name) => readFileSync(path(`../../../docs/${name}.md`), "utf8");
const cwd = mkdtempSync(join(tmpdir(), "partialpool-examples-"));
const run = promisify(execFile);
afterAll(() => rmSync(cwd, { recursive: true }));

const FINDINGS = {
  "california-schools": /^raw +40 /m,
  "process-weights": /weight/,
  "deep-mrp": /stack/i,
  "posterior-moments": /sd\(Intercept\|county\)/,
  r2d2m2: /x1\b/,
  "hazard-samplers": /mcmc/,
  "exam-variance": /variance of girls at 2/,
  "multilevel-star": /county/,
  "small-groups": /quadrature/,
  "mla-bootstrap": /Days/,
  "functional-mixed-model": /Component 1 holds [6-9]\d%/,
  "score-distributions": /^mu +meals +0\.\d+ +[5-9]\d\.\d%/m,
  "adaptive-bands": /FALSE: .*mean width 0\.1.*\n.*TRUE: .*mean width 0\.0/,
  "selection-and-instruments": /mixture errors/,
  "multivariate-transformation": /rho at age 0: -0\.[5-7]/,
  "discrete-transformation": /zero ~ foreign: WAIC \d+/,
  "effect-selection": /x4/,
  "binary-and-continuous": /Los Angeles/,
  "reference-ranges": /WAIC/,
  "missed-targets": /F1 is 0\.\d/,
  "spending-and-health": /spending_generous/,
  "mixed-variables": /holdOut/,
  "repeated-ratings": /feasible/,
  "claims-and-lapses": /rho\(lapse,motor\)/,
};

it("has a finding for every script, and a script for every paper", () => {
  const scripts = readdirSync(path("../src")).map((file) => file.replace(/\.ts$/, ""));
  // That one holds the tables which others share.
  expect(scripts.filter((name) => !(name in FINDINGS))).toEqual(["schools"]);
  const rows = page("papers").match(/^\| \d\d \|.*examples\/src.*$/gm);
  expect(rows).toHaveLength(23);
  for (const name of Object.keys(FINDINGS)) expect(rows.join()).toContain(`/${name}.ts`);
});

it.concurrent.each(Object.entries(FINDINGS))("%s prints its finding", async (name, finding) => {
  const { stdout, stderr } = await run(process.execPath, [path(`../dist/${name}.js`)], { cwd });
  expect(stdout).toMatch(finding);
  expect(stdout + stderr).not.toMatch(/\b(NaN|undefined)\b/);
});

it.skipIf(process.platform === "win32").each(["tutorial", "interpretation"])(
  "runs the commands of docs/%s.md",
  async (name) => {
    const blocks = [...page(name).matchAll(/^```sh\n([\s\S]*?)^```/gm)].map(([, code]) => code);
    const script = ['partialpool() { "$NODE" "$BIN" "$@"; }', ...blocks].join("\n");
    const env = {
      ...process.env,
      NODE: process.execPath,
      BIN: path("../../cli/bin/partialpool.js"),
    };
    const { stderr } = await run("sh", ["-ec", script], { cwd: join(cwd, "out"), env });
    expect(stderr).toContain("The report is in");
  },
);
