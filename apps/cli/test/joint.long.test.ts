import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { clayton, joint } from "@partialpool/copulas";
import { binomial, gaussian, Random } from "@partialpool/distributions";
import { fit, ml } from "@partialpool/regression";
import { readCsv, writeCsv } from "@partialpool/tables";
import { afterAll, describe, expect, it } from "vitest";

const bin = fileURLToPath(new URL("../bin/partialpool.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "partialpool-joint-"));
afterAll(() => rmSync(cwd, { recursive: true }));

/** Words in single quotes are one argument. */
function run(line, status = 0) {
  const args = line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, ""));
  const result = spawnSync(process.execPath, [bin, ...args], { cwd, encoding: "utf8" });
  expect(result.status, result.stderr).toBe(status);
  return result;
}
const json = (line) => JSON.parse(run(`${line} --json`).stdout);
const named = (rows, name) => rows.find((row) => row.name === name);

const random = new Random(1, "command line");
const data = Array.from({ length: 200 }, (_, i) => {
  const [x, z, e, rest] = random.normals(new Float64Array(4));
  const [dose, score] = [z + e, 0.5 * z + x + 1.1 * e + 0.8 * rest];
  return {
    x,
    z,
    dose,
    score,
    yes: Number(dose > 0),
    seen: dose > 0 ? score : null,
    area: `a${i % 4}`,
  };
});
const files = {
  rows: data,
  few: data.slice(0, 3),
  one: data.slice(0, 1),
  cells: [
    { area: "a0", z: 0, x: 0, n: 1 },
    { area: "a0", z: 1, x: 1, n: 3 },
  ],
};
for (const [name, rows] of Object.entries(files))
  writeFileSync(join(cwd, `${name}.csv`), writeCsv(rows));

const MIXED =
  "--formula 'yes ~ z' --formula 'score ~ x' --family binomial:probit --family gaussian";
const RECURSIVE = "--formula 'dose ~ z + x' --formula 'score ~ dose + x'";
const EVENT = "yes == 1 & score > 0";
const family = joint({ margins: [binomial({ link: "probit" }), gaussian()], copula: clayton() });
const expected = await fit({ data, formula: ["yes ~ z", "score ~ x"], family, engine: ml() });
const saved = json(
  `fit rows.csv ${MIXED} --copula clayton --engine ml --draws 200 --save mixed.fit`,
);
const probabilities = (rows) =>
  expected.predict(rows, { event: EVENT }).map(({ estimate }) => estimate);

describe("a joint model", () => {
  it("is fitted from flags and from a model file as by the library", () => {
    expect(saved.logLik).toBeCloseTo(expected.logLik, 8);
    writeFileSync(
      join(cwd, "model.yaml"),
      "kind: fit\ndata: rows.csv\nformula: [yes ~ z, score ~ x]\nfamily: [binomial:probit, gaussian]\ncopula: clayton\nengine: ubre",
    );
    const { stdout } = run("run model.yaml");
    expect(stdout).toContain("Copula:  clayton");
    expect(stdout).toContain(expected.logLik.toFixed(3));
  });

  it("predicts events, simulates every response and poststratifies", () => {
    expect(
      json(`predict mixed.fit few.csv --event '${EVENT}'`).predictions[2].estimate,
    ).toBeCloseTo(probabilities(files.few)[2], 8);
    expect(
      json("predict mixed.fit few.csv --type simulate --seed 4").predictions[1].score,
    ).toBeCloseTo(expected.simulate({ seed: 4, data: files.few, response: "score" })[1], 6);
    const { estimates } = json(
      `mrp rows.csv --population cells.csv ${MIXED} --copula clayton --engine ml --draws 50 --quantity 'event=${EVENT}'`,
    );
    const [first, second] = probabilities(files.cells);
    expect(estimates[0].estimate).toBeCloseTo((first + 3 * second) / 4, 8);
  });

  it("keeps the unselected rows under --selection", () => {
    expect(json("fit rows.csv --formula 'yes ~ z' --formula 'seen ~ x' --selection").rowsUsed).toBe(
      200,
    );
  });

  it.each([
    ["--family binomial --copula frank", "a --family for each response"],
    ["--copula claytn", "clayton90"],
    ["--copula t:-1", "above 0"],
    ["--family categorical --family gaussian", "no cdf"],
  ])("refuses %s", (flags, message) => {
    expect(
      run(`fit rows.csv --formula 'yes ~ z' --formula 'score ~ x' ${flags}`, 2).stderr,
    ).toContain(message);
  });
});

describe("partialpool joint", () => {
  it("ranks, from flags and from a model file alike", () => {
    const ranked = json(
      `joint rank rows.csv ${MIXED},logistic --copula clayton,independence --save best.fit`,
    );
    expect(ranked.margins).toHaveLength(2);
    expect(ranked.models[1].name).toContain("independence");
    writeFileSync(
      join(cwd, "rank.yaml"),
      "kind: joint-rank\ndata: rows.csv\nformula: [yes ~ z, score ~ x]\nfamily: [binomial:probit, 'gaussian,logistic']\ncopula: [clayton, independence]",
    );
    expect(json("run rank.yaml")).toEqual(ranked);
  });

  it("averages, contrasts and bands predictions", () => {
    const p = probabilities(files.few);
    run(`joint average mixed.fit few.csv --event '${EVENT}' --by area --out averages.csv`);
    expect(readCsv(readFileSync(join(cwd, "averages.csv"))).toRecords()[1]).toMatchObject({
      area: "a1",
      estimate: expect.closeTo(p[1], 8),
    });
    const { comparisons } = json(
      `joint profiles mixed.fit few.csv --reference one.csv --event '${EVENT}'`,
    );
    expect(comparisons[4]).toMatchObject({
      row: 2,
      figure: "ratio",
      estimate: expect.closeTo(p[1] / p[0], 6),
    });
    expect(
      json("joint effect mixed.fit rows.csv --variable x --between 0,2").effects[0].estimate,
    ).toBeCloseTo(2 * expected.parameter("score_x").estimate, 8);
    expect(json("joint band mixed.fit few.csv --response score").band[0].widening).toBeGreaterThan(
      1,
    );
    expect(json("joint residuals mixed.fit rows.csv --response score").quantiles).toHaveLength(200);
  });

  it("compares the estimators of an endogenous effect", () => {
    const squares = named(json(`joint two-stage rows.csv ${RECURSIVE}`).parameters, "dose");
    const mixture = json(
      `fit rows.csv ${RECURSIVE} --copula gaussian --engine dirichlet-process --chains 1 --draws 200 --save mixture.fit`,
    );
    expect(
      Math.abs(named(mixture.parameters, "score_dose").estimate - squares.estimate),
    ).toBeLessThan(squares.sd);
    const described = json("joint describe mixture.fit");
    expect(Object.keys(described)).toEqual([
      "errorDensity",
      "instruments",
      "mixture",
      "dic",
      "pValues",
      "warnings",
    ]);
    const { effects } = json(
      `joint thresholds rows.csv ${RECURSIVE} --family gaussian --family binomial:probit --score score --thresholds -0.5,0.5 --variable dose --draws 50`,
    );
    expect(effects.map(({ estimate }) => Math.sign(estimate))).toEqual([-1, -1]);
  });

  it("fits sinh-arcsinh margins, and flags outliers", () => {
    const model = json(
      "joint sinh-arcsinh rows.csv --responses dose,score --covariates z --knots 4 --smooth mu --copula gaussian:tau --chains 1 --draws 100 --save pair.fit",
    );
    expect(Math.abs(model.criteria[0].value - model.criteria[1].value)).toBeLessThan(8);
    expect(Object.keys(json("joint draws pair.fit one.csv --count 3").draws[2])).toEqual([
      "dose",
      "score",
    ]);
    expect(json("joint outliers pair.fit rows.csv --count 10").counts[0].joint).toBe(10);
    const { copulas } = json(
      "joint two-step rows.csv --formula 'dose ~ z' --formula 'score ~ z + x' --copula gaussian,fgm",
    );
    expect(copulas[0].name).toBe("gaussian");
  });

  it("discriminates", () => {
    const { errors, classifications } = json(
      "joint discriminant rows.csv --group yes --variables z=gaussian --variables score=gaussian --skip-hold-out --simulations 500 --classify few.csv --save groups.fit",
    );
    expect(errors[0].rate).toBeLessThan(0.25);
    expect(classifications).toHaveLength(3);
    expect(json("predict groups.fit few.csv").predictions).toEqual(classifications);
  });
});
