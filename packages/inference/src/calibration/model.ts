import { type Fit, type Model, mcmc } from "@partialpool/regression";
import {
  likelihoodOf,
  modelSimulator,
  Predictors,
  posteriorFrom,
  priorSimulator,
  quantitiesOf,
} from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { type Calibration, type CalibrationOptions, calibrate } from "./calibrate.js";

/** Draws this far apart are as good as independent. */
const THINNING = 10;

/**
 * Calibrates the mcmc engine on a fit's own model, rows and priors, which must be proper. It ranks
 * every parameter, the last coefficient of each penalised term, and the log-likelihood, which
 * notices what no single parameter does (Modrák et al. 2023).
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
  const lastOfTerms = model.blocks.map(({ first, term }) => first + term.coefficients.length - 1);
  const quantities = quantitiesOf(model, family).filter(
    ({ role, name, coefficient = -1 }) =>
      (role !== "effect" || lastOfTerms.includes(coefficient)) &&
      !model.fixed.some(([held]) => held === name),
  );
  const names = [...quantities.map(({ name }) => name), "log-likelihood"];
  const predictors = new Predictors(model.rows);
  const measurer = ({ observations }: Model): ((state: Float64Array) => number[]) => {
    const likelihood = likelihoodOf(family, observations);
    return (state) => [
      ...quantities.map(({ of }) => of(state)),
      likelihood.total(predictors.at(state)),
    ];
  };
  const drawState = priorSimulator(model, family, method.priors);
  const drawData = modelSimulator(model, family, { newEffects: false });
  const draws = THINNING * (options.draws ?? 19);
  return calibrate({
    ...options,
    simulate(random) {
      const state = drawState(random);
      const data = drawData(state, random);
      return {
        data,
        truth: Object.fromEntries(measurer(data)(state).map((value, k) => [names[k], value])),
      };
    },
    async fit(data, seed) {
      const engine = mcmc({ ...method.engine.options, chains: 1, draws, seed, priorOnly: false });
      const { state } = posteriorFrom(
        (await engine.run({ ...method, model: data, family })).posterior,
      );
      const measure = measurer(data);
      const values = Float64Array.from(
        Array.from({ length: draws }, (_, s) => measure(state(s))).flat(),
      );
      return { names, chains: 1, iterations: draws, values };
    },
  });
}
