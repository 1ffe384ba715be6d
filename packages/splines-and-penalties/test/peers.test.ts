import { readFileSync } from "node:fs";
import { symmetricEigenvalues, toDense, toRows } from "@partialpool/linalg";
import { describe, expect, it } from "vitest";
import {
  bSpline,
  byValues,
  cyclicCubic,
  cyclicPSpline,
  evaluate,
  graphFromEdges,
  markovField,
  naturalCubic,
  oSullivan,
  penalties,
  pSpline,
  sumToZero,
  tensorProduct,
  thinPlate,
} from "../src/index.js";
import { gap, penalisedFit } from "./helpers.js";

const peers = JSON.parse(readFileSync(new URL("fixtures/peers.json", import.meta.url), "utf8"));
const { x, z, w, y } = peers.data;
const te = tensorProduct([naturalCubic(x, { size: 5 }), naturalCubic(z, { size: 4 })]);

const cases = [
  ["tp", "x", thinPlate(x)],
  ["tpLarge", "x", thinPlate(x, { size: 35 })],
  ["tpOrder1", "x", thinPlate(x, { order: 1 })],
  ["tpOrder3", "x", thinPlate(x, { order: 3, size: 12 })],
  [
    "tpKnots",
    "x",
    thinPlate(x, { size: 7, knots: Array.from({ length: 15 }, (_, k) => 2 + (9 * k) / 14) }),
  ],
  ["tpCentred", "x", sumToZero(thinPlate(x), x)],
  ["tp2", "x z", thinPlate([x, z])],
  ["tp2Order3", "x z", thinPlate([x, z], { order: 3, size: 20 })],
  ["tp3", "x z w", thinPlate([x, z, w], { size: 25 })],
  ["cr", "x", naturalCubic(x)],
  ["cc", "x", cyclicCubic(x, { size: 8 })],
  ["ps", "x", pSpline(x, { size: 12 })],
  ["psQuadratic", "x", pSpline(x, { degree: 2, order: 1 })],
  ["psCentred", "x", sumToZero(pSpline(x), x)],
  ["cp", "x", cyclicPSpline(x)],
  ["cpPeriod", "x", cyclicPSpline(x, { size: 8, range: [0, 12] })],
  ["bs", "x", oSullivan(x, { range: [1, 13], knots: [3, 4, 6, 9] })],
  ["bsQuintic", "x", oSullivan(x, { range: [1, 13], knots: [4, 6], degree: 5, order: 3 })],
  ["te", "x z", te],
  ["teCentred", "x z", sumToZero(te, [x, z])],
  [
    "tePs",
    "x z",
    tensorProduct([byValues(pSpline(x, { size: 6 }), x), byValues(thinPlate(z, { size: 5 }), z)]),
  ],
  [
    "teCyclic",
    "x z w",
    tensorProduct([
      cyclicPSpline(x, { size: 5 }),
      pSpline(z, { size: 5 }),
      cyclicPSpline(w, { size: 5 }),
    ]),
  ],
  ["mrf", "region", markovField(graphFromEdges(peers.edges, peers.regions))],
];

describe("against mgcv's smoothCon", () => {
  it.each(cases)(
    "%s gives the same penalised fit, also outside the data",
    (name, covariates, basis) => {
      const expected = peers.fits[name];
      const [points, fresh] = [peers.data, peers.new].map((table) =>
        covariates.split(" ").map((column) => table[column]),
      );
      const scales = (basis.inner ?? basis).margins?.map(
        (margin) => symmetricEigenvalues(toDense(penalties(margin)[0].matrix))[0],
      );
      const fit = penalisedFit(
        basis,
        points,
        y,
        expected.lambda.map((lambda, k) => lambda / (scales?.[k] ?? 1)),
      );
      expect(basis.size).toBe(expected.size);
      expect(penalties(basis).map(({ rank }) => rank)).toEqual(expected.ranks);
      expect(fit.edf).toBeCloseTo(expected.edf, 7);
      expect(gap(fit.predict(fresh), expected.predicted)).toBeLessThan(1e-7);
    },
  );
});

describe("against R's splines", () => {
  it.each([0, 1, 2, 3])("B-splines, derivative %d", (derivative) => {
    const basis = bSpline([1, 13], { knots: [3, 4, 9] });
    expect(
      gap(toRows(evaluate(basis, peers.at, { derivative })), peers.designs[derivative]),
    ).toBeLessThan(1e-12);
  });

  it.each([0, 1, 2])("natural interpolating splines, derivative %d", (derivative) => {
    const basis = naturalCubic([], { knots: [1, 3, 4, 9, 13] });
    expect(
      gap(toRows(evaluate(basis, peers.new.x, { derivative })), peers.natural[derivative]),
    ).toBeLessThan(1e-12);
  });
});
