import { Random } from "@partialpool/distributions";
import { describe, expect, it } from "vitest";
import { Proposal } from "../src/engines/mcmc/joint/proposal.js";
import { fitSurface, Sieve } from "../src/engines/mcmc/joint/sieve.js";
import { expectWithin } from "./helpers.js";

it("draws from the density that it reports, far into a correlated tail", () => {
  const random = new Random(1);
  const history = Array.from({ length: 300 }, () => {
    const a = Math.exp(0.3 * random.normal());
    return Float64Array.of(a, 0.2 * random.normal() - a);
  });
  const proposal = Proposal.fit(history);
  // Weighted by the inverse density, the draws in a box measure its area.
  const draws = Array.from({ length: 200_000 }, () => proposal.draw(random));
  const area = (a, b) =>
    draws
      .filter((x) => Math.abs(x[0] - a) < 0.2 && Math.abs(x[1] - b) < 0.2)
      .reduce((total, x) => total + Math.exp(-proposal.logDensity(x)), 0);
  expectWithin(area(2.2, -2.2) / area(1, -1), 1, 0.1);
  expectWithin(area(0.3, -0.3) / area(1, -1), 1, 0.1);
});

describe("a sieve", () => {
  const random = new Random(2);
  // A banana, which no t law follows: the second variable is normal about half the square of the first.
  const logDensity = ([a, b]) => -0.5 * (a ** 2 + ((b - a ** 2 / 2) / 0.4) ** 2);
  const history = Array.from({ length: 400 }, () => {
    const a = random.normal();
    return Float64Array.of(a, a ** 2 / 2 + 0.4 * random.normal());
  });
  const plain = Proposal.fit(history);
  const probes = Array.from({ length: 1000 }, () => plain.draw(random)).map((x) => ({
    x,
    logDensity: logDensity(x) + 0.2 * random.normal(),
  }));
  const flat = () => 0;
  const sieve = new Sieve(plain, fitSurface(probes, history, plain, flat, random), flat);
  const weighted = (law) => {
    const draws = Array.from({ length: 40_000 }, () => law.draw(random));
    const weights = draws.map((x) => Math.exp(logDensity(x) - law.logDensity(x.slice())));
    const total = (f) => weights.reduce((sum, weight, i) => sum + weight * f(draws[i], weight), 0);
    const mass = total(() => 1);
    return {
      average: (f) => total(f) / mass,
      efficiency: mass ** 2 / total((_, weight) => weight) / draws.length,
    };
  };

  it("draws from the density that it reports, which is nearer the posterior", () => {
    const { average, efficiency } = weighted(sieve);
    const residual = ([a, b]) => b - a ** 2 / 2;
    expectWithin(average(residual), 0, 0.01);
    expectWithin(Math.sqrt(average((x) => residual(x) ** 2)), 0.4, 0.01);
    expectWithin(Math.sqrt(average(([a]) => a ** 2)), 1, 0.04);
    expect(efficiency).toBeGreaterThan(1.2 * weighted(plain).efficiency);
  });

  it("is not fitted to too few probes", () => {
    expect(fitSurface(probes.slice(0, 40), history, plain, flat, random)).toBeUndefined();
  });
});
