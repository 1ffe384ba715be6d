import { readFileSync } from "node:fs";
import { normalCdf, normalLogDensity, normalLogInterval } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import { frank, multivariateArchimedean } from "../src/index.js";
import {
  exchangeableBox,
  frankBox,
  hybridDensity,
  markovBox,
  normalBox,
  pairAt,
} from "../src/internal.js";

const endless = (limit) => (Math.abs(limit) === 99 ? limit * Infinity : limit);
const cases = JSON.parse(readFileSync(new URL("fixtures/boxes.json", import.meta.url), "utf8")).map(
  (row) => ({ ...row, lower: row.lower.map(endless), upper: row.upper.map(endless) }),
);
const difference = (f, values, j, step = 1e-5) =>
  (f(values.with(j, values[j] + step)) - f(values.with(j, values[j] - step))) / (2 * step);

function expectSlopes(rule, box, dependence) {
  const found = rule(box, dependence);
  const near = (actual, expected) =>
    expect(Math.abs(actual - expected)).toBeLessThan(1e-5 * (1 + Math.abs(expected)));
  for (const end of ["lower", "upper"]) {
    const moved = (limits) => rule({ ...box, [end]: limits }, dependence).log;
    for (const [j, limit] of box[end].entries())
      if (found[end] && limit !== 0) near(found[end][j], difference(moved, box[end], j));
  }
  const changed = (values) => rule(box, values).log;
  for (const j of dependence.keys()) near(found.dependence[j], difference(changed, dependence, j));
}

const RULES = {
  general: [normalBox, ({ correlation }) => correlation],
  exchangeable: [(box, [rho]) => exchangeableBox(box, rho), ({ correlation }) => [correlation[0]]],
  markov: [
    markovBox,
    ({ correlation, lower }) => lower.slice(1).map((_, j) => correlation[pairAt(j, j + 1)]),
  ],
};

describe.each(Object.keys(RULES))("%s normal boxes", (kind) => {
  const [rule, dependenceOf] = RULES[kind];
  const own = cases.filter((row) => row.kind === kind);

  it("agree with mvtnorm", () => {
    for (const row of own) {
      const size = row.lower.length;
      const lattice = kind === "general" || (kind === "exchangeable" && row.correlation[0] < 0);
      const tolerance = lattice && size > 3 ? { 4: 1e-5, 5: 2e-4, 6: 2e-3 }[size] : 1e-6;
      expect
        .soft(Math.abs(rule(row, dependenceOf(row)).log - row.log), `${size}`)
        .toBeLessThan(tolerance + row.error);
    }
  });

  it("have the slopes of their values", () => {
    for (const row of own) expectSlopes(rule, row, dependenceOf(row));
  });
});

it("does not underflow in a long series", () => {
  const box = { lower: new Array(800).fill(1), upper: new Array(800).fill(2) };
  const expected = 800 * normalLogInterval(1, 2);
  expect(exchangeableBox(box, 0).log).toBeCloseTo(expected, 5);
  expect(markovBox(box, new Array(799).fill(0)).log).toBeCloseTo(expected, 5);
});

it("gives no probability under an impossible correlation matrix", () => {
  for (const row of cases.filter(({ lower }) => lower.length > 2))
    expect(exchangeableBox(row, -0.6).log).toBe(-Infinity);
});

it("takes a hybrid density as the limit of a thin box", () => {
  for (const row of cases.filter(({ kind, lower }) => kind === "general" && lower.length < 5)) {
    for (const points of [[0], [1], [0, 1]]) {
      const around = (half) => ({
        lower: row.lower.map((limit, j) => (points.includes(j) ? 0.3 * j - 0.2 - half : limit)),
        upper: row.upper.map((limit, j) => (points.includes(j) ? 0.3 * j - 0.2 + half : limit)),
      });
      const margins = points.reduce(
        (total, j) => total + Math.log(2e-3) + normalLogDensity(0.3 * j - 0.2),
        0,
      );
      const thin = normalBox(around(1e-3), row.correlation).log - margins;
      expect(hybridDensity(around(0), row.correlation).log).toBeCloseTo(thin, 3);
      const rule = (box, values) => hybridDensity(box, values);
      expectSlopes(rule, around(0), row.correlation);
    }
  }
});

it("sums the Frank copula over the corners of a box", () => {
  const upper = [0.3, -0.4, 1].map((z) => normalCdf(z));
  const copula = multivariateArchimedean(frank().at(3), 3);
  const box = { lower: [0, 0.1, 0], upper };
  const expected = copula.cdf(upper) - copula.cdf(upper.with(1, 0.1));
  expect(frankBox(box, 3).log).toBeCloseTo(Math.log(expected), 10);
  expectSlopes((each, [theta]) => frankBox(each, theta), box, [3]);
});
