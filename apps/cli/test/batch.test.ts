import { readCsv } from "@partialpool/tables";
import { expect, it } from "vitest";
import { batchFolder, SLEEP } from "./batch-folder.js";

const { run, read, write } = batchFolder();

it("gives what run gives, goes on past a bad job, resumes, and refuses changed data", async () => {
  write("model.yaml", { ...SLEEP, save: "sleep.fit" });
  write("vary.yaml", { formula: [SLEEP.formula, "Reaction ~ Dyas"] });
  const batch = "batch model.yaml --vary vary.yaml --results out --threads 1 --json";
  const first = await run(batch);
  expect(first.status).toBe(2);
  expect(first.stderr).toMatch(/1 of 2 jobs failed.*\nReaction-Dyas-\w+: .*Dyas/);
  expect(first.stderr).toMatch(/ sleep\.csv/);
  const [{ name }] = JSON.parse(first.stdout).jobs;
  expect(read(`out/${name}/result.json`)).toBe((await run("run model.yaml --json")).stdout);
  expect(read(`out/${name}/sleep.fit`)).toBe(read("sleep.fit"));

  write("vary.yaml", { formula: ["Reaction ~ Days", SLEEP.formula] });
  expect(JSON.parse((await run(batch)).stdout)).toMatchObject({ done: 1, kept: 1, failed: 0 });
  const slopes = readCsv(read("out/parameters.csv"))
    .toRecords()
    .filter((row) => row.name === "Days");
  // The design is balanced, so both have lme4's slope.
  expect(slopes).toMatchObject(
    ["Reaction ~ Days", SLEEP.formula].map((formula) => ({
      formula,
      estimate: expect.closeTo(10.46729, 4),
    })),
  );

  write("sleep.csv", read("sleep.csv").replace("249.56", "249.57"));
  expect(await run(batch)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("other data or settings"),
  });
});
