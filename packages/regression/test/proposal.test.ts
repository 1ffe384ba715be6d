import { Random } from "@partialpool/distributions";
import { it } from "vitest";
import { Proposal } from "../src/engines/mcmc/joint/proposal.js";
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
