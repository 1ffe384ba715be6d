// Moves that multiply coefficients and their standard deviations by one factor c (Liu and Sabatti
// 2000). The Jacobian of a penalised coefficient cancels the change in its normal density.
import type { Random } from "@partialpool/distributions";
import { addScaled } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";
import { StepSizeAdapter } from "@partialpool/samplers";
import type { Predictors } from "../../../algebra/predictors.js";
import { factorIndex, type Scale } from "../../../model/scales.js";
import { unpooledCoefficients } from "../../../model/unpooled.js";
import { logPriorOf } from "../coefficient-priors.js";
import type { Setup } from "../setup.js";
import type { Level, Working } from "./level.js";
import type { State } from "./state.js";
import type { Update } from "./term-update.js";

interface Stretched {
  readonly coefficients: ArrayLike<number>;
  readonly variables: readonly number[];
  /** How many of the coefficients have no standard deviation that moves with them. */
  readonly unpooled: number;
}

/** The state at log c, and its log prior density in log c. */
function stretched(
  setup: Setup,
  state: State,
  { coefficients, variables, unpooled }: Stretched,
  logFactor: number,
): { beta: Float64Array; x: Float64Array; logPrior: number } {
  const [beta, x, factor] = [state.beta.slice(), state.x.slice(), Math.exp(logFactor)];
  for (let k = 0; k < coefficients.length; k++) beta[coefficients[k]] *= factor;
  for (const k of variables) x[k] *= Math.cbrt(factor);
  const logPrior =
    state.hyperparameters.decode(x).logPrior + logPriorOf(setup.coefficientPriors, beta);
  return { beta, x, logPrior: logPrior + (unpooled + variables.length / 3) * logFactor };
}

const variablesOf = ({ hyperparameters }: State, scale: Scale): number[] =>
  scale.names.map((_, a) => hyperparameters.variableOf[factorIndex(scale, a, a)]);

/** A random walk for each effect of a scale. `columns` are those of its term, on `level`. */
export function scaleStretches(
  setup: Setup,
  state: State,
  scale: Scale,
  level: Level,
  columns: Predictors,
): Update[] {
  return variablesOf(state, scale).map((variable, a) => {
    const own = {
      coefficients: scale.coefficients.filter((_, k) => k % scale.size === a),
      variables: [variable],
      unpooled: 0,
    };
    const step = new StepSizeAdapter(0.1, 0.4);
    return (random, tuning) => {
      const { beta, x, logPrior } = stretched(
        setup,
        state,
        own,
        (tuning ? step.current : step.final) * random.normal(),
      );
      const [shift] = columns.at(addScaled(beta.slice(), -1, state.beta));
      const gain = sum(level.propose(shift)) + logPrior - stretched(setup, state, own, 0).logPrior;
      if (tuning) step.update(Math.min(1, Math.exp(gain)) || 0);
      if (!(-random.exponential() < gain)) return;
      level.accept();
      state.moveTo(x, beta);
    };
  });
}

/** A proposal lands on the far side of the conditional mean, which doubles the diffusion (Adler 1981). */
const OVERRELAXATION = -0.9;

/**
 * Stretches the whole of a lone predictor, whose value less its offset `predictor` gives. With a link
 * such as the logit, larger group effects go with larger coefficients of every kind, and with little
 * in each group that is the direction in which all other moves are slowest.
 */
export function wholeStretch(
  setup: Setup,
  state: State,
  level: Level,
  predictor: () => Float64Array,
): Update {
  const { model, scales } = setup.problem();
  const all = {
    coefficients: new Int32Array(model.size).map((_, j) => j),
    variables: scales.flatMap((scale) => variablesOf(state, scale)),
    unpooled: model.blocks.flatMap(unpooledCoefficients).length,
  };
  /** The law of the step in log c from `at`, by one Newton step on the likelihood. */
  const lawAt = (
    { slopes, curvatures }: Working,
    eta: Float64Array,
    at: number,
  ): { mean: number; sd: number } => {
    let [slope, precision] = [0, 0];
    for (let i = 0; i < eta.length; i++) {
      slope += slopes[i] * eta[i];
      precision -= Math.min(0, curvatures[i]) * eta[i] * eta[i];
    }
    const factor = Math.exp(at);
    const priorAt = (offset: number): number => stretched(setup, state, all, at + offset).logPrior;
    const pull = factor * slope + (priorAt(1e-4) - priorAt(-1e-4)) / 2e-4;
    const total = factor * factor * precision + all.unpooled + all.variables.length;
    return {
      mean: ((1 - OVERRELAXATION) * pull) / total,
      sd: Math.sqrt((1 - OVERRELAXATION ** 2) / total),
    };
  };
  const logDensity = (step: number, { mean, sd }: { mean: number; sd: number }): number =>
    -Math.log(sd) - 0.5 * ((step - mean) / sd) ** 2;
  return (random: Random) => {
    const eta = predictor();
    const forward = lawAt(level.working(), eta, 0);
    const step = forward.mean + forward.sd * random.normal();
    const { beta, x, logPrior } = stretched(setup, state, all, step);
    const gain =
      sum(level.propose(addScaled(new Float64Array(eta.length), Math.expm1(step), eta))) +
      logPrior -
      stretched(setup, state, all, 0).logPrior;
    const reverse = lawAt(level.proposed(), eta, step);
    if (!(-random.exponential() < gain + logDensity(-step, reverse) - logDensity(step, forward)))
      return;
    level.accept();
    state.moveTo(x, beta);
  };
}
