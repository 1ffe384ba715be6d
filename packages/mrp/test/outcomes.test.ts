import { binomial } from "@partialpool/distributions";
import { fit, ml } from "@partialpool/regression";
import { loadFit } from "@partialpool/regression/load";
import { describe, expect, it } from "vitest";
import { mrp, poststratify } from "../src/index.js";
import { cells, survey } from "./helpers.js";

const options = { population: cells, by: ["type"], engine: ml({ draws: 50 }) };

it("counts frequency weights as respondents", async () => {
  const times = Array.from({ length: survey.rows }, (_, i) => 1 + (i % 3));
  const run = (table, left) =>
    mrp({ ...options, survey: table, formula: `${left} ~ type + poor`, baselines: ["raking"] });
  const weighted = await run(survey.with("times", times), "met_target | frequency(times)");
  const expanded = await run(survey.take(times.flatMap((n, i) => Array(n).fill(i))), "met_target");
  expect(weighted.estimates).toMatchObject(
    expanded.estimates.map(({ n, raw, estimate }) => ({
      n,
      raw,
      estimate: expect.closeTo(estimate, 6),
    })),
  );
  const [raked] = expanded.baselines[0].estimates;
  expect(weighted.baselines[0].estimates[0].estimate).toBeCloseTo(raked.estimate, 8);
});

it("takes intervals whose other rows have no upper end", async () => {
  const rough = Array.from({ length: survey.rows }, (_, i) => i % 4 === 0);
  const table = survey
    .with(
      "status",
      rough.map((flag) => (flag ? "interval" : "none")),
    )
    .with(
      "top",
      rough.map((flag, i) => (flag ? survey.cell("score", i) + 10 : null)),
    );
  const formula = "score | cens(status, top) ~ type";
  const { estimates } = await mrp({ ...options, survey: table, formula });
  expect(estimates[0].n).toBe(200);
});

it("holds a scale, except in a baseline that lacks its term", async () => {
  const { fit: fitted, baselines } = await mrp({
    ...options,
    survey,
    formula: "score ~ (1 | type)",
    fixed: { "sd(Intercept|type)": 20 },
    baselines: ["complete-pooling"],
  });
  expect(fitted.parameter("sd(Intercept|type)").estimate).toBe(20);
  expect(baselines[0].estimates).toHaveLength(4);
});

describe("a fit saved without its rows", async () => {
  const formula = "met_target ~ type + poor + (1 | county)";
  const original = await fit({ data: survey, formula, family: binomial(), engine: options.engine });
  const loaded = loadFit(original.save());

  it("gives the same estimates and warnings, and no raw means", () => {
    const [before, after] = [original, loaded].map((one) =>
      poststratify(one, cells, { by: ["type"] }),
    );
    expect(after.estimates).toEqual(
      before.estimates.map((row) => ({ ...row, n: Number.NaN, raw: Number.NaN })),
    );
    expect(after.warnings).toEqual(before.warnings);
    expect(after.warnings[0]).toContain('In "county"');
  });

  it("still catches labels that disagree", () => {
    const recoded = cells.with(
      "type",
      cells.toRecords().map(({ type }) => type.toUpperCase().concat(" ")),
    );
    expect(() => poststratify(loaded, recoded)).toThrow("differ only in case");
  });
});
