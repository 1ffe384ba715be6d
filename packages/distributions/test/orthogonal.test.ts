import { digamma, findRoot, integrate, logGamma } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import { familyFrom } from "../src/catalogue.js";
import * as d from "../src/index.js";
import { pairIndex } from "../src/internal.js";

/** The same law under another id and without its formulas, so that everything is found numerically. */
const disguised = (family) => ({
  ...family,
  id: "disguised",
  likelihood: (response) => ({ ...family.likelihood(response), expectedSecond: undefined }),
});

describe("fisherInformation", () => {
  it("has the figures of Stadlmann (2021), with its misprints corrected", () => {
    const { matrix } = d.fisherInformation(d.inverseGamma(), [1, 0.5]);
    expect(matrix.flat()).toEqual([4, 3.2, 3.2, 11.21868].map((v) => expect.closeTo(v, 5)));
    expect(d.fisherInformation(d.gumbelMax(), [3, 2]).correlation).toBeCloseTo(0.3130722, 7);
  });

  it.each([
    ["inverse-gamma", [2, 0.7]],
    ["inverse-gamma", [2, 0.01]],
    ["beta", [0.3, 0.25]],
    ["gumbel-min", [50, 7]],
    ["gamma", [2, 0.7]],
  ])("integrates to the formula of %s at %j", (id, at) => {
    const family = familyFrom({ id });
    const [exact, numerical] = [family, disguised(family)].map((f) => d.fisherInformation(f, at));
    for (const k of [0, 1]) expect(numerical.matrix[k][k] / exact.matrix[k][k]).toBeCloseTo(1, 8);
    expect(numerical.correlation).toBeCloseTo(exact.correlation, 8);
  });

  it.each([
    "gaussian",
    "log-normal",
    "logistic",
    "fisk",
    "gamma",
    "inverse-gaussian",
    "negative-binomial",
    "hurdle-poisson",
    "hurdle-exponential",
  ])("finds %s orthogonal already", (id) => {
    const family = familyFrom({ id });
    expect(d.fisherInformation(disguised(family), [2, 0.4]).correlation).toBeCloseTo(0, 9);
    expect(d.orthogonal(family, { anchor: 1 }).toOriginal([2, 0.4])[1]).toBeCloseTo(0.4, 12);
  });
});

describe("the curves", () => {
  // The entropy, which is constant along the inverse gamma's curves.
  const entropy = (sigma, g = sigma ** -2) =>
    (g + 1) * digamma(g) - logGamma(g) - g - Math.log(g + 1);

  it.each([
    ["its formula", d.inverseGamma(), [0.2, 0.5, 3, 8], [0.5, 1, 4]],
    ["quadrature", disguised(d.inverseGamma()), [0.7, 1.5], [0.8]],
  ])("of the inverse gamma keep its entropy, by %s", (_, base, modes, scales) => {
    const family = d.orthogonal(base, { anchor: 1 });
    for (const mode of modes)
      for (const omega of scales) {
        const exact = findRoot((s) => entropy(s) - entropy(omega) - Math.log(mode), 0.01, 10);
        expect(family.toOriginal([mode, omega])[1] / exact).toBeCloseTo(1, 8);
        expect(family.toOrthogonal([mode, exact])[1] / omega).toBeCloseTo(1, 8);
      }
  });

  it.each([1e-6, 1, 1e6])("of the Gumbel are straight and end at σ = 0, in units of %d", (unit) => {
    for (const base of [d.gumbelMax(), { ...d.gumbelMax(), id: "disguised" }]) {
      const family = d.orthogonal(base, { anchor: 100 * unit });
      expect(family.toOriginal([130 * unit, 17 * unit])[1] / unit).toBeCloseTo(
        17 + 30 * 0.2318302,
        5,
      );
      expect(() => family.distribution([0, 17 * unit])).toThrow("has no law");
      const eta = [Float64Array.of(0), Float64Array.of(Math.log(17 * unit))];
      expect(family.likelihood({ columns: [Float64Array.of(unit)] }).total(eta)).toBe(-Infinity);
    }
  });

  it("give a value whatever was asked before", () => {
    const [used, fresh] = [0, 1].map(() => d.orthogonal(d.beta(), { anchor: 0.4 }));
    used.toOriginal([0.1, 0.2]);
    expect(used.toOriginal([0.3, 0.5])).toEqual(fresh.toOriginal([0.3, 0.5]));
  });
});

describe.each([
  ["weibull", { anchor: 1 }, [1.4, 1.3], [0.5, 2]],
  ["beta", { anchor: 0.5 }, [0.8, 0.3], [0.2, 0.9]],
  ["gumbel-min", { anchor: 0 }, [-1, 2], [-3, 1]],
  ["zero-inflated-poisson", { anchor: 2 }, [1.5, 0.4], [0, 3]],
  ["beta-binomial", { anchor: 0.5, trials: 8 }, [0.4, 0.9], [0, 5]],
  ["cumulative", { anchor: 0.5, categories: 3 }, [0.2, 1.2], [1, 2]],
])("orthogonal-%s", (base, options, at, y) => {
  const named = familyFrom({ id: `orthogonal-${base}`, options });
  const yes = Float64Array.from(y);
  const response = { columns: options.trials ? [yes, yes.map((count) => 8 - count)] : [yes] };
  const family = named.forResponse?.(response) ?? named;
  const etaAt = (shift = [0, 0]) =>
    family.parameters.map(({ link }, k) => yes.map(() => link.apply(at[k]) + shift[k]));
  const likelihood = family.likelihood(response);

  it("has no information in common, unlike its base", () => {
    const { anchor: _, trials, ...own } = options;
    const original = familyFrom({ id: base, options: own });
    const correlation = (f, theta) => d.fisherInformation(disguised(f), theta, trials).correlation;
    expect(Math.abs(correlation(original, family.toOriginal(at)))).toBeGreaterThan(0.02);
    expect(correlation(family, at)).toBeCloseTo(0, 6);
  });

  it("has the likelihood of its law, with the right derivatives", () => {
    const law = family.distribution(at, options.trials);
    expect(likelihood.total(etaAt())).toBeCloseTo(law.logDensity(y[0]) + law.logDensity(y[1]), 10);
    const derivatives = (shift) => {
      const [first, second] = [d.rowArrays(2, 2), d.rowArrays(3, 2)];
      likelihood.derivatives(etaAt(shift), first, second);
      const total = ([a, b]) => a + b;
      return {
        value: likelihood.total(etaAt(shift)),
        first: first.map(total),
        second: second.map(total),
      };
    };
    const { first, second } = derivatives();
    for (const k of [0, 1]) {
      const [up, down] = [1e-4, -1e-4].map((step) => derivatives([0, 0].with(k, step)));
      expect(first[k]).toBeCloseTo((up.value - down.value) / 2e-4, 5);
      for (const l of [0, 1])
        expect(second[pairIndex(k, l)]).toBeCloseTo((up.first[l] - down.first[l]) / 2e-4, 5);
    }
  });

  it("is rebuilt from its id and options", () => {
    const again = familyFrom(
      JSON.parse(JSON.stringify({ id: family.id, options: family.options })),
    );
    const sized = again.forResponse?.(response) ?? again;
    expect(sized.likelihood(response).total(etaAt())).toBe(likelihood.total(etaAt()));
    expect(again.distribution(at, options.trials).mean).toBe(
      family.distribution(at, options.trials).mean,
    );
  });
});

it("serves a family of one's own", () => {
  const lomax = d.defineFamily({
    id: "lomax",
    parameters: ["mu", "sigma"].map((name) => ({ name, link: d.logLink })),
    support: d.POSITIVE,
    distribution: ([shape, scale]) => new d.SinghMaddala({ mu: scale, sigma: 1, nu: shape }),
    logDensity: (y, [shape, scale]) =>
      shape
        .div(scale)
        .log()
        .sub(shape.add(1).mul(scale.reciprocal().mul(y).log1p())),
  });
  // I₁₂ = −1 / (σ (α + 1)) and I₂₂ = α / (σ² (α + 2)), so the equation separates.
  const exact = Math.exp(integrate((a) => (a + 2) / (a * (a + 1)), 3, 3.5).value);
  expect(d.orthogonal(lomax, { anchor: 3 }).toOriginal([3.5, 1])[1]).toBeCloseTo(exact, 6);
});

it("anchors at the estimate without covariates, and refuses what it cannot do", () => {
  const random = new d.Random(1);
  const law = new d.GumbelMax({ mu: 100, sigma: 10 });
  const y = Float64Array.from({ length: 50 }, () => law.draw(random));
  const family = d.orthogonal(d.gumbelMax()).forResponse({ columns: [y] });
  const sigma = Math.exp(family.start({ columns: [y] })[1].centre);
  // The likelihood equation of the location.
  const total = y.reduce(
    (sum, value) => sum + Math.exp((family.options.anchor - value) / sigma),
    0,
  );
  expect(total).toBeCloseTo(50, 4);
  expect(d.orthogonal(d.gumbelMax(), { anchor: 0 }).check({ columns: [y] }).message).toContain(
    "anchor",
  );
  const four = { columns: [Float64Array.of(0, 1, 2, 3)] };
  expect(d.orthogonal(d.cumulative()).forResponse(four).check(four).message).toContain(
    "3 parameters",
  );
  expect(() => d.orthogonal(d.studentT())).toThrow("two parameters");
  expect(() => d.orthogonal(d.weibull(), { anchor: -1 })).toThrow("anchor must be");
  expect(() => d.orthogonal(d.weibull()).distribution([1, 1])).toThrow("needs its anchor");
});
