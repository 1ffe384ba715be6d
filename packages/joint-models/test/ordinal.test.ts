import { readFileSync } from "node:fs";
import { clayton, frank } from "@partialpool/copulas";
import { bivariateNormalCdf } from "@partialpool/distributions";
import { logistic, normalQuantile, sum } from "@partialpool/numerics";
import { Table } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import {
  correlatedTable,
  correlationBounds,
  loadOrdinalFit,
  ordinalCopula,
  ordinalEfficiency,
  ordinalGee,
} from "../src/index.js";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const peers = JSON.parse(fixture("ordinal.json"));
const data = Table.from(peers.data);
const base = { data, formula: "y ~ x + arm", cluster: "id", time: "visit" };
const estimates = (fit) => fit.parameters.map(({ estimate }) => estimate);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe("the copula likelihood", () => {
  it("is ordinal::clm under independence, and clmm with exchangeable probits", () => {
    const plain = ordinalCopula({ ...base, link: "cloglog", correlation: "independence" });
    expect([...estimates(plain), plain.logLik]).toEqual(
      near([...peers.clm.estimates, peers.clm.logLik], 5),
    );
    const mixed = ordinalCopula({ ...base, link: "probit" });
    expect([...estimates(mixed), mixed.logLik]).toEqual(
      near([...peers.clmm.estimates, peers.clmm.logLik], 4),
    );
  });

  it("finds a negative tetrachoric correlation", () => {
    const pairs = [
      [0, 0, 10],
      [0, 1, 25],
      [1, 0, 25],
      [1, 1, 40],
    ].flatMap(([a, b, n]) => new Array(n).fill([a, b]));
    const rows = pairs.flatMap((pair, id) => pair.map((y) => ({ id, y })));
    const { estimate } = ordinalCopula({ data: rows, formula: "y ~ 1", cluster: "id" }).parameter(
      "rho",
    );
    expect(bivariateNormalCdf(normalQuantile(0.35), normalQuantile(0.35), estimate)).toBeCloseTo(
      0.1,
      6,
    );
  });

  it("ignores the order of rows, the units of a covariate and those of time", () => {
    const options = { ...base, correlation: "ar1" };
    const other = data
      .with(
        "x",
        data.numbers("x").map((x) => 1e4 * x),
      )
      .with(
        "visit",
        data.numbers("visit").map((visit) => 6 * visit + 2000),
      )
      .take(
        Array.from({ length: data.rows }, (_, i) => i).sort((a, b) => Math.sin(a) - Math.sin(b)),
      );
    const [first, second] = [ordinalCopula(options), ordinalCopula({ ...options, data: other })];
    expect(second.logLik).toBeCloseTo(first.logLik, 6);
    expect(1e4 * second.parameter("x").sd).toBeCloseTo(first.parameter("x").sd, 5);
    expect(second.parameter("rho").estimate).toBeCloseTo(first.parameter("rho").estimate, 5);
  });

  it("counts lags in days when the visits are unevenly spaced", () => {
    const days = data.with(
      "visit",
      data.numbers("visit").map((visit) => 30 * visit + Number(visit === 4)),
    );
    const [monthly, daily] = [data, days].map((rows) =>
      ordinalCopula({ ...base, data: rows, correlation: "ar1" }).parameter("rho"),
    );
    expect(daily.estimate ** 30).toBeCloseTo(monthly.estimate, 1.5);
  });

  it("predicts, tests, and saves all of that", () => {
    const fit = ordinalCopula(base);
    const [low, , , slope] = estimates(fit);
    const rows = [
      { x: 2, arm: "drug" },
      { x: null, arm: "drug" },
      { x: 0, arm: "drug" },
    ];
    const [full, gap, atZero] = fit.probabilities(rows);
    expect(full[0].estimate).toBeCloseTo(logistic(low - 2 * slope), 12);
    expect(sum(full.map(({ estimate }) => estimate))).toBeCloseTo(1, 12);
    expect(atZero[0].upper).toBeCloseTo(logistic(fit.parameters[0].upper), 10);
    expect(gap[0].estimate).toBeNaN();
    expect(fit.waldTest(["x"]).statistic).toBeCloseTo((slope / fit.parameter("x").sd) ** 2, 8);
    expect(fit.oddsRatios[0].estimate).toBe(Math.exp(slope));
    expect(loadOrdinalFit(fit.save()).probabilities(rows)).toEqual(fit.probabilities(rows));
    expect(loadOrdinalFit(fixture("ordinal-version-1.json")).predict(rows)[0].upper).toBeCloseTo(
      fit.predict(rows)[0].upper,
      4,
    );
  });

  it("warns when a subject's ratings never change", () => {
    const same = data.with(
      "y",
      data.numbers("id").map((id) => id % 3),
    );
    expect(ordinalCopula({ ...base, formula: "y ~ 1", data: same }).warnings[0]).toMatch(
      /did not converge/,
    );
  });

  it.each([
    [{ time: "high" }, /has the same "id" and "high"/],
    [{ time: "x" }, /whole numbers/],
    [{ time: undefined, correlation: "ar1" }, /needs time/],
    [{ formula: "y ~ x + (1 | id)" }, /unpooled terms only/],
    [{ formula: "high ~ x + I(y > 1)" }, /no finite estimate/],
    [{ levels: [0, 1, 2, 3, 4] }, /No row has y "4"/],
    [{ levels: [0, 1, 2] }, /not among the levels/],
    [
      {
        data: data.with(
          "y",
          Array.from(data.numbers("y"), (y) => "dcba"[y]),
        ),
      },
      /order is unknown/,
    ],
  ])("refuses bad input %#", (change, message) => {
    expect(() => ordinalCopula({ ...base, ...change })).toThrow(message);
  });
});

describe("estimating equations", () => {
  // geepack does not take the number of slopes off the number of pairs.
  it.each([
    ["independence", 6],
    ["exchangeable", 2.7],
  ])("agree with geepack under %s", (correlation, digits) => {
    const fit = ordinalGee({ ...base, formula: "high ~ x + arm", correlation });
    const [intercept, ...slopes] = peers[correlation].estimates;
    expect(estimates(fit)).toEqual(near([-intercept, ...slopes], digits));
    expect(fit.parameters.map(({ sd }) => sd)).toEqual(near(peers[correlation].errors, digits));
  });

  it("share their blocks as each structure says", () => {
    const blocks = (correlation) =>
      ordinalGee({ ...base, correlation }).working.map(({ pairs }) => pairs);
    expect(blocks("banded")).toEqual(["lag 1", "lag 2", "lag 3"]);
    expect(blocks("one-dependent")).toEqual(["times 1 and 2", "times 2 and 3", "times 3 and 4"]);
    expect(blocks("unstructured")).toHaveLength(6);
    const two = { ...base, data: data.filter((row) => data.cell("visit", row) < 3) };
    for (const correlation of ["ar1", "banded", "one-dependent", "unstructured"])
      expect(estimates(ordinalGee({ ...two, correlation }))).toEqual(
        near(estimates(ordinalGee(two)), 10),
      );
  });
});

describe("the efficiency calculator", () => {
  it("gives the closed form for a common probability", () => {
    const plan = {
      data: { id: [1, 1] },
      cluster: "id",
      formula: "~ 1",
      thresholds: [0],
      slopes: {},
      rho: 0.5,
    };
    // Var = (1 + r) / (2 p q), and the indicators have the correlation r = 2 asin(ρ) / π = 1/3.
    expect(Object.values(ordinalEfficiency(plan).parameters[0].variance)).toEqual(
      near([8 / 3, 8 / 3, 8 / 3], 8),
    );
  });

  it("ranks likelihood, optimal weights and working ones", () => {
    const truth = { formula: "~ x", thresholds: [0, 0.4], slopes: { x: 0.3 }, rho: 0.7 };
    const [plain, weighted] = [
      undefined,
      {
        correlation: "exchangeable",
        block: [
          [0.3, 0],
          [0, 0.05],
        ],
      },
    ].map((working) => ordinalEfficiency({ ...base, ...truth, working }).parameters[2].efficiency);
    const rising = [plain.working, weighted.working, weighted.optimal, 1];
    expect(rising).toEqual(rising.toSorted());
  });
});

describe("correlation bounds", () => {
  const margins = [
    [0.2, 0.3, 0.4, 0.1],
    [0.4, 0.1, 0.2, 0.3],
    [0.25, 0.25, 0.25, 0.25],
  ];
  const spread = (p) => Math.sqrt(p * (1 - p));

  it("are those of Kurada's example", () => {
    expect(Object.values(correlationBounds(margins.slice(0, 2)).feasible)).toEqual(
      near([-0.0187, 0.0247], 4),
    );
  });

  it("are attained by a table, and nothing beyond them is", () => {
    for (const rho of Object.values(correlationBounds(margins).feasible)) {
      const table = correlatedTable(margins, rho);
      expect(Math.min(...table.map(({ probability }) => probability))).toBeGreaterThanOrEqual(0);
      for (const [j, a, k, b] of [
        [0, 0, 1, 2],
        [0, 2, 2, 1],
        [1, 1, 2, 0],
      ]) {
        const both = table.filter(({ categories }) => categories[j] === a && categories[k] === b);
        const [p, q] = [margins[j][a], margins[k][b]];
        expect(sum(both.map(({ probability }) => probability))).toBeCloseTo(
          p * q + rho * spread(p) * spread(q),
          10,
        );
      }
      expect(() => correlatedTable(margins, 1.001 * rho)).toThrow(/No table/);
    }
  });
});

describe("what it shares with a regression fit", () => {
  const fitted = ordinalCopula({ ...base, correlation: "independence" });

  it("is the criteria", () => {
    const count = fitted.parameters.length;
    expect(fitted.parameterCount).toBe(count);
    expect(fitted.bic).toBeCloseTo(count * Math.log(data.rows) - 2 * fitted.logLik, 8);
  });

  it("is a copula given as an object", () => {
    const [named, given] = ["frank", frank()].map((copula) => ordinalCopula({ ...base, copula }));
    expect(given.summary()).toEqual(named.summary());
    expect(() => ordinalCopula({ ...base, copula: clayton() })).toThrow('got "clayton"');
  });

  it("does not include options that it would pass over", () => {
    expect(() => ordinalGee({ ...base, priors: [] })).toThrow("takes no option priors");
    expect(() => fitted.predict(data, { type: "quantile" })).toThrow('cannot predict "quantile"');
    expect(() => fitted.save({ rows: true })).toThrow("saved without its rows");
  });
});
