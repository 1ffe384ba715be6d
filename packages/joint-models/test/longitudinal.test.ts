import { readFileSync } from "node:fs";
import { normalBox, pairsOf } from "@partialpool/copulas/internal";
import { bivariateNormalCdf } from "@partialpool/distributions";
import { mean, normalQuantile, sum } from "@partialpool/numerics";
import { Table } from "@partialpool/tables";
import { expect, it } from "vitest";
import {
  loadLongitudinalFit,
  longitudinalCopula,
  ordinalCopula,
  simulatePanel,
} from "../src/index.js";
import { associationOf } from "../src/longitudinal/association.js";
import { panelOf } from "../src/repeated/panel.js";
import { ESTIMATED, KNOWN, PANEL, planned } from "./panels.js";

const data = simulatePanel({
  ...PANEL,
  data: planned(200, 3),
  dropout: KNOWN.lapse,
  margins: [KNOWN.claim, KNOWN.score, KNOWN.yes],
  serial: { yes: "exchangeable" },
  association: {
    "rho(lapse,claim)": 0.4,
    "rho(lapse,yes)": -0.3,
    "rho(claim,score)": 0.3,
    "serial(yes)": 0.6,
  },
  seed: 1,
});
const base = {
  ...PANEL,
  data,
  dropout: ESTIMATED.lapse,
  margins: [ESTIMATED.claim, ESTIMATED.score],
};

it("builds the correlations of each filter", () => {
  const panel = panelOf(Table.from(planned(1, 3)), PANEL);
  const at = associationOf(["a", "b", "c"], { a: "ma1", b: "ar1-from-zero", c: "ar1" }, panel).at([
    0.3, 0, 0, 0.5, 0.5, 0.5,
  ]);
  const [two, three] = [Math.sqrt(1.25), Math.sqrt(1.3125)];
  const expected = [
    [0, 1, 0.5 / two],
    [1, 2, 0.4],
    [0, 2, 0],
    [3, 5, 0.25 / three],
    [2, 5, (0.3 * 1.25) / (two * three)],
    [6, 8, 0.25],
  ];
  for (const [a, b, value] of expected) expect(at(a, b).value).toBeCloseTo(value, 12);
});

it("gives the times of dropout probabilities that sum to 1", () => {
  const at = associationOf(
    ["lapse"],
    "ar1-from-zero",
    panelOf(Table.from(planned(1, 4)), PANEL),
  ).at([0.6]);
  const probabilities = [0, 1, 2, 3, 4].map((last) => {
    const seen = [0, 1, 2, 3].filter((period) => period <= last);
    const box = {
      lower: seen.map((j) => (j === last ? 0.8 : -Infinity)),
      upper: seen.map((j) => (j === last ? Infinity : 0.8)),
    };
    return Math.exp(
      normalBox(
        box,
        pairsOf(seen).map(([a, b]) => at(a, b).value),
      ).log,
    );
  });
  expect(sum(probabilities)).toBeCloseTo(1, 5);
});

it("is the tetrachoric correlation for two binary series, with or without GMM", async () => {
  const first = data.filter((row) => data.cell("t", row) === 0);
  const options = { ...PANEL, data: first, margins: [ESTIMATED.lapse, ESTIMATED.yes] };
  const [a, b] = [first.numbers("lapse"), first.numbers("yes")];
  const [pairwise, gmm] = [
    await longitudinalCopula(options),
    await longitudinalCopula({ ...options, method: "gmm" }),
  ];
  const both = bivariateNormalCdf(
    normalQuantile(mean(a)),
    normalQuantile(mean(b)),
    pairwise.parameters[0].estimate,
  );
  expect(both).toBeCloseTo(mean(a.map((value, i) => value * b[i])), 6);
  expect(gmm.parameters[0].sd).toBeCloseTo(pairwise.parameters[0].sd, 4);
  expect(gmm.overidentification).toMatchObject({ df: 0, statistic: expect.closeTo(0, 8) });
});

it("has the likelihood and the correlation of a bivariate normal sample", async () => {
  const margins = ["score", "claim"].map((name) => ({
    ...ESTIMATED.score,
    formula: `${name} ~ 1`,
  }));
  const fit = await longitudinalCopula({ ...PANEL, data, margins });
  const [a, b] = ["score", "claim"].map((name) =>
    data.numbers(name).map((value, _, all) => value - mean(all)),
  );
  const moment = (u, v) => mean(u.map((value, i) => value * v[i]));
  expect(fit.parameters[0].estimate).toBeCloseTo(
    moment(a, b) / Math.sqrt(moment(a, a) * moment(b, b)),
    5,
  );
  const determinant = moment(a, a) * moment(b, b) - moment(a, b) ** 2;
  expect(fit.logLik).toBeCloseTo(
    -data.rows * (Math.log(2 * Math.PI) + 1 + Math.log(determinant) / 2),
    4,
  );
});

it("gives margins a sandwich over subjects, and bootstraps the association", async () => {
  const options = { ...PANEL, data, margins: [ESTIMATED.yes], serial: "exchangeable" };
  const fit = await longitudinalCopula(options);
  const pooled = ordinalCopula({ ...PANEL, data, formula: "yes ~ 1", correlation: "independence" });
  expect(fit.parameter("yes_(Intercept)").sd).toBeCloseTo(pooled.parameters[0].sd, 4);
  const ratio =
    (await longitudinalCopula({ ...options, bootstrap: 40 })).parameters[0].sd /
    fit.parameters[0].sd;
  expect(Math.abs(ratio - 1)).toBeLessThan(3 / Math.sqrt(2 * 40));
});

it("offers Pearson's dispersion, and reports clamping", async () => {
  const fit = await longitudinalCopula({
    ...base,
    margins: [{ ...ESTIMATED.claim, dispersion: "pearson" }],
    clamp: 0.02,
  });
  const squares = fit
    .predict(data)
    .map(({ estimate }, i) => (data.cell("claim", i) - estimate) ** 2 / estimate ** 1.5);
  expect(fit.parameter("claim.sigma").estimate).toBeCloseTo(sum(squares) / (data.rows - 2), 4);
  expect(fit.warnings).toEqual([expect.stringMatching(/Clamped the cdf of claim in \d+ rows/)]);
});

it("saves, loads and predicts", async () => {
  const fit = await longitudinalCopula(base);
  const copy = loadLongitudinalFit(fit.save());
  expect(copy.summary()).toEqual(fit.summary());
  expect(copy.predict([{ x: 1 }], { response: "score" })).toEqual(
    fit.margin("score").predict([{ x: 1 }]),
  );
  const old = loadLongitudinalFit(
    readFileSync(new URL("fixtures/longitudinal-version-1.json", import.meta.url)),
  );
  expect(old.predict([{ x: 1 }])[0].estimate).toBeCloseTo(fit.predict([{ x: 1 }])[0].estimate, 4);
});

it.each([
  [{ dropout: ESTIMATED.yes }, /comes after its subject's yes of 1/],
  [{ serial: "ar1", method: "likelihood" }, /With serial dependence, method must be/],
  [{ serial: { claims: "ar1" } }, /A key of serial/],
  [
    { serial: "ar1", data: data.filter((row) => data.cell("t", row) !== 1 || row > 50) },
    /has a gap/,
  ],
  [{ margins: [{ ...KNOWN.claim, response: "score" }] }, /its margin rules out/],
])("refuses bad input %#", async (change, message) => {
  await expect(longitudinalCopula({ ...base, ...change })).rejects.toThrow(message);
});
