import { gamma, negativeBinomial, poisson, Random } from "@partialpool/distributions";
import { mean, sum, variance } from "@partialpool/numerics";
import { fit, ml, reml } from "@partialpool/regression";
import { describe, expect, it } from "vitest";
import { fitFunctional, loadFunctionalFit } from "../src/index.js";
import { massBeyondOrigin } from "../src/model/outputs.js";
import { estimates, OUTCOMES, sparseCurves } from "./helpers.js";

const data = sparseCurves(30);
const processes = [{ group: "id", columns: ["p1", "p2"] }];
const base = { data, time: "t", outcomeColumn: "outcome", engine: ml({ draws: 200 }) };
const rowsOf = (name) => data.filter(({ outcome }) => outcome === name);

it("one outcome is a mixed model with independent slopes", async () => {
  const ours = await fitFunctional({ ...base, outcomes: { count: OUTCOMES.count }, processes });
  const plain = await fit({
    data: rowsOf("count"),
    formula: "y ~ t + x + (0 + p1 + p2 || id)",
    family: poisson(),
    engine: ml(),
  });
  expect(ours.regression.logLik).toBeCloseTo(plain.logLik, 5);
  expect(ours.predict(rowsOf("count"))[5].estimate).toBeCloseTo(plain.predict()[5].estimate, 3);
  expect(ours.warnings.join()).toMatch(/has no model: "level", "yes"/);
});

it("without scores it parts into separate fits, and a gap costs only its own outcome", async () => {
  const random = new Random(3);
  const wide = rowsOf("count").map((row, i) => ({
    ...row,
    z: i < 5 ? null : row.x,
    speed: random.gamma(4),
  }));
  const outcomes = {
    cars: { family: negativeBinomial(), formula: ["y ~ t", "sigma ~ x"] },
    "mean speed": { family: gamma(), formula: ["speed ~ z", "sigma ~ t"] },
  };
  const ours = await fitFunctional({ data: wide, time: "t", outcomes, engine: ml() });
  const apart = await Promise.all(
    Object.values(outcomes).map((own) => fit({ data: wide, ...own, engine: ml() })),
  );
  expect(ours.regression.logLik).toBeCloseTo(apart[0].logLik + apart[1].logLik, 5);
  const question = { type: "quantile", probability: 0.9 };
  const [gap, ...rest] = ours.predict(wide.slice(4, 6), { ...question, response: "mean speed" });
  expect([gap.estimate, rest[0].estimate]).toEqual([
    Number.NaN,
    expect.closeTo(apart[1].predict(wide, question)[5].estimate, 3),
  ]);
});

describe("three outcomes of mixed type", async () => {
  const model = await fitFunctional({ ...base, outcomes: OUTCOMES, processes });

  it("recover the latent curves, even of the binary outcome", () => {
    const rows = rowsOf("yes");
    const [whole, plain] = [true, false].map((groups) =>
      estimates(model.predict(rows, { type: "link", groups })),
    );
    const errors = rows.map(({ eta, t }, i) => whole[i] - plain[i] - (eta - t));
    expect(Math.sqrt(variance(errors))).toBeLessThan(0.3);
    expect(sum(model.summary().components.map(({ share }) => share.estimate))).toBeCloseTo(1, 12);
  });

  it("have normal residuals, and a worm for each", () => {
    expect(variance(model.residuals())).toBeCloseTo(1, 0);
    const worm = model.worm("yes");
    expect(worm.length).toBe(rowsOf("yes").length);
    expect(
      mean(
        worm.map(({ deviation, lower, upper }) => Number(deviation > lower && deviation < upper)),
      ),
    ).toBeGreaterThan(0.8);
  });

  it("move a component curve by two standard deviations", () => {
    const row = { t: 0.2, x: 0, p1: 0.5, p2: 1 };
    const [{ centre, plus }] = model.componentCurves([row], { component: 1, response: "count" });
    expect(centre).toBeCloseTo(
      model.predict([row], { response: "count", groups: false })[0].estimate,
      10,
    );
    expect(Math.log(plus / centre)).toBeCloseTo(model.parameter("sd(psi1.id|id)").estimate, 10);
  });

  it("share the scores of a new curve in a simulation", () => {
    const rows = Array.from({ length: 300 }, (_, id) => ({
      id: `new${id}`,
      t: 0,
      x: 0,
      p1: 1,
      p2: 0,
    }));
    const [level, count] = ["level", "count"].map((outcome) =>
      model.simulate({ seed: 1, data: rows, response: outcome }),
    );
    expect(mean(count.filter((_, i) => level[i] > 0))).toBeGreaterThan(
      3 * mean(count.filter((_, i) => level[i] < 0)),
    );
  });

  it("are saved whole", () => {
    const copy = loadFunctionalFit(model.save());
    expect(copy.predict(data.slice(0, 30))).toEqual(model.predict(data.slice(0, 30)));
    expect(copy.scores()).toEqual(model.scores());
  });
});

it("scores that sum to zero do so, and narrow the intercept", async () => {
  const options = {
    ...base,
    outcomes: { level: { formula: "y ~ t" } },
    data: rowsOf("level"),
    engine: reml(),
  };
  const free = await fitFunctional({ ...options, processes });
  const centred = await fitFunctional({
    ...options,
    processes: [{ ...processes[0], sumToZero: true }],
  });
  expect(sum(estimates(centred.scores().filter(({ component }) => component === 1)))).toBeCloseTo(
    0,
    10,
  );
  expect(centred.parameter("level.mu_(Intercept)").sd).toBeLessThan(
    0.5 * free.parameter("level.mu_(Intercept)").sd,
  );
});

it("recovers f(x, t), centred at every t, and the effect of a functional covariate", async () => {
  const random = new Random(4);
  const rows = Array.from({ length: 400 }, () => {
    const [t, x, a, b] = [random.uniform(), random.uniform(), random.normal(), random.normal()];
    const curve = Array.from({ length: 21 }, (_, j) => [
      `w${j + 1}`,
      a + b * Math.cos((Math.PI * j) / 20),
    ]);
    // With β(s, t) = t cos(π s), the integral is t b / 2.
    return {
      t,
      x,
      b,
      ...Object.fromEntries(curve),
      y: t + Math.sin(5 * x) * t + (t * b) / 2 + 0.1 * random.normal(),
    };
  });
  const formula = 'y ~ t + ft(x, t, k = 6, kt = 5) + signal("w", 21, t, k = 5, kt = 5)';
  const model = await fitFunctional({
    data: rows,
    time: "t",
    outcomes: { y: { formula } },
    engine: reml(),
  });
  const at = rows.map((row) => ({ ...row, t: 0.8 }));
  const effect = (term) => estimates(model.predict(at, { type: "term", term }));
  expect(sum(effect("ft(x,t)"))).toBeCloseTo(0, 8);
  expect(
    Math.sqrt(variance(effect("ft(x,t)").map((f, i) => f - 0.8 * Math.sin(5 * rows[i].x)))),
  ).toBeLessThan(0.04);
  expect(
    Math.sqrt(variance(effect("signal(w,t)").map((f, i) => f - 0.4 * rows[i].b))),
  ).toBeLessThan(0.04);
});

it("the joint test has the tail of a bivariate normal", () => {
  const random = new Random(5);
  const [u, v] = [0, 1].map(() => Array.from({ length: 1000 }, () => random.normal()));
  const p = massBeyondOrigin(
    u.map((z) => 100 * (z + 1.5)),
    v.map((z, s) => z + 1 + 3 * (u[s] + 1.5)),
  );
  expect(p).toBeCloseTo(Math.exp(-(1.5 ** 2 + 1) / 2), 1);
});

it("names the outcome and row of a value that its family refuses", async () => {
  const outcomes = { level: { family: gamma(), formula: "y ~ t" } };
  await expect(fitFunctional({ ...base, outcomes })).rejects.toThrow(
    /The outcome level in row \d+ of the data/,
  );
});

it("is its own summary, and has its rows again when loaded with them", async () => {
  const ours = await fitFunctional({ ...base, outcomes: { count: OUTCOMES.count }, processes });
  const { family, link, ...summary } = ours.summary();
  for (const [key, value] of Object.entries(summary)) expect(ours[key], key).toEqual(value);
  const copy = loadFunctionalFit(ours.save(), { data });
  expect(copy.predict()).toEqual(ours.predict());
  const drawn = (draw) => copy.simulate({ seed: 1, data: rowsOf("count"), draw });
  expect(drawn(3)).not.toEqual(drawn(4));
  expect(() => drawn(200)).toThrow("from 0 to 199");
  expect(() => ours.save({ rows: true })).toThrow("without its rows");
});
