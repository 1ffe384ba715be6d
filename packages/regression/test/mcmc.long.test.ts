// The built package, whose workers have a script to start from.
import { fit, mcmc } from "@partialpool/regression";
import { drawsOf, summarise } from "@partialpool/samplers";
import { describe, expect, it } from "vitest";
import reference from "./fixtures/rstanarm.json";
import { expectWithin, familyNamed } from "./helpers.js";

describe(`where the normal stand-in is poor, against the ${reference.source}`, () => {
  it.each(reference.cases)("$name", async ({ data, family, expected }) => {
    const priors = ["Intercept ~ normal(0, 2.5)", "b ~ normal(0, 2.5)", "sd ~ exponential(1)"];
    const fitted = await fit({
      data,
      formula: "y ~ x + (1 | g)",
      family: familyNamed(family),
      priors,
      engine: mcmc(),
    });
    expect(fitted.warnings).toEqual([]);
    const draws = fitted.draws();
    for (const [name, peer] of Object.entries(expected)) {
      const { estimate, sd, mcse } = fitted.parameter(name);
      expectWithin(estimate, peer.mean, 4 * Math.hypot(mcse, peer.mcse), `mean of ${name}`);
      const squares = summarise(
        drawsOf(draws, name).map((value) => (value - estimate) ** 2),
        { chains: 4 },
      );
      expectWithin(
        sd,
        peer.sd,
        4 * Math.hypot(squares.mcse / (2 * sd), peer.mcseSd),
        `sd of ${name}`,
      );
    }
  });
});
