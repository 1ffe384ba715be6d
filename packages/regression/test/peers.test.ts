import { describe, expect, it } from "vitest";
import { fit, ml, reml } from "../src/index.js";
import { cases, tables } from "./fixtures/peers.json";
import slopes from "./fixtures/slopes.json";
import { expectWithin, familyNamed } from "./helpers.js";

describe("on the peers' own data", () => {
  it.each(cases)(
    "$engine equals $peer: $data, $family, $formula",
    async ({ data, formula, family, engine, singular, logLik, estimates, errors }) => {
      const fitted = await fit({
        data: tables[data],
        formula,
        family: familyNamed(family),
        engine: { ml, reml }[engine](),
      });
      const unasked = fitted.warnings.filter((text) => !text.startsWith("Sampling weights"));
      expect(unasked).toEqual(singular ? [expect.stringContaining("Singular fit")] : []);
      if (logLik !== null) expectWithin(fitted.logLik, logLik, 1e-4, "logLik");
      for (const [name, value] of Object.entries(estimates)) {
        const { estimate, sd } = fitted.parameter(name);
        expectWithin(estimate, value, 2e-3 * sd || 1e-4, name);
      }
      for (const [name, value] of Object.entries(errors))
        expectWithin(fitted.parameter(name).sd / value, 1, 2e-3, `se of ${name}`);
    },
  );
});

it("reaches lmer's criterion or a better one on tiny tables with random slopes", async () => {
  for (const [k, { data, formula, reml: restricted, logLik }] of slopes.entries()) {
    const fitted = await fit({ data, formula, engine: restricted ? reml() : ml() });
    expect(fitted.optimiser.stop, `table ${k}`).toBe("converged");
    expect(fitted.logLik, `table ${k}`).toBeGreaterThan(logLik - 1e-5);
  }
});
