import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { Random } from "@partialpool/distributions";
import { readCsv, writeCsv } from "@partialpool/tables";
import { afterAll, describe, expect, it } from "vitest";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "partialpool-"));
const bin = path("../bin/partialpool.js");
const run = (...args) => spawnSync(process.execPath, [bin, ...args], { cwd, encoding: "utf8" });
const read = (name) => readFileSync(join(cwd, name), "utf8");
function write(name, content) {
  writeFileSync(join(cwd, name), content);
  return name;
}
function json(...args) {
  const { status, stdout, stderr } = run(...args, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
afterAll(() => rmSync(cwd, { recursive: true }));

const random = new Random(1);
const AREAS = ["Río", "Köln", "Lyon", "Oslo"];
const rows = Array.from({ length: 200 }, (_, i) => ({
  area: AREAS[i % 4],
  x: (i % 5) / 2,
  y: Number(random.uniform() < 0.2 + 0.15 * (i % 4)),
}));
const cells = AREAS.flatMap((area, k) =>
  [0.5, 1.5].map((x) => ({ area, x, n: 1000 * (k + x + 1) })),
);
write("survey.csv", writeCsv(rows));
write("cells.csv", writeCsv(cells));
const model = ["--formula", "y ~ x + (1 | area)", "--engine", "ml"];
const mrp = (survey, population, ...more) => [
  "mrp",
  survey,
  "--population",
  population,
  ...model,
  "--by",
  "area",
  ...more,
];

describe("reading", () => {
  const clean = json(...mrp("survey.csv", "cells.csv")).estimates;

  it("gives the clean files' estimates from a German spreadsheet's", () => {
    const answers = rows.map(
      ({ area, x, y }) => `${area};${String(x).replace(".", ",")};${y ? "Yes" : "no"}`,
    );
    const counts = cells.map(
      ({ area, x, n }) => `${area};${x.toLocaleString("de")};${n.toLocaleString("de")}`,
    );
    const text = (...lines) => Buffer.from(lines.join("\r\n"), "latin1");
    write("umfrage.csv.gz", gzipSync(text("Umfrage;;", ";;", "area;x;y", ...answers)));
    write("zellen.csv", text("area;x;n", ...counts, "Summe;;28.000"));
    const job = mrp("umfrage.csv.gz", "zellen.csv");
    expect(run(...job)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--skip-end 1"),
    });
    const { stdout, stderr } = run(...job, "--skip-end", "zellen.csv=1", "--json");
    expect(JSON.parse(stdout).estimates).toEqual(clean);
    expect(stderr).toContain("note: zellen.csv: The file is not UTF-8");
  });

  it("joins labels across files on request, in a model file too", () => {
    write(
      "upper.json",
      JSON.stringify(cells.map((cell) => ({ ...cell, area: cell.area.toUpperCase() }))),
    );
    expect(run(...mrp("survey.csv", "upper.json")).stderr).toMatch(/only in case.*--merge-labels/);
    const file = {
      kind: "mrp",
      survey: "survey.csv",
      population: "upper.json",
      formula: model[1],
      engine: "ml",
      by: "area",
      mergeLabels: true,
    };
    expect(json("run", write("model.json", JSON.stringify(file))).estimates).toEqual(clean);
  });

  it("warns of a grouping whose labels differ only in case", () => {
    write(
      "zones.csv",
      writeCsv(cells.map((cell, k) => ({ ...cell, zone: k < 3 ? "West" : "west" }))),
    );
    expect(json(...mrp("survey.csv", "zones.csv", "--by", "zone")).warnings).toContainEqual(
      expect.stringContaining('"West" and "west"'),
    );
  });

  it.each([
    "survey.sav",
    "survey-14.dta",
    "survey-snappy.parquet",
    "survey-lz4.arrow",
    "survey.xlsx#Survey",
  ])("loads the reader of %s from the bundle", (name) => {
    const file =
      path(`../../../packages/tables/test/fixtures/${name.split("#")[0]}`) +
      (/#.*/.exec(name) ?? "");
    const { parameters } = json("fit", file, "--formula", "income ~ 1");
    expect(parameters[0].estimate / ((1234.5 - 3.25 + 1e10) / 3)).toBeCloseTo(1, 8);
  });

  it("fits dates as days, groups by them as labels, and predicts from another spelling", () => {
    const day = (i) => 13 + (i % 10);
    const dated = rows.map((_, i) => `1/${day(i)}/2024,${2 * day(i) + random.normal()}`);
    const formula = ["--formula", "y ~ day + (1 | day)", "--group-effects", "--save", "days.fit"];
    const fit = json("fit", write("days.csv", ["day,y", ...dated].join("\n")), ...formula);
    expect(fit.parameters[1].estimate).toBeCloseTo(2, 1);
    expect(fit.effectsByGroup[0].level).toBe("2024-01-13");
    const { predictions, notes } = json(
      "predict",
      "days.fit",
      write("new.csv", "day\n15 Jan 2024"),
    );
    expect([Math.round(predictions[0].estimate), notes]).toEqual([30, []]);
    expect(run("predict", "days.fit", write("new.csv", "day\n45306")).stderr).toContain(
      "must hold dates",
    );
  });

  it("does not take a fitted group in another case for a new one", () => {
    json("fit", "survey.csv", ...model, "--save", "areas.fit");
    const predict = (area, ...flags) => [
      "predict",
      "areas.fit",
      write("new.csv", `area,x\n${area},1`),
      ...flags,
    ];
    expect(run(...predict("OSLO")).stderr).toMatch(
      /"OSLO", which differs from the fitted "Oslo".*--merge-labels/,
    );
    expect(json(...predict("OSLO", "--merge-labels")).predictions).toEqual(
      json(...predict("Oslo")).predictions,
    );
  });

  it("streams a large survey, to the estimates of all its rows", () => {
    const padded = writeCsv(rows.map((row) => ({ ...row, comment: "x".repeat(300_000) })));
    const found = json(...mrp(write("large.csv", padded), "cells.csv"));
    expect([found.rowsUsed, found.notes]).toEqual([
      200,
      expect.arrayContaining([expect.stringContaining("distinct rows")]),
    ]);
    for (const [k, { estimate, n }] of clean.entries())
      expect(found.estimates[k]).toMatchObject({ estimate: expect.closeTo(estimate, 5), n });
    expect(json("cells", "large.csv", "--by", "area").cells.map(({ n }) => n)).toEqual([
      50, 50, 50, 50,
    ]);
  });

  it("refuses a file past the limit without reading it", () => {
    truncateSync(join(cwd, write("huge.csv", "")), 2e9);
    expect(run("fit", "huge.csv", ...model)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("more than 1 GB"),
    });
  });
});

describe.each([
  ["__proto__", "constructor", ["__proto__", "constructor", "toString", "hasOwnProperty"]],
  ['a,b;"c"', "=x:y|z", ["=1+1", "a,b", 'c"d;e', "<i>f:g\n[h]"]],
])("with the columns %s and %s", (group, factor, levels) => {
  const renamed = ({ area, x, ...rest }) => ({
    [group]: levels[AREAS.indexOf(area)],
    [factor]: x > 1 ? levels[0] : levels[1],
    ...rest,
  });
  const formula = ["--formula", `y ~ \`${factor}\` + (1 | \`${group}\`)`, "--engine", "ml"];
  const plain = ["--formula", "y ~ I(x > 1) + (1 | area)", "--engine", "ml"];
  const column = (file, name) =>
    readCsv(read(file))
      .toRecords()
      .map((row) => row[name]);
  const runsNothing = (file) => expect(read(file)).not.toMatch(/(^|,)"?=/m);

  it("fits, saves and predicts as with plain names", () => {
    write("odd.csv", writeCsv(rows.map(renamed)));
    const outputs = ["--out", "p.csv", "--draws-out", "d.csv", "--group-effects-out", "g.csv"];
    const fit = json("fit", "odd.csv", ...formula, ...outputs, "--save", "odd.fit", "--save-rows");
    expect(fit.logLik).toBeCloseTo(
      json("fit", "survey.csv", ...plain, "--save", "plain.fit").logLik,
      6,
    );
    expect(column("g.csv", "level")).toEqual(levels.toSorted());
    expect(readCsv(read("d.csv")).names).toHaveLength(2 + 4 + 4);
    ["p.csv", "d.csv", "g.csv"].forEach(runsNothing);
    const means = (...files) =>
      json("predict", ...files).predictions.map(({ estimate }) => estimate);
    expect(means("odd.fit", "odd.csv")).toEqual(
      means("plain.fit", "survey.csv").map((mean) => expect.closeTo(mean, 5)),
    );
  });

  it("poststratifies, with every output", () => {
    write("odd.csv", writeCsv(rows.map(renamed)));
    write("odd-cells.csv", writeCsv(cells.map(renamed)));
    const outputs = [
      "--out",
      "e.csv",
      "--draws-out",
      "d.csv",
      "--weights-out",
      "w.csv",
      "--report",
      "r.html",
    ];
    const job = [
      "mrp",
      "odd.csv",
      "--population",
      "odd-cells.csv",
      ...formula,
      "--by",
      `\`${group}\``,
    ];
    const { estimates } = json(...job, ...outputs, "--baseline", "raking", "--predictive-checks");
    expect(estimates.slice(1).map(({ by }) => Object.entries(by))).toEqual(
      levels.toSorted().map((level) => [[group, level]]),
    );
    expect(estimates.slice(1).map(({ n }) => n)).toEqual([50, 50, 50, 50]);
    expect(column("e.csv", group).slice(1)).toEqual(levels.toSorted());
    expect(column("w.csv", group).slice(0, 4)).toEqual(levels);
    ["e.csv", "d.csv", "w.csv"].forEach(runsNothing);
    expect(read("r.html")).not.toMatch(/<i>f|native code|\[object/);
    expect(run(...job).stdout).toContain(levels[1]);
  });
});

describe.skipIf(process.platform === "win32")("a run that cannot finish", () => {
  const outputs = ["--out", "first.csv", "--save", "second.fit", "--draws-out", "third.csv"];
  const names = outputs.filter((_, k) => k % 2 === 1);
  const writeGood = () => names.map((name) => write(name, "good"));
  const drafts = () => readdirSync(cwd).filter((name) => name.endsWith(".partial"));
  const expectUntouched = () =>
    expect([...names.map(read), drafts()]).toEqual(["good", "good", "good", []]);

  it("replaces no file if the last one outgrows the room", () => {
    writeGood();
    const command = [process.execPath, bin, "fit", "survey.csv", ...model, ...outputs];
    const { status, stdout, stderr } = spawnSync(
      "sh",
      ["-c", 'ulimit -f 100; exec "$@"', "sh", ...command],
      { cwd, encoding: "utf8" },
    );
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^error: Cannot write third.csv: .* No file was replaced.*\n$/);
    expectUntouched();
  });

  it.runIf(existsSync("/dev/full"))("says that the disk is full", () => {
    writeGood();
    const { status, stderr } = run(
      "fit",
      "survey.csv",
      ...model,
      ...outputs,
      "--residuals-out",
      "/dev/full",
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining("the disk is full")]);
    expectUntouched();
  });

  /** Sends Ctrl-C once `ready`, and gives the exit code and signal. */
  async function interrupt(args, ready) {
    const child = spawn(process.execPath, [bin, ...args, ...outputs], { cwd });
    let stderr = "";
    child.stderr.on("data", (chunk) => {
      stderr += chunk;
    });
    child.stdout.resume();
    const closed = once(child, "close");
    while (!ready(stderr) && child.exitCode === null)
      await new Promise((resume) => setTimeout(resume, 5));
    child.kill("SIGINT");
    return closed;
  }

  // The note on the title shows that the file has been read, and that the fit is under way.
  it.each([
    ["a fit that never pauses", ["--formula", "y ~ te(x, z, k = 45)", "--engine", "reml"]],
    [
      "a sampler on the main thread",
      ["--formula", "y ~ x", "--engine", "mcmc", "--threads", "1", "--draws", "2000000"],
    ],
  ])("stops %s at Ctrl-C", async (_, settings) => {
    writeGood();
    const many = Array.from({ length: 5000 }, () => ({
      x: random.normal(),
      z: random.normal(),
      y: random.normal(),
    }));
    let since = Infinity;
    const [code, signal] = await interrupt(
      ["fit", write("many.csv", `Title\n${writeCsv(many)}`), ...settings],
      (stderr) => {
        if (stderr.includes("note:")) since = Math.min(since, Date.now());
        return Date.now() > since + 1000;
      },
    );
    expect(signal ?? code).toBeOneOf(["SIGINT", 130]);
    expectUntouched();
  });

  it("finishes all its files if Ctrl-C comes while it writes them", async () => {
    writeGood();
    const ended = await interrupt(
      ["fit", "survey.csv", ...model, "--draws", "100000"],
      () => drafts().length > 0,
    );
    expect([ended, drafts()]).toEqual([[0, null], []]);
    expect(readCsv(read("third.csv")).rows).toBe(100_000);
    expect(names.map(read)).not.toContain("good");
  });
});
