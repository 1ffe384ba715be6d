import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { schoolPopulation, schoolSample } from "@partialpool/datasets";
import { readCsv } from "@partialpool/tables";
import { afterAll, describe, expect, it } from "vitest";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "partialpool-"));
const node = (...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
const run = (...args) => node(path("../bin/partialpool.js"), ...args);
const json = (...args) => JSON.parse(run(...args, "--json").stdout);
const read = (name) => readFileSync(join(cwd, name), "utf8");
const write = (name, text) => writeFileSync(join(cwd, name), text);
afterAll(() => rmSync(cwd, { recursive: true }));

write("survey.csv", schoolSample.csv);
write("schools.csv", schoolPopulation.csv);
run("cells", "schools.csv", "--by", "county,type", "--out", "cells.csv");
const tables = ["survey.csv", "--population", "cells.csv", "--draws", "200"];
const mrp = (formula, engine = "vb") => [
  "mrp",
  ...tables,
  "--formula",
  formula,
  "--engine",
  engine,
];
const share = mrp("met_target ~ type + (1 | county)");
const score = mrp("score ~ type + (1 | county)", "moments");

describe("mrp", () => {
  it("calibrates, contrasts, stacks and cross-validates", () => {
    write("known.csv", "type,result\nE,0.9\nH,0.5\n");
    const flags = [
      "--calibrate",
      "known.csv",
      "--contrast",
      "type=E vs type=H",
      "--stack",
      "~ type",
    ];
    const result = json(
      ...share,
      ...flags,
      "--cross-validate",
      "--folds",
      "3",
      "--predictive-checks",
    );
    expect(result.contrasts[0].estimate).toBeCloseTo(0.4, 8);
    expect(result).toMatchObject({ stacking: { folds: 3 }, crossValidation: { folds: 3 } });
    expect(result.predictiveChecks[0].observed).toBeCloseTo(result.estimates[0].raw, 12);
  });

  it("gives a quantile at which the share below is its probability", () => {
    const [{ estimate }] = json(...score, "--quantity", "quantile=0.2").estimates;
    expect(json(...score, "--quantity", `below=${estimate}`).estimates[0].estimate).toBeCloseTo(
      0.2,
      6,
    );
  });

  it("poststratifies an event of a joint fit", () => {
    const second = ["--formula", "score ~ type", "--family", "binomial", "--family", "gaussian"];
    const joint = [...mrp("met_target ~ type", "ml"), ...second, "--copula", "gaussian"];
    const [low, high, met] = ["& score <= 700", "& score > 700", ""].map(
      (rest) =>
        json(...joint, "--quantity", `event=met_target == "Yes" ${rest}`).estimates[0].estimate,
    );
    expect([low + high, met]).toEqual([expect.closeTo(met, 10), expect.closeTo(0.828, 2)]);
  });

  it("writes weights beside the survey's rows, and a map", () => {
    const outputs = [
      "--weights-out",
      "w.csv",
      "--weights-scale",
      "population",
      "--report",
      "r.html",
    ];
    const { stdout } = run(...score, "--by", "county", "--map", "us-counties:CA", ...outputs);
    expect(stdout).toContain("Weighted against true counts");
    const weighted = readCsv(read("w.csv"));
    expect(weighted.names).toEqual([...readCsv(schoolSample.csv).names, "weight"]);
    expect(weighted.numbers("weight").reduce((a, b) => a + b)).toBeCloseTo(6194, 6);
    expect(read("r.html")).toContain("Map of mean of score");
  });

  it("answers several questions from a model file as from flags", () => {
    const questions = ["--question", "score", "--question", "met_target"];
    write(
      "m.yaml",
      "kind: mrp\nsurvey: survey.csv\npopulation: cells.csv\nformula: ~ type\nengine: vb\ndraws: 200\nquestion: [score, met_target]\nout: q.csv\n",
    );
    expect(json("run", "m.yaml")).toEqual(json(...mrp("~ type"), ...questions));
    expect(read("q.csv")).toMatch(/^question,estimate.*\nscore,.*\nmet_target,/);
  });

  it("checks the tables without fitting", () => {
    expect(json(...share, "--check").unsampledShare).toBeCloseTo(0.042, 3);
    write("bad.csv", schoolSample.csv.replaceAll("Fresno", "Fressno"));
    const { status, stdout } = run(...share.with(1, "bad.csv"), "--check");
    expect([status, stdout]).toEqual([2, expect.stringContaining('is it "Fresno"?')]);
  });

  it.each([
    [["--quantity", "half"], "Cannot read --quantity"],
    [["--contrast", "E - H"], "Cannot read --contrast"],
    [["--map", "us-states", "--by", "county", "--report", "r.html"], "No --by column"],
    [["--question", "score", "--save", "f.json"], "for one outcome"],
    [["--weights", "w"], 'no column "w"'],
  ])("refuses %j", (flags, message) => {
    const { status, stderr } = run(...share, ...flags);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});

it("fits the Gaussian process from a model file, whose limit is poststratification", () => {
  write(
    "g.yaml",
    "kind: gp\nsurvey: survey.csv\npopulation: cells.csv\nformula: score ~ gp(type) + (1 | type)\nfix: { alpha: 0 }\ngroupSd: 100000\nweightsOut: g.csv\nweightsScale: population\ncellsOut: c.csv\ndrawsOut: d.csv\ndraws: 5\n",
  );
  expect(json("run", "g.yaml")).toMatchObject({ cells: 3, rowsUsed: 200 });
  expect(readCsv(read("g.csv")).numbers("weight")[0]).toBeCloseTo(4421 / 100, 4);
  expect([readCsv(read("c.csv")).rows, readCsv(read("d.csv")).rows]).toEqual([3, 5]);
});

it("rakes cells from margins beside a model file", () => {
  mkdirSync(join(cwd, "in"));
  write("in/a.csv", "a,n\nx,30\ny,70\n");
  write("in/b.csv", "b,n\nu,40\nv,60\n");
  write("in/c.yaml", "kind: cells\nmargin: [a.csv, b.csv]\n");
  const counts = readCsv(run("run", "in/c.yaml").stdout).numbers("n");
  expect([...counts]).toEqual([12, 18, 28, 42].map((n) => expect.closeTo(n, 8)));
});
