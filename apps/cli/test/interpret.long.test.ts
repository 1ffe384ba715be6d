import { GumbelMax, Random } from "@partialpool/distributions";
import { relativeWeights, scenarioQuantities } from "@partialpool/interpretation";
import { loadFit } from "@partialpool/regression/load";
import { readCsv, writeCsv } from "@partialpool/tables";
import { expect, it } from "vitest";
import { folder } from "./folder.js";

const { run, read, write } = folder();
const json = (...args) => {
  const { stdout, stderr, status } = run(...args, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
};
const random = new Random(1);
const data = Array.from({ length: 120 }, (_, i) => ({
  x: i / 60 - 1,
  site: ["a, b", "c: d", "e"][i % 3],
  y: new GumbelMax({ mu: 20 + i / 20 + (i % 3), sigma: 3 }).draw(random),
}));
write("data.csv", writeCsv(data));
const model = ["fit", "data.csv", "--formula", "y ~ x + site", "--engine", "ml"];
const fitted = json(
  ...model,
  "--family",
  "orthogonal-gumbel-max",
  "--anchor",
  "24",
  "--save",
  "a.fit",
);
const fit = loadFit(read("a.fit"), { data });

it("sets an orthogonal fit beside the original form", () => {
  expect(fitted.anchor).toBe(24);
  expect(fitted.originalForm.logLik).toBe(json(...model, "--family", "gumbel-max").logLik);
  expect(fitted.logLik).not.toBeCloseTo(fitted.originalForm.logLik, 2);
});

it("gives the library's figures for scenarios, from flags or a file, without the rows", () => {
  const inputs = [
    { label: "low", values: { x: -0.5, site: "a, b" } },
    { label: "x = 3, site = c: d", values: { x: 3, site: "c: d" } },
  ];
  const quantities = ["mean", "top = quantile(0.99)"];
  const found = json(
    ...[
      "interpret",
      "a.fit",
      "--scenario",
      'low: x=-0.5, site="a, b"',
      "--scenario",
      "x=3,site=c: d",
    ],
    ...quantities.flatMap((quantity) => ["--quantity", quantity]),
    ...["--out", "out.csv", "--plot", "plot.svg", "--cdf", "--limits=-3,50"],
  );
  expect(found.estimates).toEqual(scenarioQuantities(fit, inputs, { quantities }).estimates);
  expect(readCsv(read("out.csv")).toRecords()).toEqual(found.estimates);
  expect(found.distributions.limits).toEqual([-3, 50]);
  expect(read("plot.svg")).toContain("cumulative probability");
  const file = {
    kind: "interpret",
    fit: "a.fit",
    data: "data.csv",
    scenario: inputs,
    quantity: quantities,
  };
  write("model.json", JSON.stringify(file));
  const again = json("run", "model.json");
  expect(again.estimates).toEqual(found.estimates);
  expect(again.warnings).toEqual([
    expect.stringContaining("x = 3 lies outside the observed range"),
  ]);
});

it("follows a covariate and ranks the terms", async () => {
  const { influence, importance } = json(
    ...["interpret", "a.fit", "--data", "data.csv", "--vary", "site", "--values", '"a, b",e'],
    ...["--influence", "x", "--points", "3", "--quantity", "mu", "--differences"],
    ...["--importance", "relative-weights", "--measure", "cox-snell"],
  );
  expect(influence.estimates.map(({ estimate }) => estimate)).toEqual(
    Array(3).fill(expect.closeTo(fit.parameter("sitee").estimate, 10)),
  );
  expect(importance).toEqual(await relativeWeights(fit, { measure: "cox-snell" }));
});

it.each([
  [["--scenario", "x 3"], 'Cannot read "x 3"'],
  [["--at", "site=z"], 'has no level "z"'],
  [["--influence", "x"], "saved without its rows"],
  [["--others", "full"], "--others is for --importance"],
])("explains %j", (flags, message) => {
  const { status, stderr } = run("interpret", "a.fit", ...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
