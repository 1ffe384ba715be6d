import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { sleepStudy } from "@partialpool/datasets";
import { dic, loo } from "@partialpool/inference";
import { loadFit } from "@partialpool/regression/load";
import { readCsv } from "@partialpool/tables";
import { afterAll, expect, it } from "vitest";

const cwd = mkdtempSync(join(tmpdir(), "partialpool-"));
const bin = fileURLToPath(new URL("../bin/partialpool.js", import.meta.url));
const run = (...args) => spawnSync(process.execPath, [bin, ...args], { cwd, encoding: "utf8" });
const json = (...args) => JSON.parse(run(...args, "--json").stdout);
afterAll(() => rmSync(cwd, { recursive: true }));

writeFileSync(join(cwd, "sleep.csv"), sleepStudy.csv);
const sampled = (formula) => [
  "fit",
  "sleep.csv",
  "--formula",
  formula,
  "--engine",
  "mcmc",
  "--chains",
  "1",
  "--draws",
  "200",
];
const selected = json(
  ...sampled("Reaction ~ s(Days, k = 5) + (1 | Subject)"),
  "--prior",
  "s(Days) ~ spike_slab()",
  "--criterion",
  "loo,dic",
  "--shrinkage",
  "--save",
  "large.fit",
);

it("reports the library's criteria, and what was selected", () => {
  const model = loadFit(readFileSync(join(cwd, "large.fit")), { data: readCsv(sleepStudy.csv) });
  expect(selected.loo.elpd).toBeCloseTo(loo(model).elpd.estimate, 8);
  expect(selected.dic).toEqual(dic(model));
  expect(selected.selection.map((effect) => effect.selected)).toEqual([true, false]);
  const { bands } = json(
    "curves",
    "large.fit",
    "--term",
    "s(Days).linear",
    "--derivative",
    "1",
    "--points",
    "2",
  );
  expect(bands[0].points[0].estimate).toBeGreaterThan(8);
});

it("assesses a saved fit", () => {
  const flags = [
    "--criterion",
    "k-fold",
    "--folds",
    "2",
    "--predictive-checks",
    "--split",
    "Subject",
    "--mixing",
    "--test",
    "sleep.csv",
  ];
  const { stdout } = run("assess", "large.fit", "--data", "sleep.csv", ...flags);
  for (const line of [
    /^k-fold +-9\d\d/m,
    /^sleep.csv +180 +-8\d\d/m,
    /^sd +180 +56\.3/m,
    /^\(Intercept\|Subject\) +308 +total +3[34]\d/m,
    /lag 50/,
  ])
    expect(stdout).toMatch(line);
  expect(run("assess", "large.fit", "--criterion", "aic").stderr).toMatch(
    /no criterion "aic". Choose from loo/,
  );
});

it("runs R2D2M2 from a model file, and ranks sampled fits by LOO", () => {
  const file = {
    kind: "fit",
    data: "sleep.csv",
    formula: "Reaction ~ Days",
    engine: "mcmc",
    chains: 1,
    draws: 200,
  };
  writeFileSync(
    join(cwd, "small.json"),
    JSON.stringify({
      ...file,
      prior: "R2 ~ r2d2m2()",
      shrinkage: true,
      sbc: 3,
      save: "small.fit",
    }),
  );
  const small = json("run", "small.json");
  expect([small.varianceShares[0].mean, small.calibration.replicates]).toEqual([1, 3]);
  const { criterion, fits } = json("compare", "small.fit", "large.fit", "--data", "sleep.csv");
  expect([criterion, fits[0].name, fits[0].elpd]).toEqual(["loo", "large.fit", selected.loo.elpd]);
});

it("samples the prior alone, and only by mcmc", () => {
  const { stdout } = run(
    ...sampled("Reaction ~ Days"),
    "--prior-only",
    "--sampler",
    "blocks",
    "--prior",
    "b ~ normal(-70, 0.1)",
  );
  expect(stdout).toMatch(/from the prior alone[\s\S]*Days +-(70\.0|69\.9)/);
  expect(run("fit", "sleep.csv", "--formula", "Reaction ~ Days", "--prior-only").status).toBe(2);
});

it("describes a shrinkage prior", () => {
  // By quadrature in R.
  expect(json("prior", "spike_slab()").b).toBeCloseTo(37.8344, 3);
  // The spike's ratio is small, and must keep its digits in the table.
  const { r } = json("prior", "spike_slab()");
  expect(run("prior", "spike_slab()").stdout).toContain(r.toPrecision(3));
  const { densities } = json(
    "prior",
    "r2d2m2(0.5, 1)",
    "--terms",
    "1",
    "--at",
    "1",
    "--draws",
    "5",
    "--out",
    "prior.csv",
  );
  expect(densities[0].density).toBeCloseTo(0.1171979, 6);
  expect(readCsv(readFileSync(join(cwd, "prior.csv"))).rows).toBe(5);
});
