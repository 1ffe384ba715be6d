// The samplers against exact answers, and against each other.
import { sleepStudy } from "@partialpool/datasets";
import {
  binomial,
  defineFamily,
  identityLink,
  logLink,
  Normal,
  Random,
} from "@partialpool/distributions";
import { mrf } from "@partialpool/formula";
import { fit, mcmc } from "@partialpool/regression";
import { loadFit } from "@partialpool/regression/load";
import { readCsv } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { expectWithin } from "./helpers.js";

const random = new Random(3);
const w = Array.from({ length: 12 }, () => random.normal());
const effects = w.map((value, g) => 0.6 * value + 0.4 * Math.sin(g) + 0.3 * random.normal());
const data = Array.from({ length: 180 }, (_, i) => {
  const [g, x, z] = [i % 12, 2 * random.uniform() - 1, random.normal()];
  const y = Math.sin(3 * x) + effects[g] + z * (0.5 + 0.3 * w[g]) + 0.5 * random.normal();
  return { g, h: g >> 2, w: w[g], x, z, y };
});
const terms = [
  mrf({ neighbours: Array.from({ length: 12 }, (_, k) => [String(k), String(k + 1)]) }),
];
const quick = (options) => mcmc({ chains: 1, draws: 600, ...options });
const FLAT = ["Intercept ~ flat()", "b ~ flat()", "trend ~ flat()"];

function expectSameMoments(sampled, exact, rows) {
  const pairs = [
    ...exact.parameters.filter(({ sd }) => sd > 0).map((own) => [sampled.parameter(own.name), own]),
    ...exact.predict(rows).map((own, i) => [sampled.predict(rows)[i], own]),
  ];
  for (const [found, { name, estimate, sd }] of pairs) {
    expectWithin(found.estimate, estimate, 0.25 * sd, name);
    expectWithin(found.sd, sd, 0.2 * sd, name);
  }
}

describe("with every scale held, the posterior is the normal law that reml solves for", () => {
  const model = {
    data,
    terms,
    formula: ['y ~ s(x, bs = "ps") + (z || g)', "(1 | g) ~ w + mrf(g) + (1 | h)", "(z | g) ~ w"],
    fixed: {
      sigma: 0.5,
      "sd(s(x))": 0.4,
      "sd(mrf(g))": 0.3,
      "sd(Intercept|g)": 0.3,
      "sd(z|g)": 0.1,
      "sd(Intercept|h)": 0.2,
    },
  };
  it.each([
    { sampler: "joint" },
    { sampler: "blocks" },
    { sampler: "blocks", diagonal: false, hierarchical: false },
  ])("%o", async (options) => {
    const sampled = await fit({ ...model, priors: FLAT, engine: quick(options) });
    expectSameMoments(sampled, await fit(model), data.slice(0, 3));
    expect(sampled.parameter("sd(z|g)")).toEqual({
      name: "sd(z|g)",
      estimate: 0.1,
      sd: 0,
      lower: 0.1,
      upper: 0.1,
    });
  });
});

describe("an equation for a group effect", () => {
  it("is the flattened model, with its smooths centred over the groups", async () => {
    const uneven = data.filter(({ g }, i) => g < 6 || i < 40);
    const compound = await fit({
      data: uneven,
      formula: ["y ~ (z || g)", '(1 | g) ~ s(w, bs = "ps", k = 5) + (1 | h)', "(z | g) ~ w"],
    });
    const flat = await fit({
      data: uneven,
      formula: 'y ~ z + z:w + s(w, bs = "ps", k = 5) + (z || g) + (1 | h)',
    });
    for (const [i, { estimate }] of flat.predict(data.slice(0, 12)).entries())
      expectWithin(compound.predict(data.slice(0, 12))[i].estimate, estimate, 1e-3);
    const curve = compound.predict({ w }, { type: "term", term: "s(w)" });
    expectWithin(
      curve.reduce((total, { estimate }) => total + estimate, 0),
      0,
      1e-9,
    );
  });

  it("nests under a slope, and in a further parameter", async () => {
    const formula = [
      "y ~ (0 + z | g)",
      '(z | g) ~ s(w, bs = "ps", k = 4) + (1 | h)',
      "sigma ~ (1 | g)",
      "sigma(1 | g) ~ w",
    ];
    const { parameters } = await fit({ data, formula });
    expect(parameters.map(({ name }) => name)).toEqual(
      expect.arrayContaining(["z", "sd(s(w):z)", "sd(z|h)", "sigma_w"]),
    );
  });

  it.each([
    [["y ~ (1 | g)", "(1 | g) ~ x"], /x must have one value in each group, but .*row 13/],
    [["y ~ x", "(1 | g) ~ w"], /a group effect that the model lacks/],
    [["y ~ (1 | g)", "nu(1 | g) ~ w"], /nu is none of the family's parameters/],
    [["y ~ (x + z | g)", "(x + z | g) ~ w"], /one effect of one grouping/],
    ["y ~ (s(x) | g)", /write s\(x\) \+ \(0 \+ s\(x\) \| g\)/],
    [
      "y ~ s(x) + (0 + s(x) | g)",
      /reml engine cannot fit a smooth that is scaled by group. Use the mcmc/,
    ],
  ])("refuses %j", (formula, message) => expect(fit({ data, formula })).rejects.toThrow(message));
});

it("recovers a smooth that is scaled by group, and predicts their product", async () => {
  const alphas = w.map((value) => 0.4 * value);
  const rows = data.map((row) => ({
    ...row,
    y: (1 + alphas[row.g]) * Math.sin(3 * row.x) + 0.1 * random.normal(),
  }));
  const model = await fit({
    data: rows,
    formula: ["y ~ s(x) + (0 + s(x) | g)", "(s(x) | g) ~ w"],
    engine: quick({ draws: 150 }),
  });
  expect(model.sampler.id).toBe("blocks");
  expectWithin(model.parameter("s(x):w").estimate, 0.4, 0.08);
  const fresh = { x: [0.5, 0.5], g: [0, "new"], w: [w[0], 1] };
  const [known, unseen] = model.predict(fresh);
  expectWithin(known.estimate, (1 + alphas[0]) * Math.sin(1.5), 0.15);
  expectWithin(unseen.estimate, 1.4 * Math.sin(1.5), 0.15);
  expect(loadFit(model.save()).predict(fresh)).toEqual([known, unseen]);
  expect(() => model.predict(fresh, { method: "covariance" })).toThrow(/Use the method "draws"/);
});

it.each(["logit", "probit"])(
  "gives one posterior by both samplers with the %s link",
  async (link) => {
    const model = { data, formula: "I(y > 0) ~ z + (1 | g)", family: binomial({ link }) };
    const [joint, blocks] = await Promise.all(
      ["joint", "blocks"].map((sampler) => fit({ ...model, engine: quick({ sampler }) })),
    );
    for (const { name, estimate, mcse } of joint.parameters) {
      const other = blocks.parameter(name);
      expectWithin(other.estimate, estimate, 4 * Math.hypot(mcse, other.mcse), name);
    }
  },
);

it("samples a family of the user's own", async () => {
  const family = defineFamily({
    id: "own-normal",
    parameters: [
      { name: "mu", link: identityLink },
      { name: "sigma", link: logLink },
    ],
    logDensity: (y, [mu, sigma]) => mu.sub(y).div(sigma).pow(2).mul(-0.5).sub(sigma.log()),
    distribution: ([mu, sigma]) => new Normal({ mu, sigma }),
    start: () => [300, 50],
  });
  const model = { data: readCsv(sleepStudy.csv), formula: "Reaction ~ Days" };
  const sampled = await fit({ ...model, family, priors: FLAT.slice(0, 2), engine: quick() });
  expectSameMoments(sampled, await fit(model), { Days: [3] });
});

it("samples an adaptive smooth with the shape that reml finds, and says so", async () => {
  const model = { data, formula: "y ~ s(x, k = 12, adaptive = TRUE)" };
  const [sampled, exact] = [
    await fit({ ...model, engine: quick({ draws: 200 }) }),
    await fit(model),
  ];
  expect(sampled.model.blocks[1].term.local).toEqual(exact.model.blocks[1].term.local);
  expect(sampled.warnings[0]).toMatch(/smoothness of "s\(x\)" .* estimated by reml/);
});

it.each(["joint", "blocks"])("samples the prior alone with the %s sampler", async (sampler) => {
  const priors = [
    "Intercept ~ normal(3, 2)",
    "b ~ normal(1, 0.5)",
    "sd ~ gamma(4, 2)",
    "sigma ~ gamma(9, 3)",
  ];
  const model = await fit({
    data,
    formula: "y ~ z + (1 | h)",
    priors,
    engine: quick({ sampler, priorOnly: true, draws: 1500 }),
  });
  for (const [name, mean, sd] of [
    ["z", 1, 0.5],
    ["sd(Intercept|h)", 2, 1],
    ["sigma", 3, 1],
    ["r_h[0,Intercept]", 0, Math.sqrt(5)],
  ]) {
    const found = model.parameter(name);
    expectWithin(found.estimate, mean, 4 * found.mcse, name);
    expectWithin(found.sd, sd, 0.15 * sd, name);
  }
  await expect(model.refit({ priors: ["b ~ flat()"] })).rejects.toThrow(/prior of z is flat/);
});

it("reads a dot as the columns that no formula names", async () => {
  const { parameters } = await fit({ data, formula: "y ~ . - h + (1 | g)" });
  expect(parameters.slice(0, -2).map(({ name }) => name)).toEqual(["(Intercept)", "w", "x", "z"]);
});
