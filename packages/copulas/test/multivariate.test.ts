import { Random } from "@partialpool/distributions";
import { integrate } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import { resolveMultivariateCopula } from "../src/catalogue.js";
import {
  amh,
  clayton,
  clayton90,
  frank,
  gaussianCopula,
  gumbel,
  gumbel270,
  joe,
  joe90,
  multivariateArchimedean,
  multivariateGaussian,
  plackett,
  studentTCopula,
  vine,
} from "../src/index.js";
import { expectClose, expectShareBelow, fixture } from "./helpers.js";

const peer = fixture("peers").gaussian;
const POINT = [0.3, 0.8, 0.55, 0.45];
const archimedean = [
  clayton().at(1.7),
  gumbel().at(1.8),
  joe().at(2.4),
  frank().at(5),
  amh().at(0.7),
];
const pairs = [
  [clayton90().at(1.5), gumbel().at(2), joe90().at(1.6)],
  [gumbel270().at(1.4), studentTCopula({ df: 3 }).at(0.4)],
  [plackett().at(3)],
];
const vines = ["c", "d"].map((structure) => vine({ structure, order: [2, 0, 3, 1], pairs }));
const all = [
  multivariateGaussian(peer.correlation),
  ...archimedean.map((pair) => multivariateArchimedean(pair, 4)),
  ...vines,
];
const named = (copulas) =>
  copulas.map((copula) => [`${copula.id} ${copula.pair?.id ?? copula.structure ?? ""}`, copula]);

describe.each(named(all))("%s", (_, copula) => {
  it("draws from its density", () => {
    // Over any box, E[1 / c(U); U in the box] is the box's volume.
    const random = new Random(2);
    const draws = Array.from({ length: 4000 }, () => copula.draw(random));
    const ratios = draws.map((u) =>
      u.every((p) => p > 0.25 && p < 0.75) ? 1 / copula.density(u) : 0,
    );
    const error = Math.sqrt(ratios.reduce((sum, r) => sum + r * r, 0)) / ratios.length;
    expectClose(ratios.reduce((sum, r) => sum + r) / ratios.length, 0.5 ** 4, 4 * error);
    expect(error).toBeLessThan(0.01);
  });

  it("draws uniform margins, and from its cdf where it has one", () => {
    const columns = copula.sample(4000, new Random(3));
    for (const column of columns)
      for (const p of [0.02, 0.5, 0.97]) expectShareBelow([column], [p], p);
    if (!copula.cdf) return;
    for (const point of [POINT, [0.9, 0.9, 0.95, 1], [0.1, 1, 0.2, 1]])
      expectShareBelow(columns, point, copula.cdf(point));
  });

  it("has a finite log density in the corners", () => {
    const ends = [1e-300, 0.5, 1 - 2 ** -53];
    for (let i = 0; i < 81; i++) {
      const u = [1, 3, 9, 27].map((place) => ends[Math.floor(i / place) % 3]);
      expect(Number.isFinite(copula.logDensity(u)), `${u}`).toBe(true);
    }
  });

  it("names a bad point", () => {
    expect(() => copula.logDensity([0.5, 0.5])).toThrow("u must have 4 entries");
    expect(() => copula.logDensity([0.5, 0.5, 1, 0.5])).toThrow("u[2] must be above 0");
  });

  it("comes back from JSON", () => {
    const again = resolveMultivariateCopula(JSON.parse(JSON.stringify(copula)));
    expect(again.logDensity(POINT)).toBe(copula.logDensity(POINT));
  });
});

describe("the multivariate Gaussian", () => {
  it("agrees with mvtnorm", () => {
    expectClose(all[0].logDensity(peer.point), peer.logDensity, 1e-13);
    expectClose(all[0].cdf(peer.point) / peer.cdf, 1, 1e-4);
    expectClose(all[0].cdf([0.3, 1, 0.6, 1]), gaussianCopula().at(-0.4).cdf(0.3, 0.6), 1e-14);
    expect([all[0].cdf([0.3, 0, 0.6, 1]), all[0].cdf([1, 1, 1, 1])]).toEqual([0, 1]);
  });

  it("refuses what is no correlation matrix", () => {
    expect(() =>
      multivariateGaussian([
        [2, 0],
        [0, 1],
      ]),
    ).toThrow("correlation[0][0] must be 1");
    expect(() =>
      multivariateGaussian([
        [1, 0.2],
        [0.3, 1],
      ]),
    ).toThrow("correlation[0][1] is 0.2");
    expect(() =>
      multivariateGaussian([
        [1, 1.2],
        [1.2, 1],
      ]),
    ).toThrow("positive definite");
  });
});

describe.each(archimedean)("the multivariate $id", (pair) => {
  const { family } = pair;
  const taus = [0, 1e-12, 0.2, ...(pair.id === "amh" ? [0.3333] : [0.995])];

  it("is the bivariate copula in two dimensions", () => {
    for (const member of taus.map((tau) => family.atTau(tau))) {
      const copula = multivariateArchimedean(member, 2);
      for (const [u, v] of [
        [0.3, 0.7],
        [1e-40, 1e-30],
        [1 - 1e-15, 1 - 1e-13],
        [1e-9, 0.999],
      ]) {
        expectClose(copula.logCdf([u, v]), member.logCdf(u, v), 1e-12);
        expectClose(copula.logPartial([u, v], 1), member.logH1(u, v), 1e-10);
        expectClose(copula.logDensity([u, v]), member.logDensity(u, v), 1e-10);
      }
    }
  });

  it("integrates each derivative to the one before", () => {
    const copula = multivariateArchimedean(pair, 40);
    const u = Array.from({ length: 40 }, (_, j) => 0.3 + j / 100);
    for (const order of [1, 2, 3, 7, 40]) {
      const before = copula.logPartial(u, order - 1);
      const slice = (p) => Math.exp(copula.logPartial(u.with(order - 1, p), order) - before);
      expectClose(integrate(slice, 0, u[order - 1]).value, 1, 1e-9);
    }
  });

  it("draws at weak and at strong dependence", () => {
    for (const tau of taus) {
      const copula = multivariateArchimedean(family.atTau(tau), 3);
      const columns = copula.sample(2000, new Random(4));
      expect(columns.every((column) => column.every((p) => p > 0 && p < 1))).toBe(true);
      for (const point of [
        [0.1, 0.1, 1],
        [0.5, 0.5, 0.5],
        [1, 0.9, 0.9],
      ])
        expectShareBelow(columns, point, copula.cdf(point));
    }
  });
});

it("refuses a pair copula that has no extension", () => {
  expect(() => multivariateArchimedean(clayton90().at(1), 3)).toThrow("got clayton90");
  expect(() => multivariateArchimedean(frank().at(-1), 3)).toThrow(
    "theta of the multivariate frank",
  );
  expect(() => multivariateArchimedean(joe().at(2), 1.5)).toThrow("dimension must be");
});

describe.each(vines)("a $structure-vine", (copula) => {
  const { structure, order } = copula;

  /** The vine with the same edges, and other copulas on them. */
  const rebuilt = (copulaOf) => {
    const copulas = copula.edges.map(copulaOf);
    return vine({
      structure,
      order,
      pairs: [copulas.slice(0, 3), copulas.slice(3, 5), copulas.slice(5)],
    });
  };

  it("of Gaussian pairs at the partial correlations is the Gaussian copula", () => {
    const partial = (i, j, [k, ...rest]) => {
      if (k === undefined) return peer.correlation[i][j];
      const [a, b] = [partial(i, k, rest), partial(j, k, rest)];
      return (partial(i, j, rest) - a * b) / Math.sqrt((1 - a * a) * (1 - b * b));
    };
    const same = rebuilt(({ variables, given }) =>
      gaussianCopula().at(partial(...variables, given)),
    );
    for (const u of [POINT, [1e-200, 1 - 1e-15, 1e-100, 0.2]])
      expectClose(same.logDensity(u), all[0].logDensity(u), 1e-12);
  });

  it("of Clayton pairs at θ / (1 + kθ) is the Clayton copula", () => {
    const same = rebuilt(({ given }) => clayton().at(1.7 / (1 + 1.7 * given.length)));
    expectClose(same.logDensity(POINT), all[1].logDensity(POINT), 1e-13);
  });

  it("has its first tree's copulas as margins, with u and v the right way round", () => {
    const columns = copula.sample(4000, new Random(5));
    for (const { variables, copula: pair } of copula.edges.slice(0, 3))
      for (const point of [
        [0.8, 0.15],
        [0.15, 0.8],
      ])
        expectShareBelow(
          variables.map((j) => columns[j]),
          point,
          pair.cdf(...point),
        );
  });

  it("has a Rosenblatt transform that inverts, with the density as its Jacobian", () => {
    const back = copula.rosenblattInverse(copula.rosenblatt(POINT));
    let jacobian = 1;
    for (const [j, p] of POINT.entries()) {
      expectClose(back[j], p, 1e-13);
      jacobian *=
        (copula.rosenblatt(POINT.with(j, p + 1e-6))[j] -
          copula.rosenblatt(POINT.with(j, p - 1e-6))[j]) /
        2e-6;
    }
    expectClose(jacobian, copula.density(POINT), 1e-7);
  });

  it("names a fault in its layout", () => {
    expect(() => vine({ structure, pairs: pairs.slice(0, 2) })).toThrow("pairs[0] must hold 2");
    expect(() => vine({ structure, pairs, order: [0, 1, 1, 2] })).toThrow("order must hold");
    expect(() => vine({ structure, pairs: [[clayton()]] })).toThrow("pairs[0][0] must be a copula");
    expect(() => vine({ structure: "r", pairs })).toThrow("structure must be");
  });
});
