import { describe, expect, it } from "vitest";
import {
  binomial,
  gaussian,
  pairIndex,
  poisson,
  Random,
  rowArrays,
  thirdDerivatives,
} from "../src/index.js";

const column = (...values) => Float64Array.from(values);
const counts = { columns: [column(0, 3, 1, 7, 2, 0), column(2, 1, 0, 4, 2, 5)] };
const cases = [
  {
    name: "gaussian",
    family: gaussian(),
    response: { columns: [column(-1, 0.3, 2, 1.1, -0.2, 4)] },
  },
  { name: "poisson", family: poisson(), response: { columns: [counts.columns[0]] } },
  ...["logit", "probit", "cloglog"].map((link) => ({
    name: `binomial:${link}`,
    family: binomial({ link }),
    response: counts,
  })),
];

describe.each(cases)("$name", ({ family, response }) => {
  const size = family.parameters.length;
  const pairs = pairIndex(size, 0);
  const random = new Random(1);
  const eta = rowArrays(size, 6).map((values) => random.normals(values).map((z) => z / 2));
  const likelihood = family.likelihood(response);
  const at = (point, bound = likelihood) => {
    const [first, second] = [rowArrays(size, bound.rows), rowArrays(pairs, bound.rows)];
    bound.derivatives(point, first, second);
    return { first, second };
  };
  const pointwise = (point) => {
    const out = new Float64Array(6);
    likelihood.pointwise(point, out);
    return out;
  };
  const expectSlope = (actual, m, f) => {
    const [above, below] = [1e-5, -1e-5].map((by) =>
      f(
        eta.with(
          m,
          eta[m].map((v) => v + by),
        ),
      ),
    );
    for (let i = 0; i < 6; i++) expect(actual[i]).toBeCloseTo((above[i] - below[i]) / 2e-5, 5);
  };

  it("has the log density of its distribution", () => {
    const expected = response.columns[0].map((y, i) => {
      const parameters = family.parameters.map(({ link }, k) => link.inverse(eta[k][i]));
      return family.distribution(parameters, family.trials?.(response)[i]).logDensity(y);
    });
    for (const [i, value] of pointwise(eta).entries()) expect(value).toBeCloseTo(expected[i], 10);
    expect(likelihood.total(eta)).toBeCloseTo(
      expected.reduce((a, b) => a + b),
      10,
    );
  });

  it("has derivatives that agree with differences", () => {
    const { first, second } = at(eta);
    for (let m = 0; m < size; m++) {
      expectSlope(first[m], m, pointwise);
      for (let k = 0; k < size; k++)
        expectSlope(second[pairIndex(k, m)], m, (point) => at(point).first[k]);
      const third = rowArrays(pairs, 6);
      thirdDerivatives(likelihood, eta, m, third);
      for (let pair = 0; pair < pairs; pair++)
        expectSlope(third[pair], m, (point) => at(point).second[pair]);
    }
  });

  it("pools rows into cells without changing the likelihood", () => {
    const cellOfRow = Int32Array.of(0, 1, 0, 2, 1, 0);
    const byCell = eta.map((values) => values.slice(0, 3));
    const byRow = byCell.map((values) => Float64Array.from(cellOfRow, (cell) => values[cell]));
    const pooled = family.pool(response, cellOfRow, 3);
    expect(pooled.total(byCell)).toBeCloseTo(likelihood.total(byRow), 10);
    at(byCell, pooled).second.forEach((values, pair) => {
      const rows = at(byRow).second[pair];
      expect(values[1]).toBeCloseTo(rows[1] + rows[4], 10);
    });
  });
});

describe("outcome checks", () => {
  it.each([
    [binomial(), { columns: [column(0, 1, 2)] }, 2, "needs 0 or 1"],
    [
      binomial(),
      { columns: [column(0, 1, 2)], levels: ["a", "b", "c"] },
      undefined,
      "3 distinct labels",
    ],
    [poisson(), { columns: [column(1, 0.5)] }, 1, "whole numbers"],
    [gaussian(), { columns: [column(2, 2)] }, undefined, "in every row"],
    [gaussian(), counts, undefined, "binomial family"],
  ])("case %#", (family, response, row, text) => {
    const problem = family.check(response);
    expect(problem.row).toBe(row);
    expect(problem.message).toContain(text);
  });
});
