import { readFileSync } from "node:fs";
import {
  clayton,
  clayton90,
  frank,
  gaussianCopula,
  gumbel,
  gumbel180,
  joe270,
  multivariateGaussian,
  pseudoObservations,
  studentTCopula,
} from "@partialpool/copulas";
import { binomial, Random } from "@partialpool/distributions";
import { mean, sum } from "@partialpool/numerics";
import { fit, ml } from "@partialpool/regression";
import { Table } from "@partialpool/tables";
import { expect, it } from "vitest";
import { asymmetricPredictor } from "../src/binary/loss.js";
import { binaryCopula, chooseAsymmetry, loadBinaryFit } from "../src/index.js";
import { correlationMatrix } from "./ratings.js";

const [a, b, c, x, z, w] = multivariateGaussian(correlationMatrix(6, () => 0.5)).sample(
  300,
  new Random(1),
);
const above = (u, cut) => u.map((value) => Number(value > cut));
const data = Table.from({
  a: above(a, 0.7),
  b: above(b, 0.5),
  c: above(c, 0.6),
  x,
  z,
  grade: w.map((u) => Math.floor(3 * u)),
});
const estimates = (predictions) => predictions.map(({ estimate }) => estimate);
const gap = (first, second) => Math.max(...first.map((value, i) => Math.abs(value - second[i])));

it.each([
  ["x", gaussianCopula()],
  ["x", studentTCopula()],
  ["x", gumbel180()],
  ["I(-x)", clayton90()],
  ["I(-x)", joe270()],
  ["I(-x)", frank()],
])("makes a link on %s of the h-function of its copula %#", (term, link) => {
  const model = binaryCopula({ data, formula: `a ~ ${term}`, link });
  const [share, parameter] = estimates(model.parameters);
  const ranks = pseudoObservations(term === "x" ? x : x.map((value) => -value));
  expect(Math.abs(link.at(parameter).tau)).toBeGreaterThan(0.15);
  expect(
    gap(
      estimates(model.predict(data)),
      ranks.map((v) => 1 - link.at(parameter).h2(1 - share, v)),
    ),
  ).toBeLessThan(1e-9);
});

it("sees only ranks, turns them on request, and chooses by AIC", () => {
  const model = binaryCopula({ data, formula: "a ~ x + z" });
  const { candidates, family } = model.links[0];
  expect(candidates).toHaveLength(15);
  expect(Math.min(...candidates.map(({ aic }) => aic))).toBe(
    candidates.find((each) => each.family === family).aic,
  );
  const plain = binaryCopula({ data, formula: "a ~ x + z", link: clayton() });
  const turned = binaryCopula({
    data,
    formula: "a ~ log(x) + I(1/z)",
    link: clayton(),
    reverse: ["I(1/z)"],
  });
  expect(turned.logLik).toBeCloseTo(plain.logLik, 8);
});

it("gives nearly the Gaussian link by an all-Gaussian vine, and chooses a vine's order", () => {
  const options = { data, formula: "a ~ x + z", link: gaussianCopula() };
  const fixed = [
    ["x", "z"],
    ["z", "x"],
  ].map((order) => binaryCopula({ ...options, vine: { order } }));
  // The two differ in how they are estimated: edge by edge, or at once.
  expect(
    gap(estimates(fixed[0].predict(data)), estimates(binaryCopula(options).predict(data))),
  ).toBeLessThan(0.02);
  expect(binaryCopula({ ...options, vine: true }).aic).toBeCloseTo(
    Math.min(...fixed.map(({ aic }) => aic)),
    6,
  );
});

it("has logistic regression as its comparator", async () => {
  const peer = await fit({ data, formula: "a ~ x + z", family: binomial(), engine: ml() });
  expect(
    gap(
      estimates(binaryCopula({ data, formula: "a ~ x + z", link: "logistic" }).parameters),
      estimates(peer.parameters),
    ),
  ).toBeLessThan(1e-5);
  expect(
    binaryCopula({ data, formula: "a ~ x + z", link: frank() }).links[0].logisticAic,
  ).toBeCloseTo(peer.aic, 6);
});

it.each([
  {},
  { copula: frank() },
  { copula: gumbel() },
  { copula: [clayton(), frank()], outcomeVine: true },
])("gives three outcomes patterns that add up to their margins %#", (options) => {
  const model = binaryCopula({
    data,
    formula: ["a ~ x + grade", "b ~ z", "c ~ x"],
    discrete: ["grade"],
    link: frank(),
    ...options,
  });
  const row = [{ x: 0.8, z: 0.3, grade: 0 }];
  const [patterns] = model.probabilities(row);
  expect(sum(estimates(patterns))).toBeCloseTo(1, 8);
  for (const [j, response] of ["a", "b", "c"].entries())
    expect(sum(estimates(patterns.filter(({ category }) => category[j] === "1")))).toBeCloseTo(
      model.predict(row, { response })[0].estimate,
      8,
    );
  expect(model.logLik).toBeGreaterThan(sum(model.links.map(({ logLik }) => logLik)) + 3);
  const [a, b, c] = ["a", "b", "c"].map((response) =>
    model.simulate({ seed: 1, data: new Array(1000).fill(row[0]), response }),
  );
  expect(
    Math.abs(mean(a.map((y, i) => Number(y + b[i] + c[i] === 0))) - patterns[0].estimate),
  ).toBeLessThan(0.05);
});

it("finds the minimum of each asymmetric loss", () => {
  const losses = {
    expectile: (r) => r * r,
    "pseudo-huber": (r) => Math.hypot(1, r) - 1,
    huber: (r, k) => (r <= k ? (r * r) / (2 * k) : r - k / 2),
  };
  const random = new Random(2);
  for (const [loss, of] of Object.entries(losses)) {
    for (let trial = 0; trial < 100; trial++) {
      const [risk, tau, k] = [random.uniform(), random.uniform(), random.uniform()];
      const expected = (at) => tau * risk * of(1 - at, k) + (1 - tau) * (1 - risk) * of(at, k);
      const lambda = asymmetricPredictor({ tau, loss, k })(risk);
      expect(expected(lambda)).toBeLessThanOrEqual(
        Math.min(expected(lambda - 1e-4), expected(lambda + 1e-4)),
      );
      expect(lambda > 0.5).toBe(risk > 1 - tau);
    }
  }
});

it("scores classes, and chooses the tau with the best held-out F1", () => {
  const options = { data, formula: "a ~ x", link: frank() };
  const { classes, scores } = binaryCopula(options).classify(data, { tau: 0.7 });
  const hits = sum(classes.map((value, i) => value * data.cell("a", i)));
  expect(scores).toMatchObject({
    precision: hits / sum(classes),
    sensitivity: hits / sum(data.numbers("a")),
  });
  const { tau, curve, scores: held } = chooseAsymmetry(options);
  expect(tau).toBeGreaterThan(0.5);
  expect(held.f1).toBe(Math.max(...curve.map(({ f1 }) => f1)));
});

it("saves its bootstrap, and predicts nothing at a gap", () => {
  const model = binaryCopula({
    data,
    formula: ["a ~ x + grade", "b ~ z"],
    discrete: ["grade"],
    link: gaussianCopula(),
    bootstrap: 3,
  });
  const rows = [
    { x: 0.5, z: 9, grade: 1 },
    { x: null, z: 0.5, grade: 1 },
  ];
  expect(loadBinaryFit(model.save()).probabilities(rows)).toEqual(model.probabilities(rows));
  expect(model.predict(rows, { tau: 0.8 }).map(({ sd }) => sd > 0)).toEqual([true, false]);
  expect(() => model.predict([{ x: 0.5, grade: 7 }])).toThrow(/grade is 7 in row 1/);
  const old = loadBinaryFit(
    readFileSync(new URL("fixtures/binary-version-1.json", import.meta.url)),
  );
  expect(old.probabilities(rows)[0][3].upper).toBeCloseTo(model.probabilities(rows)[0][3].upper, 4);
});

it("warns of a wrong direction, and of separation", () => {
  expect(binaryCopula({ data, formula: "a ~ I(-x)", link: gumbel() }).warnings[0]).toMatch(
    /another rotation/,
  );
  expect(
    binaryCopula({ data, formula: "I(x > 0.5) ~ x", link: gaussianCopula() }).warnings[0],
  ).toMatch(/did not converge/);
});

it.each([
  [{ formula: "grade ~ x" }, /must have two values/],
  [{ formula: "a ~ x + log(x)" }, /sees only ranks/],
  [{ formula: "a ~ x + b", vine: true }, /b is discrete/],
  [{ formula: "a ~ x", discrete: ["grades"] }, /Each of discrete/],
  [{ formula: ["a ~ x", "b ~ x", "c ~ x"], copula: joe270() }, /only two outcomes/],
])("refuses bad input %#", (options, message) => {
  expect(() => binaryCopula({ data, link: gaussianCopula(), ...options })).toThrow(message);
});
