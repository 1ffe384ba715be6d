import { integrate, logAddExp } from "@partialpool/numerics";
import { describe, expect, it } from "vitest";
import * as entry from "../src/index.js";
import { expectClose, KOLMOGOROV_LIMIT, kolmogorov } from "./helpers.js";
import { exported, lawCases } from "./law-cases.js";

const { Distribution, Random, Truncated } = entry;
const TAILS = ["lower", "upper"];
const logTail = (law, x, tail) => (tail === "lower" ? law.logCdf(x) : law.logSurvival(x));

/** E[f(X); X ≤ upTo], by summing or integrating the density. */
function expectation(law, f, upTo = Infinity) {
  const { lower, discrete } = law.support;
  const upper = Math.min(law.support.upper, upTo);
  if (discrete) {
    const last = Math.min(upper, law.quantile(1e-20, "upper"));
    let total = 0;
    for (let k = law.quantile(1e-20); k <= last; k++) total += f(k) * law.density(k);
    return total;
  }
  // Each stretch between two quantiles is integrated in log x where x is positive.
  const inner = [1e-14, 1e-10, 1e-6, 1e-3, 0.1, 0.5].flatMap((p) =>
    TAILS.map((t) => law.quantile(p, t)),
  );
  const term = (x) => (law.density(x) > 0 && x !== lower ? f(x) * law.density(x) : 0);
  const options = { relativeTolerance: 1e-9, breaks: lower === 0 ? inner.map(Math.log) : inner };
  const { value } =
    lower === 0
      ? integrate(
          (u) => term(Math.exp(u)) * Math.exp(u),
          -700,
          Math.min(Math.log(upper), 300),
          options,
        )
      : integrate(term, lower, upper, options);
  return value + (law.support.massAtZero ? f(0) * law.density(0) : 0);
}

function expectInverse(law, p, tail) {
  const x = law.quantile(p, tail);
  const { lower, upper, discrete, massAtZero } = law.support;
  // The quantile is right if p lies between the tails just before it and at it.
  const nudge = Math.max(1e-13 * Math.abs(x), 1e-15 * (lower < 0 || lower > 0), 1e-300);
  const [before, after] = discrete ? [x - 1, x] : [x - nudge, x + nudge];
  const [small, large] = (tail === "lower" ? [before, after] : [after, before]).map((point) =>
    logTail(law, point, tail),
  );
  const label = `${tail} quantile ${x} of ${p}`;
  expect(x >= lower && x <= upper, label).toBe(true);
  if (!Number.isFinite(x) && !discrete && !massAtZero) {
    expect(logTail(law, Math.sign(x) * 1e300, tail), label).toBeGreaterThan(Math.log(p));
    return;
  }
  expect(small, label).toBeLessThanOrEqual(Math.log(p) * (1 - 1e-9));
  expect(large, label).toBeGreaterThanOrEqual(Math.log(p) * (1 + 1e-9));
}

it("has a case for every law of the entry", () => {
  const names = Object.keys(entry).filter(
    (name) => exported(name).prototype instanceof Distribution,
  );
  const covered = lawCases.map(({ name }) => name.split(" ")[0]);
  expect(names.filter((name) => !covered.includes(name))).toEqual([]);
});

it("keeps symmetric quantiles precise next to the median", () => {
  const step = 2 ** -40;
  for (const law of [new entry.Normal({ mu: 0, sigma: 1 }), new entry.StudentT({ nu: 3 })])
    expectClose(law.quantile(0.5 + step), step / law.density(0), 1e-11);
});

describe.each(lawCases)("$name", ({ name, create, sets }) => {
  describe.each(sets)("%j", (parameters) => {
    const law = create(parameters);

    it("has quantiles that invert both tails, far out too", () => {
      for (const tail of TAILS)
        for (const p of [1e-200, 1e-15, 1e-3, 0.3, 0.5, 0.9, 1 - 1e-6]) expectInverse(law, p, tail);
      expect([law.quantile(0), law.quantile(1)]).toEqual([law.support.lower, law.support.upper]);
    });

    it("has tails that are the sums of its density", () => {
      expectClose(
        expectation(law, () => 1),
        1,
        1e-8,
      );
      for (const p of [0.01, 0.4, 0.95]) {
        const x = law.quantile(p);
        expectClose(
          expectation(law, () => 1, x),
          law.cdf(x),
          1e-8,
        );
        expectClose(logAddExp(law.logCdf(x), law.logSurvival(x)), 0, 1e-12, 1);
        if (law.support.discrete)
          expect(law.quantile(law.cdf(x))).toBe(law.cdf(x) < 1 ? x : law.support.upper);
      }
    });

    it("has the mean and variance of its density", () => {
      const { mean, variance } = law;
      if (!Number.isFinite(variance)) {
        // Then the tail must be at least as heavy as x⁻².
        expect(law.logSurvival(1e50) - law.logSurvival(1e40)).toBeGreaterThan(-2 * Math.log(1e10));
        return;
      }
      expectClose(
        expectation(law, (x) => x - mean),
        0,
        1e-7,
        Math.sqrt(variance),
      );
      expectClose(
        expectation(law, (x) => (x - mean) ** 2),
        variance,
        1e-7,
      );
    });

    it("draws from its cdf", () => {
      const random = new Random(1, name);
      const draws = Array.from({ length: law instanceof Truncated ? 3000 : 10000 }, () =>
        law.draw(random),
      );
      expect(kolmogorov(draws, (x) => law.cdf(x))).toBeLessThan(KOLMOGOROV_LIMIT);
    });
  });

  it("keeps all its mass when truncated", () => {
    const whole = create(sets[0]);
    const law = new Truncated(whole, { lower: whole.quantile(0.2), upper: whole.quantile(0.9) });
    expectClose(
      expectation(law, () => 1),
      1,
      1e-8,
    );
    expectClose(
      expectation(law, (x) => x),
      law.mean,
      1e-7,
      1,
    );
    for (const tail of TAILS) expectInverse(law, 0.3, tail);
  });

  const numbers = Object.keys(sets[0]).filter((key) => typeof sets[0][key] === "number");

  it("gives no NaN at extreme legal input", () => {
    const points = [-Infinity, -1e300, -1e8, -1, 0, 1e-300, 1e-8, 0.5, 1, 7, 1e8, 1e300, Infinity];
    const failures = [];
    for (const key of numbers.filter((key) => !["lower", "upper", "trials"].includes(key)))
      for (const value of [1e-12, 1e-4, 1 - 1e-9, 1 + 1e-4, 2 - 1e-6, 1e4, 1e12]) {
        let law = null;
        try {
          law = create({ ...sets[0], [key]: value });
        } catch (error) {
          expect(error.message).toMatch(`${key} must be`);
          continue;
        }
        const wrong = points.filter(
          (x) => !(law.logDensity(x) <= Infinity && law.logCdf(x) <= 0 && law.logSurvival(x) <= 0),
        );
        const inverted = [law.quantile(1e-10), law.quantile(0.5), law.draw(new Random(1))];
        if (wrong.length > 0 || inverted.some(Number.isNaN))
          failures.push(`${key} = ${value}: ${wrong}; ${inverted}`);
      }
    expect(failures).toEqual([]);
  });

  it("names an illegal parameter, and passes NaN on", () => {
    for (const key of numbers) expect(() => create({ ...sets[0], [key]: Number.NaN })).toThrow(key);
    const law = create(sets[0]);
    expect(() => law.quantile(1.5)).toThrow("p must be between 0 and 1");
    expect([
      law.logDensity(Number.NaN),
      law.logCdf(Number.NaN),
      law.logSurvival(Number.NaN),
    ]).toEqual([Number.NaN, Number.NaN, Number.NaN]);
  });
});
