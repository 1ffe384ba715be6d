import { cattleHerds } from "@partialpool/datasets";
import { readCsv } from "@partialpool/tables";
import { expect, it } from "vitest";
import { batchFolder, SLEEP } from "./batch-folder.js";

const { launch, run, read, write, resultsIn, journalled } = batchFolder();
write("model.yaml", SLEEP);

async function killedPartWay(line, folder) {
  const { kill } = launch(line);
  await expect
    .poll(() => journalled(folder).length, { timeout: 120_000, interval: 5 })
    .toBeGreaterThan(2);
  await kill();
}

it("runs a simulation study that survives a crash, and recovers the truth", async () => {
  await run("run model.yaml --save truth.fit");
  const study = "batch model.yaml --simulate truth.fit --replicates 200 --json --results";
  await run(`${study} whole --threads 2`);
  await killedPartWay(`${study} crashed --threads 1`, "crashed");
  const { done, kept } = JSON.parse((await run(`${study} crashed`)).stdout);
  expect([done > 0, kept > 0, done + kept]).toEqual([true, true, 200]);
  expect(resultsIn("crashed")).toEqual(resultsIn("whole"));

  // In a balanced design these estimates are unbiased, and normal with the reported standard errors.
  for (const name of ["(Intercept)", "Days"]) {
    const rows = readCsv(read("whole/parameters.csv"))
      .toRecords()
      .filter((row) => row.name === name);
    const z = rows.map(({ estimate, truth, sd }) => (estimate - truth) / sd);
    expect(Math.abs(z.reduce((sum, own) => sum + own) / 200)).toBeLessThan(3 / Math.sqrt(200));
    expect(Math.abs(Math.hypot(...z) / Math.sqrt(200) - 1)).toBeLessThan(0.2);
  }
});

it("simulates successes out of trials, and refuses an outcome that is no column", async () => {
  write("herds.csv", cattleHerds.csv);
  const herds = { kind: "fit", data: "herds.csv", family: "binomial" };
  write("herds.yaml", { ...herds, formula: "cbind(incidence, size - incidence) ~ period" });
  write("log.yaml", { ...SLEEP, formula: "log(Reaction) ~ Days" });
  for (const name of ["herds", "log"]) await run(`run ${name}.yaml --save ${name}.fit`);
  const study = (name) =>
    run(`batch ${name}.yaml --simulate ${name}.fit --replicates 3 --results ${name}`);
  expect((await study("herds")).status).toBe(0);
  expect(new Set(readCsv(read("herds/parameters.csv")).numbers("estimate")).size).toBe(6);
  expect((await study("log")).stderr).toContain("cannot write new values of log(Reaction)");
});

it("resumes a bootstrap, on other threads, to the result of an unbroken one", async () => {
  const formula = "Reaction ~ Days + (Days | Subject)";
  write("bootstrap.yaml", {
    ...SLEEP,
    formula,
    kind: "resample",
    method: "cases",
    replicates: 1000,
  });
  const batch = "batch bootstrap.yaml --results bootstrap --json --threads";
  await killedPartWay(`${batch} 1`, "bootstrap");
  expect(journalled("bootstrap").length).toBeLessThan(50);
  expect((await run(`${batch} 2`)).stdout).toBe((await run("run bootstrap.yaml --json")).stdout);
  expect(new Set(journalled("bootstrap")).size).toBe(50);
});

it("makes a job of each question, with the estimates that mrp gives", async () => {
  const people = Array.from(
    { length: 120 },
    (_, i) => `${"abcd"[i % 4]},${+(i % 7 < 2)},${+(i % 8 < 3)}`,
  );
  write("survey.csv", `area,q1,q2\n${people.join("\n")}\n`);
  write("cells.csv", "area,n\na,10\nb,20\nc,30\nd,40\n");
  const tables = { kind: "mrp", survey: "survey.csv", population: "cells.csv", by: "area" };
  write("questions.yaml", {
    ...tables,
    formula: "~ (1 | area)",
    question: ["q1", "q2"],
    draws: 200,
  });
  expect((await run("batch questions.yaml --results answers")).stdout).toContain("2 done");
  await run("run questions.yaml --out together.csv");
  const columns = (file) =>
    readCsv(read(file)).select(["question", "area", "estimate", "sd"]).toRecords();
  expect(columns("answers/estimates.csv")).toEqual(columns("together.csv"));
});

it.each([
  [{ engine: ["reml", "rmel"] }, /In the job \{"engine":"rmel"\}: "engine" is wrong/],
  [{ engines: ["reml"] }, /Unrecognized key: "engines"/],
  [{ engine: "reml" }, /must give a list for each key/],
  [{ data: ["absent.csv"] }, /Cannot read absent.csv/],
  [{ out: ["a/result.json"] }, /would be named result.json/],
  [{ seed: [1, 1] }, /Two inputs are named/],
])("refuses to vary %j before any work", async (variation, message) => {
  write("vary.yaml", variation);
  const refused = await run("batch model.yaml --vary vary.yaml --results refused");
  expect(refused).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});
