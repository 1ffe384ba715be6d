import { familyIds } from "@partialpool/distributions/catalogue";
import { fit, mcmc } from "@partialpool/regression";
import { expect, it } from "vitest";
import { expectWithin } from "./helpers.js";
import { simulate, sizedFamily, truthsOf } from "./simulated.js";

it.each(familyIds)("mcmc recovers the %s family", async (id) => {
  const model = simulate(sizedFamily(id), 150);
  const fitted = await fit({ ...model, engine: mcmc({ chains: 1, draws: 200 }) });
  for (const [name, truth] of truthsOf(model.family)) {
    const { estimate, sd, essBulk } = fitted.parameter(name);
    expectWithin(estimate, truth, 4 * sd, name);
    expect(essBulk, name).toBeGreaterThan(15);
  }
});
