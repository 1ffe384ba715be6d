import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cattleHerds, sleepStudy } from "@partialpool/datasets";
import { readCsv } from "@partialpool/tables";
import { afterAll, describe, expect, it } from "vitest";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "partialpool-"));
const node = (...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
const bin = path("../bin/partialpool.js");
const run = (...args) => node(bin, ...args);
const read = (name) => readFileSync(join(cwd, name), "utf8");
afterAll(() => rmSync(cwd, { recursive: true }));

writeFileSync(join(cwd, "sleep.csv"), sleepStudy.csv);
writeFileSync(join(cwd, "herds.csv"), cattleHerds.csv);
const example = node(path("../../examples/dist/california-schools.js"), ".");
const sleep = ["fit", "sleep.csv", "--formula", "Reaction ~ Days + (Days | Subject)"];
const schools = [
  "mrp",
  "survey.csv",
  "--population",
  "cells.csv",
  "--formula",
  "met_target ~ meals + type + (1 | county)",
];

it("runs the schools example, in which MRP beats the raw means", () => {
  expect(example.status).toBe(0);
  const [raw, own] = /^raw +40 +([\d.]+) +([\d.]+)/m.exec(example.stdout).slice(1).map(Number);
  expect(own).toBeLessThan(raw);
  expect(example.stdout).toMatch(/^Yuba +\d+/m);
  expect(read("report.html")).toContain("<svg");
});

describe("fit", () => {
  it("defaults to REML, and agrees with lme4 on the sleep study", () => {
    const { stdout, stderr, status } = run(...sleep, "--json", "--out", "parameters.csv");
    expect([status, stderr]).toEqual([0, ""]);
    const json = JSON.parse(stdout);
    expect(json).toMatchObject({
      engine: "reml",
      rowsUsed: 180,
      warnings: [],
      logLik: expect.closeTo(-871.8141, 3),
    });
    expect(json.parameters.map(({ name }) => name)).toEqual([
      "(Intercept)",
      "Days",
      "sd(Intercept|Subject)",
      "sd(Days|Subject)",
      "cor(Intercept,Days|Subject)",
      "sigma",
    ]);
    expect(readCsv(read("parameters.csv")).toRecords()).toEqual(json.parameters);
  });

  it("takes a link, a further formula and priors", () => {
    const herds = run(
      "fit",
      "herds.csv",
      "--text",
      "period",
      "--formula",
      "cbind(incidence, size - incidence) ~ period",
      "--family",
      "binomial:cloglog",
    );
    expect(herds.stdout).toMatch(/cloglog link[\s\S]*period4/);
    expect(run(...sleep, "--formula", "sigma ~ Days").stdout).toContain("sigma_Days");
    expect(run(...sleep, "--engine", "mcmc", "--prior", "b ~ normal(0, 7)").stdout).toMatch(
      /Days +normal\(0, 7\) +user/,
    );
  });
});

describe("mrp", () => {
  const flags = [
    "--by",
    "county",
    "--by",
    "county,type",
    "--json",
    "--chains",
    "3",
    "--draws",
    "200",
    "--baseline",
    "raking",
  ];
  const result = run(
    ...schools,
    ...flags,
    "--threads",
    "1",
    "--out",
    "estimates.csv",
    "--draws-out",
    "draws.csv",
  );
  const json = JSON.parse(result.stdout);

  it("prints one JSON object, and says which family it chose", () => {
    expect(json).toMatchObject({ engine: "mcmc", family: "binomial", logLik: null });
    expect(json.estimates[0]).toMatchObject({ by: {}, n: 200, population: 6194 });
    expect(json.estimates.at(-1)).toMatchObject({
      by: { county: "Yuba", type: "M" },
      n: 0,
      raw: null,
    });
    expect(result.stderr).toContain("Using the binomial family");
    expect(result.stderr).not.toContain("\r");
  });

  it("prints the same for any number of threads", () => {
    for (const threads of ["2", "3"])
      expect(run(...schools, ...flags, "--threads", threads).stdout).toBe(result.stdout);
  });

  it("writes the estimates and the draws behind them", () => {
    const estimates = readCsv(read("estimates.csv"));
    expect(estimates.names.slice(0, 4)).toEqual(["county", "type", "estimate", "sd"]);
    expect([...estimates.numbers("estimate")]).toEqual(
      json.estimates.map(({ estimate }) => estimate),
    );
    expect(estimates.cell("raking", 0)).toBe(json.baselines[0].estimates[0].estimate);
    const draws = readCsv(read("draws.csv"));
    expect(draws.names.slice(0, 3)).toEqual([".chain", ".iteration", "(Intercept)"]);
    expect(draws.toRecords().at(-1)).toMatchObject({ ".chain": 3, ".iteration": 200 });
    expect(draws.numbers("estimate[all]").reduce((a, b) => a + b) / 600).toBeCloseTo(
      json.estimates[0].estimate,
      12,
    );
  });
});

it.each([
  [["fit", "absent.csv", "--formula", "y ~ x"], "Cannot read absent.csv"],
  [["fit", "sleep.csv"], "--formula"],
  [["fit", "sleep.csv", "--formula", "Reaction ~ (1 | "], "at character 17"],
  [[...sleep, "--family", "normal"], "The families are gaussian"],
  [[...sleep, "--engine", "stan"], "Allowed choices"],
  [[...sleep, "--engine", "mcmc", "--chains", "0"], "chains must be a whole number"],
  [[...sleep, "--seed", "abc"], "must be a number"],
  [[...sleep, "--text", "Day"], '"Day", which no file has'],
  [[...sleep, "--out", "sleep.csv"], "already an input"],
  [[...sleep, "--out", "no/such/folder.csv"], "Cannot write"],
  [[...schools, "--by", "state"], 'no column "state" in cells.csv'],
  [["predictt"], "unknown command"],
])("exits with 2 and no stack trace for %j", (args, message) => {
  const { status, stdout, stderr } = run(...args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

it.each([
  ["fit", 2],
  ["mrp", 3],
])("has examples in the help of %s that run", (command, count) => {
  const examples = run(command, "--help")
    .stdout.split("Examples:")[1]
    .replaceAll("\\\n", "")
    .trim()
    .split("\n");
  expect(examples).toHaveLength(count);
  for (const line of examples) {
    const words = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));
    expect(run(...words.slice(1)).status, line).toBe(0);
  }
});

it.skipIf(process.platform === "win32")(
  "shows progress on a terminal, and stops its workers at Ctrl-C",
  async () => {
    const asTerminal = "data:text/javascript,process.stderr.isTTY = true";
    const child = spawn(
      process.execPath,
      [
        "--import",
        asTerminal,
        bin,
        ...schools,
        "--draws",
        "500000",
        "--threads",
        "2",
        "--out",
        "never.csv",
      ],
      { cwd },
    );
    let stderr = "";
    child.stderr.on("data", (chunk) => {
      stderr += chunk;
      if (stderr.includes("sampling") && !child.killed) child.kill("SIGINT");
    });
    expect(await once(child, "close")).toEqual([130, null]);
    expect(stderr).toMatch(/warm-up +\[#*·+\] \d+%[\s\S]*Interrupted/);
    expect(existsSync(join(cwd, "never.csv"))).toBe(false);
  },
);
