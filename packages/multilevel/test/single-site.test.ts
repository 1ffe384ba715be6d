import { cattleHerds } from "@partialpool/datasets";
import { binomial } from "@partialpool/distributions";
import { dot } from "@partialpool/linalg";
import { digamma, trigamma } from "@partialpool/numerics";
import { fit } from "@partialpool/regression";
import { buildModel } from "@partialpool/regression/internal";
import { loadFit } from "@partialpool/regression/load";
import { readCsv } from "@partialpool/tables";
import { expect, it } from "vitest";
import { chainDiagnostics, orthogonalColumns, singleSite } from "../src/index.js";
import { planOf } from "../src/single-site/plan.js";
import { chain } from "./fixtures/peers.json";
import { sleep } from "./helpers.js";

const herds = {
  data: readCsv(cattleHerds.csv),
  formula: "cbind(incidence, size - incidence) ~ period + (1 | herd)",
  family: binomial(),
};
const short = { chains: 1, draws: 1500, thin: 1 };

it("finds the exact posterior of a log odds", async () => {
  const model = await fit({
    data: { yes: [3], no: [9] },
    formula: "cbind(yes, no) ~ 1",
    family: binomial(),
    engine: singleSite({ ...short, thin: 4 }),
  });
  const [{ estimate, sd, mcse }] = model.parameters;
  expect(Math.abs(estimate - digamma(3) + digamma(9))).toBeLessThan(4 * mcse);
  expect(sd / Math.sqrt(trigamma(3) + trigamma(9))).toBeCloseTo(1, 1);
});

it("mixes an informative grouping's intercept far better centred, to the same posterior", async () => {
  const data = sleep.with(
    "slow",
    sleep.numbers("Reaction").map((ms) => Math.round(ms / 2)),
  );
  const [plain, centred] = await Promise.all(
    [{}, { centre: "Subject" }].map((options) =>
      fit({
        data,
        formula: "cbind(slow, 250 - slow) ~ (1 | Subject)",
        family: binomial(),
        engine: singleSite({ ...short, ...options }),
      }),
    ),
  );
  expect(centred.parameters[0].essBulk).toBeGreaterThan(20 * plain.parameters[0].essBulk);
  const [a, b] = [plain, centred].map((model) => model.predict()[0].estimate);
  expect(a).toBeCloseTo(b, 2);
  expect(loadFit(centred.save()).parameters).toEqual(centred.parameters);
});

it("finds the columns to centre, and makes the rest orthogonal to them", () => {
  const { model } = buildModel(
    sleep,
    ["I(Reaction > 300) ~ I(Days^2) + Days * I(Subject > 340) + (Days | Subject)"],
    binomial(),
    [],
  );
  const { directions, groupings } = planOf(model, { centre: "Subject", orthogonalise: true });
  expect(groupings[0].centred.map(({ coefficient, position }) => [coefficient, position])).toEqual([
    [0, 0],
    [3, 0],
    [2, 1],
    [4, 1],
  ]);
  expect(directions).toHaveLength(1);
  expect(dot(directions[0].column, sleep.numbers("Days"))).toBeCloseTo(0, 8);
});

it("orthogonalises a polynomial without rescaling it", () => {
  const data = { one: [1, 1, 1], x: [1, 2, 3], square: [1, 4, 9], twice: [2, 4, 6] };
  const { table, transform } = orthogonalColumns(data, ["one", "x", "square"]);
  const near = (values) => values.map((value) => expect.closeTo(value, 10));
  expect(transform).toEqual(
    [
      [1, -2, 10 / 3],
      [0, 1, -4],
      [0, 0, 1],
    ].map(near),
  );
  expect([...table.numbers("square")]).toEqual(near([1 / 3, -2 / 3, 1 / 3]));
  expect(() => orthogonalColumns(data, ["x", "twice"])).toThrow(
    '"twice" cannot be made orthogonal',
  );
});

it.each([
  [
    { formula: "cbind(incidence * (period < 4), size) ~ factor(period)" },
    {},
    /factor\(period\)4.*improper/,
  ],
  [{}, { centre: "farm" }, 'no grouping "farm"'],
  [{}, { orthogonalise: ["age"] }, 'no coefficient "age"'],
  [
    { formula: "cbind(incidence, size) ~ (1 | I(herd > 7))" },
    { expand: true },
    "three groups or more",
  ],
  [{ priors: ["b ~ normal(0, 1)"] }, {}, "conjugate priors only"],
])("refuses %j with %j", async (changes, options, message) => {
  await expect(fit({ ...herds, ...changes, engine: singleSite(options) })).rejects.toThrow(message);
});

it("diagnoses a chain as coda and acf do", () => {
  const draws = {
    names: ["x"],
    chains: 1,
    iterations: 4000,
    values: Float64Array.from(chain.series),
  };
  expect(chainDiagnostics(draws, { seconds: 2 })[0]).toMatchObject({
    ess: expect.closeTo(chain.ess, 4),
    essPerSecond: expect.closeTo(chain.ess / 2, 4),
    geweke: expect.closeTo(chain.geweke, 6),
    runLength: chain.runLength,
  });
  expect(chainDiagnostics({ ...draws, chains: 2, iterations: 2000 })[0].runLength).toBeNaN();
});
