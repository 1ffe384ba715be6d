import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Poisson, Random } from "@partialpool/distributions";
import { readCsv, writeCsv } from "@partialpool/tables";
import { fitTransformation } from "@partialpool/transformation-models";
import { afterAll, expect, it } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "partialpool-transformation-"));
afterAll(() => rmSync(folder, { recursive: true }));
const command = fileURLToPath(new URL("../bin/partialpool.js", import.meta.url));

function partialpool(line, exit = 0) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...line.split(" ")], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(exit);
  return exit ? stderr : line.includes("--json") ? JSON.parse(stdout) : stdout;
}

function run(model, flags = " --json", exit = 0) {
  writeFileSync(join(folder, "model.yaml"), JSON.stringify({ data: "rows.csv", ...model }));
  return partialpool(`run model.yaml${flags}`, exit);
}

const written = (name) => readCsv(readFileSync(join(folder, name)));
const random = new Random(1, "transformation");
const levels = random.normals(new Float64Array(30));
const data = Array.from({ length: 240 }, (_, i) => {
  const [id, t] = [i % 30, Math.floor(i / 30) / 7];
  const a = levels[id] + t + 0.5 * random.normal();
  const n = new Poisson({ mu: Math.exp(1 + 0.5 * levels[id]) }).draw(random);
  return {
    id,
    t,
    one: 1,
    a,
    b: Math.exp(0.2 * (a + random.normal())),
    n,
    grade: "ABC"[Number(a > 0) + Number(a > 1)],
  };
});
writeFileSync(join(folder, "rows.csv"), writeCsv(data));
writeFileSync(join(folder, "new.csv"), writeCsv(data.slice(100, 102)));

it("fits, saves and predicts several responses as the library does", async () => {
  const formula = ["a ~ t", "b ~ t", "lambda ~ t"];
  const expected = await fitTransformation({ data, formula });
  expect(run({ kind: "transformation", formula, save: "joint.fit" }).logLik).toBeCloseTo(
    expected.logLik,
    8,
  );
  const question = { type: "quantile", probability: 0.9, response: "b", given: ["a"] };
  expect(
    partialpool(
      "predict joint.fit new.csv --type quantile --probability 0.9 --response b --given a --json",
    ).predictions[1].estimate,
  ).toBeCloseTo(expected.predict(data.slice(101, 102), question)[0].estimate, 8);
  expect(
    partialpool("predict joint.fit new.csv --type parameter --parameter kendall --json")
      .predictions[0].lower,
  ).toBeGreaterThan(0.3);
  expect(partialpool("predict joint.fit new.csv --response c", 2)).toMatch(/no response "c"/);
});

it("prints the order of the categories and the sign convention", () => {
  const printed = run(
    {
      kind: "transformation",
      formula: "grade ~ t",
      bootstrap: 20,
      rootogram: true,
      save: "grade.fit",
      out: "grade.csv",
    },
    "",
  );
  expect(printed).toMatch(/A < B < C[\s\S]*positive effect means larger[\s\S]*20 bootstrap refits/);
  expect(written("grade.csv").rows).toBe(3);
  expect(partialpool("predict grade.fit new.csv")).toMatch(/estimate\[C\]/);
});

it("assesses a count model", () => {
  const model = {
    kind: "transformation",
    outcome: "count",
    formula: "n ~ (1 | id)",
    chains: 1,
    draws: 100,
    warmup: 50,
  };
  const { waic, kFold } = run({
    ...model,
    criterion: ["waic", "k-fold"],
    folds: 3,
    residualsOut: "residuals.csv",
  });
  expect(Math.abs(waic.elpd - kFold.log)).toBeLessThan(20);
  expect(written("residuals.csv").names).toEqual(["row", "n"]);
});

const outcomes = { a: { formula: "a ~ t" }, n: { formula: "n ~ t", family: "poisson" } };

it("estimates processes, fits, saves and predicts curves", () => {
  const jointTest = ["a", "n"].map((response) => ({ response, term: "t" }));
  const outputs = {
    grid: "new.csv",
    jointTest,
    componentCurves: true,
    save: "curves.fit",
    scoresOut: "scores.csv",
    worm: true,
  };
  const found = run({
    kind: "functional",
    time: "t",
    outcomes,
    estimate: { curve: "id", explained: 0.8 },
    engine: "reml",
    ...outputs,
  });
  expect(found.components[0].share.estimate).toBeGreaterThan(0.8);
  expect(found.jointTest[0].p).toBeLessThan(0.01);
  expect(written("scores.csv").rows).toBe(30 * found.components.length);
  const { predictions } = partialpool("predict curves.fit new.csv --response a --json");
  expect(Math.abs(predictions[0].estimate - levels[10] - data[100].t)).toBeLessThan(0.5);
});

it("samples with a given basis, and finds principal components", () => {
  const processes = [{ group: "id", columns: ["one"] }];
  expect(
    run({ kind: "functional", time: "t", outcomes, processes, chains: 1, draws: 50 }, ""),
  ).toMatch(/n, poisson, 240 rows[\s\S]*sd\(psi1.id\|id\)/);
  const { components } = run({
    kind: "functional-pca",
    time: "t",
    curve: "id",
    outcomes: ["a", "b"],
    out: "functions.csv",
  });
  expect(components[0].share).toBeGreaterThan(0.8);
  expect(written("functions.csv").rows).toBe(2 * 8 * components.length);
});

it("assesses a saved transformation fit as any other", () => {
  const found = run({ kind: "transformation", formula: "a ~ t", criterion: "waic", save: "a.fit" });
  const { waic } = partialpool("assess a.fit --data rows.csv --criterion waic --json");
  expect(waic.elpd).toBeCloseTo(found.waic.elpd, 6);
});

it("poststratifies a transformation family", () => {
  writeFileSync(
    join(folder, "cells.csv"),
    writeCsv(data.map(({ id, t }) => ({ id, t, people: 1 }))),
  );
  const flags = "--count people --formula a~t+(1|id) --family transformation:logit --engine reml";
  const [{ estimate, sd, raw }] = partialpool(
    `mrp rows.csv --population cells.csv ${flags} --json`,
  ).estimates;
  expect(Math.abs(estimate - raw)).toBeLessThan(sd);
});

it("does not take a respelled group for a new one", () => {
  writeFileSync(join(folder, "named.csv"), writeCsv(data.map(({ id, a }) => ({ g: `g${id}`, a }))));
  writeFileSync(join(folder, "upper.csv"), "g\nG1\n");
  run({
    kind: "transformation",
    data: "named.csv",
    formula: "a ~ (1 | g)",
    chains: 1,
    draws: 10,
    save: "g.fit",
  });
  expect(partialpool("predict g.fit upper.csv", 2)).toContain('differs from the fitted "g1"');
});
