import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { sleepStudy } from "@partialpool/datasets";
import { readCsv } from "@partialpool/tables";
import { afterAll, describe, expect, it } from "vitest";
import schema from "../model.schema.json";

const bin = fileURLToPath(new URL("../bin/partialpool.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "partialpool-"));
const run = (...args) => spawnSync(process.execPath, [bin, ...args], { cwd, encoding: "utf8" });
const write = (name, text) => writeFileSync(join(cwd, name), text);
const read = (name) => readCsv(readFileSync(join(cwd, name)));
function json(...args) {
  const { stdout, stderr, status } = run(...args, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
function expectRefusal(args, ...messages) {
  const { stderr, status } = run(...args);
  expect(status, stderr).toBe(2);
  for (const message of messages) expect(stderr).toContain(message);
}
afterAll(() => rmSync(cwd, { recursive: true }));

write("sleep.csv", sleepStudy.csv);
write("new.csv", "Days,Subject\n0,308\n,308\n5,new\n");
const sleep = (right) => ["fit", "sleep.csv", "--formula", `Reaction ~ ${right}`];
const outputs = ["--group-effects-out", "effects.csv", "--residuals-out", "residuals.csv"];
const saved = json(...sleep("Days + (Days | Subject)"), "--save", "large.fit", ...outputs);

// The figures for the sleep study are lme4's.
describe("fit", () => {
  it("gives criteria, group effects and residuals", () => {
    expect(saved).toMatchObject({
      aic: expect.closeTo(1755.628, 2),
      bic: expect.closeTo(1774.786, 2),
    });
    expect(read("effects.csv").toRecords()[1]).toMatchObject({
      level: 308,
      effect: "Days",
      estimate: expect.closeTo(9.199, 2),
    });
    expect(read("residuals.csv").cell("residual", 0)).toBeCloseTo(-4.1037 / 25.592, 3);
  });

  it("shows a smooth in the term table, and holds a scale", () => {
    const flags = [
      "--family",
      "gamma:log",
      "--fix",
      "sd(Intercept|Subject)=0.125",
      "--group-effects",
      "--residuals",
    ];
    const { stdout } = run(...sleep("s(Days, k = 5) + (1 | Subject)"), ...flags);
    for (const line of [
      /^AIC: .*marginal.*conditional/m,
      /^s\(Days\) +smooth +4 /m,
      /^sd\(Intercept\|Subject\) +0.125/m,
      /^Subject +308 +Intercept/m,
      /^found /m,
    ])
      expect(stdout).toMatch(line);
  });

  it("takes the same map from an edge list and from GeoJSON", () => {
    write("areas.csv", "y,area\n1,a\n2,a\n3,b\n5,b\n8,c\n7,c\n");
    write("edges.csv", "from,to\na,b\nb,c\n");
    const features = ["a", "b", "c"].map((area, x) => ({
      properties: { area },
      geometry: {
        type: "Polygon",
        coordinates: [
          [
            [x, 0],
            [x + 1, 0],
            [x + 1, 1],
            [x, 1],
            [x, 0],
          ],
        ],
      },
    }));
    write("map.geojson", JSON.stringify({ type: "FeatureCollection", features }));
    const logLik = (map) =>
      json("fit", "areas.csv", "--formula", "y ~ mrf(area)", "--neighbours", map).logLik;
    expect(logLik("map.geojson")).toBeCloseTo(logLik("edges.csv"), 8);
  });

  it("refuses a wrong link or held value", () => {
    expectRefusal([...sleep("1"), "--family", "weibull:logit"], "only the log link");
    expectRefusal([...sleep("1"), "--fix", "sigma"], "a name and a number");
  });
});

describe("predict", () => {
  const predict = ["predict", "large.fit", "new.csv"];

  it("gives one mean for each input row", () => {
    const { predictions, warnings, notes } = json(...predict, "--out", "means.csv");
    expect(predictions.map(({ estimate }) => estimate)).toEqual([
      expect.closeTo(253.664, 2),
      null,
      expect.closeTo(303.742, 2),
    ]);
    expect(warnings[0]).toContain("row 2 (line 3) of new.csv");
    expect(notes[0]).toContain('Subject "new"');
    expect(read("means.csv").cell("upper", 2)).toBe(predictions[2].upper);
  });

  it("gives other kinds", () => {
    const [upper] = json(
      ...predict,
      "--type",
      "quantile",
      "--probability",
      "0.975",
      "--no-groups",
    ).predictions;
    expect(upper.estimate).toBeCloseTo(251.405 + 1.96 * 25.592, 1);
    expect(run(...predict, "--type", "term", "--term", "Days").stdout).toMatch(/^3 +52.34 /m);
  });

  it("gives the probabilities and labels of categories, read as the fit read them", () => {
    write(
      "votes.csv",
      `party,code\n${"a,01\nb,01\nb,01\nc,01\na,1.0\nb,1.0\nc,1.0\nc,1.0\n".repeat(3)}`,
    );
    write("code.csv", "code\n1.0\n");
    json(
      "fit",
      "votes.csv",
      "--formula",
      "party ~ code",
      "--text",
      "code",
      "--family",
      "categorical",
      "--save",
      "votes.fit",
    );
    const first = (...flags) => json("predict", "votes.fit", "code.csv", ...flags).predictions[0];
    expect(first().probabilities[2]).toMatchObject({
      category: "c",
      estimate: expect.closeTo(0.5, 4),
    });
    expect(first("--type", "simulate").simulated).toMatch(/^[abc]$/);
  });

  it("refuses a file that is no fit", () => {
    expectRefusal(["predict", "sleep.csv", "new.csv"], "sleep.csv is not a saved fit");
  });
});

it("compares saved fits, refitting from their rows", () => {
  json(...sleep("(Days | Subject)"), "--save", "small.fit", "--save-rows");
  const compare = ["compare", "small.fit", "large.fit"];
  expectRefusal(compare, "large.fit must be refitted by ml", "--data");
  expect(json(...compare, "--data", "sleep.csv").fits[1].statistic).toBeCloseTo(23.537, 2);
});

describe("run", () => {
  mkdirSync(join(cwd, "models"));

  it("runs a fit as the flags do, with paths from the file's folder", () => {
    write(
      "models/fit.yaml",
      "kind: fit\ndata: ../sleep.csv\nformula: Reaction ~ Days + (Days | Subject)\nsave: a.fit\n",
    );
    expect(json("run", "models/fit.yaml")).toEqual(saved);
    expect(existsSync(join(cwd, "models/a.fit"))).toBe(true);
  });

  it("runs MRP from JSON", () => {
    write("models/cells.csv", "Days,n\n0,1\n9,1\n");
    const model = {
      kind: "mrp",
      survey: "../sleep.csv",
      population: "cells.csv",
      formula: "Reaction ~ Days",
      engine: "ml",
      by: [["Days"]],
    };
    write("models/mrp.json", JSON.stringify(model, null, "\t"));
    const { estimates } = json("run", "models/mrp.json", "--save", "mrp.fit");
    expect(estimates.map(({ estimate }) => estimate)).toEqual(
      [298.508, 251.405, 345.611].map((mean) => expect.closeTo(mean, 2)),
    );
    expect(existsSync(join(cwd, "mrp.fit"))).toBe(true);
  });

  it("names the key and line of each mistake", () => {
    write("bad.yaml", "kind: fit\ndata: sleep.csv\ndraws-out: a.csv\nfix:\n  sigma: big\n");
    expectRefusal(
      ["run", "bad.yaml"],
      'line 3: there is no key "draws-out". Did you mean "drawsOut"?',
      'line 5: "fix.sigma" is wrong',
      'the key "formula" is missing',
    );
    write("bad.yaml", "kind: fit\nkind: mrp\n");
    expectRefusal(["run", "bad.yaml"], "bad.yaml, line 2 is not valid YAML");
  });

  it("has a current schema (npm run schema writes it)", () => {
    expect(JSON.parse(run("schema").stdout)).toEqual(schema);
  });
});
