import { joint, sampleSelection } from "@partialpool/copulas";
import {
  binomial,
  cumulative,
  gaussian,
  poisson,
  transformation,
} from "@partialpool/distributions";
import { mean } from "@partialpool/numerics";
import { fit, mcmc, ml } from "@partialpool/regression";
import { describe, expect, it } from "vitest";
import { hierarchicalPartitioning, importanceTable, relativeWeights } from "../src/index.js";
import { data } from "./simulated.js";

const fitted = (formula, family, rows = data) => fit({ data: rows, formula, family, engine: ml() });
const parts = ({ parameters }, k = 0) =>
  parameters[k].terms.map(({ contribution }) => contribution);
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const unitFree = { measure: "cox-snell" };

function correlation(a, b) {
  const [u, v] = [a, b].map((name) =>
    data.map((row) => row[name] - mean(data.map((r) => r[name]))),
  );
  const dot = (p, q) => p.reduce((sum, value, i) => sum + value * q[i], 0);
  return dot(u, v) / Math.sqrt(dot(u, u) * dot(v, v));
}

it("is the LMG and the Johnson measure in a linear model, which coincide for two covariates", async () => {
  const [a, b, r] = [correlation("y", "x"), correlation("y", "z"), correlation("x", "z")];
  const r2 = (a * a + b * b - 2 * a * b * r) / (1 - r * r);
  const exact = close([(r2 + a * a - b * b) / 2, (r2 + b * b - a * a) / 2], 7);
  const model = await fit({ data, formula: "y ~ x + z", engine: mcmc({ chains: 1, draws: 20 }) });
  const partitioned = await hierarchicalPartitioning(model, unitFree);
  expect(parts(partitioned)).toEqual(exact);
  expect(parts(await relativeWeights(model, unitFree))).toEqual(exact);
  expect(partitioned.parameters[0].terms[0].alone).toBeCloseTo(a * a, 7);
  expect(importanceTable(partitioned).rows[0].slice(0, 2)).toEqual(["mu", "x"]);
});

describe.each([
  ["binomial", "yes", binomial(), ["x", "z", "kind"], []],
  ["ordinal", "rating", cumulative(), ["x", "kind"], []],
  ["multilevel", "count", poisson(), ["z", "(1 | school)", "s(x, k = 5)"], []],
  ["transformation", "wage", transformation(), ["x", "kind"], []],
  ["distributional", "y", gaussian(), ["x", "kind"], ["sigma ~ z"]],
  ["joint", "yes", joint({ margins: [binomial(), gaussian()] }), ["x", "kind"], ["other ~ z"]],
])("in a %s model", (_, outcome, family, terms, further) => {
  it("is the mean gain over all orderings, from fits of each formula", async () => {
    const logLiks = new Map();
    const logLik = async (some) => {
      const formula = [
        `${outcome} ~ ${["1", ...terms.filter((term) => some.includes(term))].join(" + ")}`,
        ...further,
      ];
      if (!logLiks.has(formula[0])) logLiks.set(formula[0], (await fitted(formula, family)).logLik);
      return logLiks.get(formula[0]);
    };
    const none = await logLik([]);
    const r2 = async (some) => 1 - ((await logLik(some)) / none) ** ((-2 * none) / data.length);
    const orders = (rest) =>
      rest.length === 0
        ? [[]]
        : rest.flatMap((first, k) =>
            orders(rest.toSpliced(k, 1)).map((order) => [first, ...order]),
          );
    const gains = terms.map(() => []);
    for (const order of orders(terms))
      for (const [k, term] of order.entries())
        gains[terms.indexOf(term)].push(
          (await r2(order.slice(0, k + 1))) - (await r2(order.slice(0, k))),
        );
    const model = await fitted([`${outcome} ~ ${terms.join(" + ")}`, ...further], family);
    const found = await hierarchicalPartitioning(model, {
      others: "full",
      parameters: [model.family.parameters[0].name],
    });
    expect(parts(found)).toEqual(close(gains.map(mean), 5));
  });
});

it("keeps the fit's rows in every submodel, and counts frequencies", async () => {
  const gappy = data.map((row, i) => ({ ...row, z: i < 100 ? null : row.z, n: 1 + row.male }));
  const short = await fitted("yes | frequency(n) ~ x + z + kind", binomial(), gappy);
  const long = await fitted(
    "yes ~ x + z + kind",
    binomial(),
    gappy.slice(100).flatMap((row) => Array(row.n).fill(row)),
  );
  for (const method of [hierarchicalPartitioning, relativeWeights])
    expect(parts(await method(short))).toEqual(close(parts(await method(long)), 7));
});

it("weighs a selected outcome's covariates by the rows in which it is seen", async () => {
  const family = sampleSelection({ margins: [binomial({ link: "probit" }), gaussian()] });
  const weights = async (hidden) => {
    const rows = data.map((row) => ({
      ...row,
      ...(row.yes ? { w: row.z } : { other: null, w: hidden }),
    }));
    const model = await fitted(["yes ~ x", "other ~ w + x"], family, rows);
    return parts(await relativeWeights(model, { parameters: ["other.mu"], others: "full" }));
  };
  expect(await weights(50)).toEqual(close(await weights(null), 6));
});

it("leaves Estrella's measure where it breaks down, and says so", async () => {
  const [small, plain] = await Promise.all(
    ["I(y / 1000) ~ x + z", "y ~ x + z"].map((formula) => fitted(formula)),
  );
  const found = await relativeWeights(small);
  expect([found.measure, found.warnings]).toEqual([
    "cox-snell",
    [expect.stringContaining("needs negative")],
  ]);
  expect(parts(found)).toEqual(close(parts(await relativeWeights(plain, unitFree)), 7));
  await expect(relativeWeights(small, { measure: "estrella" })).rejects.toThrow("cox-snell");
  expect((await relativeWeights(plain)).warnings).toEqual([expect.stringContaining("units")]);
});

it.each([
  [relativeWeights, "y ~ x + I(2 * x)", "not collinear"],
  [relativeWeights, "y ~ x + (1 | school)", "Use hierarchical partitioning"],
  [hierarchicalPartitioning, "y ~ (x + z + age + male + other)^3", "Use relative weights"],
  [hierarchicalPartitioning, "y ~ 0 + kind", "has none"],
  [hierarchicalPartitioning, "y ~ 1", "no terms"],
])("refuses what it cannot rank (%#)", async (method, formula, message) => {
  await expect(method(await fitted(formula))).rejects.toThrow(message);
});
