import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "@partialpool/distributions";
import * as models from "@partialpool/joint-models";
import { writeCsv } from "@partialpool/tables";
import { afterAll, expect, it } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "partialpool-repeated-"));
afterAll(() => rmSync(folder, { recursive: true }));

function command(...args) {
  const bin = fileURLToPath(new URL("../bin/partialpool.js", import.meta.url));
  return spawnSync(process.execPath, [bin, ...args], { cwd: folder, encoding: "utf8" });
}
function output(...args) {
  const { status, stdout, stderr } = command(...args);
  expect(status, stderr).toBe(0);
  return args.includes("--json") ? JSON.parse(stdout) : stdout;
}
function run(file, ...flags) {
  writeFileSync(join(folder, "model.json"), JSON.stringify(file));
  return output("run", "model.json", ...flags);
}

const random = new Random(1, "repeated");
const data = Array.from({ length: 150 }, () => random.normal()).flatMap((shared, id) =>
  [1, 2, 3].map((visit) => {
    const x = random.normal();
    const latent = 0.5 * x + 0.7 * shared + 0.7 * random.normal();
    const rating = latent < -0.4 ? "poor" : latent < 0.5 ? "fair" : "good";
    return { id, visit, x, latent, rating, high: Number(latent > 0.5) };
  }),
);
writeFileSync(join(folder, "visits.csv"), writeCsv(data));
const panel = { data: "visits.csv", cluster: "id", time: "visit" };

it("fits, saves and predicts a repeated ordinal outcome", () => {
  const options = {
    ...panel,
    formula: "rating ~ x",
    levels: ["poor", "fair", "good"],
    correlation: "ar1",
  };
  const expected = models.ordinalCopula({ ...options, data });
  const found = run({ kind: "ordinal-copula", ...options, save: "ordinal.fit" }, "--json");
  expect(found.parameters).toEqual(expected.parameters);
  const { predictions } = output(
    "predict",
    "ordinal.fit",
    "visits.csv",
    "--type",
    "probabilities",
    "--json",
  );
  expect(predictions[7].probabilities).toEqual(expected.probabilities(data)[7]);
  expect(command("predict", "ordinal.fit", "visits.csv", "--type", "quantile").status).toBe(2);
  const text = run({ kind: "ordinal-gee", ...options, test: "x", out: "gee.csv" });
  expect(text).toMatch(/Odds ratios[\s\S]*Working correlation, lag 1[\s\S]*on 1 df/);
  expect(readFileSync(join(folder, "gee.csv"), "utf8")).toContain("threshold(poor|fair)");
});

it("plans a study, and bounds a correlation", () => {
  const truth = { formula: "~ x", thresholds: [0, 1], slopes: { x: 0.3 }, rho: 0.5 };
  const { parameters } = run({ kind: "ordinal-efficiency", ...panel, ...truth }, "--json");
  expect(parameters).toEqual(models.ordinalEfficiency({ ...panel, ...truth, data }).parameters);
  const margins = [
    [0.1, 0.4, 0.5],
    [0.1, 0.4, 0.5],
  ];
  expect(run({ kind: "correlation-bounds", margins, rho: 0.1 })).toMatch(
    /feasible +-0.1111 +0.2110[\s\S]*visit2/,
  );
});

it("simulates a panel with dropout, fits it, and predicts a margin", () => {
  const known = (response, family, parameters) => ({ response, family, parameters });
  run({
    kind: "simulate-panel",
    ...panel,
    dropout: known("lapse", "bernoulli", { mu: 0.2 }),
    margins: [known("cost", "gaussian", { mu: "x", sigma: 1 })],
    association: { "rho(lapse,cost)": 0.6 },
    out: "panel.csv",
  });
  const file = {
    kind: "longitudinal-copula",
    ...panel,
    data: "panel.csv",
    dropout: { formula: "lapse ~ 1", family: "binomial" },
    margins: [{ formula: "cost ~ x", family: "gaussian" }],
  };
  const [rho, intercept] = run({ ...file, save: "panel.fit" }, "--json").parameters;
  expect(Math.abs(rho.estimate - 0.6)).toBeLessThan(3 * rho.sd);
  const { predictions } = output(
    "predict",
    "panel.fit",
    "visits.csv",
    "--response",
    "lapse",
    "--json",
  );
  expect(predictions[0].estimate).toBeCloseTo(1 / (1 + Math.exp(-intercept.estimate)), 10);
  expect(run({ ...file, method: "gmm" })).toMatch(/Over-identification: chi-square \S+ on 2 df/);
});

it("fits, predicts and classifies binary outcomes", () => {
  const file = { data: "visits.csv", formula: "high ~ x", link: ["frank", "gaussian"] };
  const both = {
    ...file,
    formula: ["high ~ x", "I(visit == 1) ~ x"],
    bootstrap: 5,
    save: "binary.fit",
  };
  expect(run({ kind: "binary-copula", ...both })).toMatch(/for a logistic link[\s\S]*Discrepancy/);
  const saved = models.loadBinaryFit(readFileSync(join(folder, "binary.fit")));
  const { predictions } = output(
    "predict",
    "binary.fit",
    "visits.csv",
    "--type",
    "probabilities",
    "--json",
  );
  expect(predictions[3].probabilities).toEqual(saved.probabilities(data)[3]);
  expect(output("predict", "binary.fit", "visits.csv", "--type", "simulate")).toMatch(/^row +high/);
  const { tau } = run({ kind: "binary-asymmetry", ...file }, "--json");
  const found = run(
    { kind: "binary-classify", fit: "binary.fit", data: "visits.csv", tau, loss: "huber" },
    "--json",
  );
  expect(found.scores).toEqual(saved.classify(data, { tau }).scores);
  expect(found.predictions.every((row) => row.class === Number(row.estimate > 0.5))).toBe(true);
});
