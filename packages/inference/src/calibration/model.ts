import { type Fit, type McmcOptions, type Model, mcmc } from "@partialpool/regression";
import {
  type Estimates,
  modelSimulator,
  posteriorFrom,
  quantitiesOf,
} from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { type Calibration, type CalibrationOptions, calibrate } from "./calibrate.js";

/** Prior draws this far apart are as good as independent, and likewise posterior ones. */
const THINNING = 10;

/**
 * Calibrates the mcmc engine on a fit's own model, rows and priors, which must be proper. The truths
 * come from sampling the prior, so an error in a prior's density would go unseen: to test that, give
 * `calibrate` a simulator of your own.
 */
export async function calibrateModel(
  fit: Fit,
  options: Omit<CalibrationOptions<Model>, "simulate" | "fit"> = {},
): Promise<Calibration> {
  if (fit.engine !== "mcmc")
    throw new InputError(`Only a fit by mcmc can be calibrated, and this one is by ${fit.engine}.`);
  // A loaded fit has its priors only as text, which a token refit reads.
  const { model, family, method } = (
    fit.method ? fit : await fit.refit({ engine: mcmc({ chains: 1, draws: 2 }) })
  ) as Required<Fit>;
  const { replicates = 100, draws = 19, seed = 1 } = options;
  const quantities = quantitiesOf(model, family).filter(
    ({ role, name }) => role !== "effect" && fit.parameter(name).sd > 0,
  );
  const run = async (own: Model, settings: McmcOptions): Promise<Estimates["posterior"]> => {
    const engine = mcmc({ ...method.engine.options, chains: 1, ...settings });
    return (await engine.run({ ...method, model: own, family })).posterior;
  };
  const simulate = modelSimulator(model, family);
  const prior = posteriorFrom(
    await run(model, {
      priorOnly: true,
      draws: Math.ceil(THINNING * Math.max(1, replicates)),
      seed,
    }),
  );
  return calibrate({
    ...options,
    simulate(random, replicate) {
      const state = prior.state(THINNING * replicate);
      return {
        data: simulate(state, random),
        truth: Object.fromEntries(quantities.map(({ name, of }) => [name, of(state)])),
      };
    },
    async fit(data, own) {
      const { state, iterations } = posteriorFrom(
        await run(data, { priorOnly: false, draws: THINNING * draws, seed: own }),
      );
      const values = Array.from({ length: iterations }, (_, s) =>
        quantities.map(({ of }) => of(state(s))),
      );
      return {
        names: quantities.map(({ name }) => name),
        chains: 1,
        iterations,
        values: Float64Array.from(values.flat()),
      };
    },
  });
}
