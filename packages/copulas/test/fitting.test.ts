import { Random } from "@partialpool/distributions";
import { mean, variance } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import { resolveCopulaFamily, standardFamilies } from "../src/catalogue.js";
import {
  amh,
  clayton,
  clayton0And90,
  clayton90,
  fgm,
  fitCopula,
  fitMultivariateArchimedean,
  fitMultivariateGaussian,
  fitVine,
  frank,
  gaussianCopula,
  gumbel,
  gumbel270,
  independence,
  joe,
  kendallTau,
  multivariateArchimedean,
  pseudoObservations,
  selectCopula,
  studentTCopula,
  vine,
} from "../src/index.js";
import { expectClose, fixture } from "./helpers.js";

const peers = fixture("peers");
const ranks = peers.columns.map((column) => pseudoObservations(column));
const ranked = (copula, rows, seed) =>
  copula.sample(rows, new Random(seed)).map((column) => pseudoObservations(column));

describe("ranks", () => {
  it("agree with R on tied data", () => {
    const largest = pseudoObservations(peers.columns[0], { ties: "max" });
    for (const [i, rank] of ranks[0].entries()) {
      expectClose(rank, peers.averageRanks[i], 1e-14);
      expectClose(largest[i], peers.maxRanks[i], 1e-14);
    }
    expectClose(kendallTau(peers.columns[0], peers.columns[1]), peers.tau, 1e-14);
  });

  it("name a missing value and a constant column", () => {
    expect(() => pseudoObservations([1, Number.NaN])).toThrow("values[1] is NaN");
    expect(() => kendallTau([1, 2, 3], [4, 4, 4])).toThrow("different values of y");
  });
});

describe("fitCopula", () => {
  it.each(peers.fits)("finds R's maximum for $id", ({ id, theta, logLik }) => {
    const fit = fitCopula(resolveCopulaFamily(id), ranks[0], ranks[1]);
    expectClose(fit.copula.parameter, theta, 2e-5);
    expectClose(fit.aic, 2 - 2 * logLik, 1e-9);
    expectClose(fit.bic, Math.log(150) - 2 * logLik, 1e-9);
    expect(fit).toMatchObject({ converged: true, warnings: [] });
  });

  it("finds R's degrees of freedom", () => {
    const fit = fitCopula(studentTCopula(), ranks[0], ranks[1], { estimateDf: true });
    expectClose(fit.copula.parameter, peers.student.theta, 1e-5);
    expectClose(fit.copula.options.df, peers.student.df, 1e-4);
    expectClose(fit.aic, 4 - 2 * peers.student.logLik, 1e-9);
  });

  it("gives standard errors that allow for the ranks", () => {
    // With known margins the spread is a quarter smaller, so the rank terms are tested.
    const fits = Array.from({ length: 150 }, (_, seed) =>
      fitCopula(clayton90(), ...ranked(clayton90().at(2), 300, seed)),
    );
    const spread = Math.sqrt(variance(fits.map(({ copula }) => copula.parameter)));
    expectClose(mean(fits.map(({ standardError }) => standardError)) / spread, 1, 0.15);
    const { standardError } = fitCopula(
      gaussianCopula(),
      ...ranked(gaussianCopula().at(0.6), 10_000, 1),
    );
    expectClose(standardError / ((1 - 0.36) / 100), 1, 0.06);
  });

  it.each([
    [clayton(), 0],
    [gumbel(), 1],
    [joe(), 1],
    [fgm(), -1],
    [amh(), -1],
  ])("reports the edge when $id cannot follow the data", (family, edge) => {
    const fit = fitCopula(family, ...ranked(gaussianCopula().at(-0.7), 200, 1));
    expect(fit.copula.parameter).toBe(edge);
    expect(fit.standardError).toBeNull();
    expect(fit.warnings).toEqual([
      expect.stringMatching(/edge of its range.*tau -0\.\d+\. Try another rotation/),
    ]);
  });

  it("reports degrees of freedom that run away", () => {
    const fit = fitCopula(studentTCopula(), ...ranked(fgm().at(1), 300, 2), { estimateDf: true });
    expect(fit.copula.options.df).toBe(100);
    expect(fit.warnings).toEqual([expect.stringContaining("Try the gaussian")]);
  });

  it("fits a double family as the better of its rotations, under weak dependence too", () => {
    for (let seed = 0; seed < 20; seed++) {
      const data = ranked(independence().at(0), 60, seed);
      const fit = fitCopula(clayton0And90(), ...data);
      expectClose(fit.logLik, selectCopula([clayton(), clayton90()], ...data)[0].logLik, 1e-6);
      expect(fit.converged).toBe(true);
    }
  });

  it("reports a likelihood without a maximum", () => {
    const u = Array.from({ length: 40 }, (_, i) => (i + 1) / 41);
    const fit = fitCopula(studentTCopula(), u, u.with(3, u[4]).with(4, u[3]));
    expect(fit).toMatchObject({
      converged: false,
      standardError: null,
      warnings: [expect.stringContaining("perfect dependence")],
    });
  });

  it("refuses data that it cannot fit", () => {
    const u = [0.2, 0.4, 0.6];
    expect(() => fitCopula(frank(), u, [3, 1, 2])).toThrow(/v\[0\].*pseudoObservations/);
    expect(() => fitCopula(frank(), u, [0.1, 0.2])).toThrow("v has 2 rows");
    expect(() => fitCopula(frank(), u, [0.5, 0.5, 0.5])).toThrow("v is constant");
    expect(() => fitCopula(frank(), u, u)).toThrow("perfectly dependent");
  });
});

describe("selectCopula", () => {
  it.each([gumbel270().at(2.5), frank().at(-9), studentTCopula().at(0.1)])(
    "ranks $id first on its own draws",
    (copula) => {
      const fits = selectCopula(standardFamilies(), ...ranked(copula, 600, 7));
      expect(fits[0].copula.id).toBe(copula.id);
      expect(fits.map(({ aic }) => aic)).toEqual(fits.map(({ aic }) => aic).sort((a, b) => a - b));
      expect(fits.filter(({ converged }) => !converged)).toEqual([]);
    },
  );

  it("mostly finds independence where it holds", () => {
    // By BIC a needless parameter wins in about 2% of samples of this size.
    const winners = Array.from({ length: 50 }, (_, seed) => {
      const data = ranked(independence().at(0), 200, seed);
      return selectCopula([frank(), independence()], ...data, { criterion: "bic" })[0];
    }).filter(({ copula }) => copula.id === "independence");
    expect(winners.length).toBeGreaterThan(45);
    expect(winners[0]).toMatchObject({ parameters: 0, bic: 0, standardError: null });
  });
});

describe("multivariate fits", () => {
  it("take the Gaussian's correlations from the normal scores", () => {
    const { copula, parameters } = fitMultivariateGaussian(ranks);
    for (const [k, value] of copula.correlation.flat().entries())
      expectClose(value, peers.scoreCorrelation.flat()[k], 1e-13);
    expect(parameters).toBe(6);
    expect(() => fitMultivariateGaussian([...ranks, ranks[0]])).toThrow("collinear");
  });

  it.each([clayton(), gumbel(), joe(), frank(), amh()])("recover the Archimedean $id", (family) => {
    const fit = fitMultivariateArchimedean(
      family,
      ranked(multivariateArchimedean(family.atTau(0.25), 5), 500, 3),
    );
    expectClose(fit.copula.pair.tau, 0.25, 0.04);
    expect(fit).toMatchObject({ converged: true, warnings: [] });
    const [u, v, w] = ranks;
    expectClose(
      fitMultivariateArchimedean(family, [u, v]).logLik,
      fitCopula(family, u, v).logLik,
      1e-8,
    );
    expect(fitMultivariateArchimedean(family, [u, w]).warnings).toEqual([
      expect.stringContaining("edge"),
    ]);
  });

  it.each(["c", "d"])("recover a %s-vine's families and order", (structure) => {
    const pairs = [
      [clayton90().at(3), gumbel().at(2.5), frank().at(7)],
      [gumbel270().at(1.4), clayton().at(0.6)],
      [independence().at(0)],
    ];
    const truth = vine({ structure, order: [2, 0, 3, 1], pairs });
    const columns = truth.sample(600, new Random(6));
    const families = pairs.flat().map(({ family }) => family);
    const fit = fitVine(families, columns, { structure, order: truth.order, criterion: "bic" });
    for (const [k, { copula }] of fit.copula.edges.entries()) {
      expect(copula.id).toBe(pairs.flat()[k].id);
      expectClose(copula.tau, pairs.flat()[k].tau, 0.05);
    }
    const logLik = columns[0].reduce(
      (sum, _, i) => sum + fit.copula.logDensity(columns.map((column) => column[i])),
      0,
    );
    expectClose(fit.aic, 10 - 2 * logLik, 1e-10);

    const markov = vine({
      ...truth,
      pairs: pairs.map((tree, k) => tree.map((pair) => (k ? independence().at(0) : pair))),
    });
    const firstTree = ({ edges }) =>
      edges
        .slice(0, 3)
        .map(({ variables }) => `${variables.toSorted()}`)
        .sort();
    const chosen = fitVine([frank()], ranked(markov, 300, 6), { structure });
    expect(firstTree(chosen.copula)).toEqual(firstTree(truth));
  });

  it("name the edge of a vine in a warning", () => {
    const { warnings } = fitVine([clayton()], ranks, { structure: "c", order: [1, 0, 2, 3] });
    expect(warnings[0]).toMatch(/^Columns 0 and 2 given 1: theta/);
  });
});
