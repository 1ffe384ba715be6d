import { InputError } from "@partialpool/tables";
import { penalisedGradient } from "../../algebra/mode.js";
import { Penalisation } from "../../algebra/penalisation.js";
import { Problem } from "../../algebra/problem.js";
import type { Engine, EngineInput, Estimates } from "../../engine.js";
import { maskOf, unpooledCoefficients } from "../../model/unpooled.js";
import { runaways } from "../laplace/unbounded.js";
import { unboundedWarnings } from "../laplace/warnings.js";
import {
  checkDrawOptions,
  type DrawOptions,
  refusePriors,
  summariseNormal,
} from "../normal-approximation.js";
import { refuseAdaptive } from "../refinement.js";
import { refuseSeparation } from "../separation.js";
import { roughCoefficients } from "../start.js";
import { undetermined } from "../undetermined.js";
import { alternate } from "./alternate.js";
import { DenseProblem } from "./dense-problem.js";

/** Every matrix is dense, so time grows with the cube of this. */
const MOST_COEFFICIENTS = 3000;

function checkFits({ model, scales }: Problem): void {
  const correlated = scales.find(({ size }) => size > 1);
  if (correlated) {
    throw new InputError(
      `The ubre engine cannot estimate the correlations of ${correlated.block.term.label}. Write || for |, or use the reml engine.`,
    );
  }
  if (model.size > MOST_COEFFICIENTS) {
    throw new InputError(
      `The ubre engine takes up to ${MOST_COEFFICIENTS} coefficients, and the model has ${model.size}. Use the reml engine.`,
    );
  }
}

function estimate(
  { model, family, signal }: EngineInput,
  options: Required<DrawOptions>,
): Estimates {
  const problem = Problem.conditioned(model, family);
  checkFits(problem);
  refuseSeparation(problem);
  const { scales, fixed, logLikelihood } = problem;
  const factor = problem.newFactor();
  const given = scales.map(({ first }) => fixed.theta.get(first));
  const absent = scales.flatMap(({ coefficients }, k) => (given[k] === 0 ? [...coefficients] : []));
  const held = maskOf(model, [...fixed.coefficients.keys(), ...absent]);
  const dense = new DenseProblem(problem, roughCoefficients(problem, { held }, factor), held);
  const { x, rho, rounds, stop } = alternate(
    dense,
    Float64Array.from(given, (tau, k) => (tau ? 2 * Math.log(dense.resolutions[k] / tau) : 0)),
    given.map((tau) => tau !== undefined),
    signal,
  );

  const theta = rho.map((value, k) => given[k] ?? dense.resolutions[k] * Math.exp(-value / 2));
  const penalisation = new Penalisation(problem, theta, { held });
  const beta = dense.coefficients(x);
  const lambda = penalisation.coefficients(beta.map(() => 1));
  const u = beta.map((value, j) => (held[j] ? 0 : value / lambda[j]));
  const { score, information: observed } = dense.expansion(x);
  const definite = penalisation.factor(observed, factor);
  const information = definite ? observed : logLikelihood.expand(beta, "positive").information;
  if (!definite && !penalisation.factor(information, factor)) throw undetermined(model);
  const gradient = penalisedGradient(penalisation, u, score);
  const value = logLikelihood.at(beta);
  const mode = {
    u,
    beta,
    value,
    score,
    information,
    penalisation,
    remainder: factor.solve(gradient),
  };
  const unbounded = new Set(runaways({ problem, factor, held }));
  const { warnings, ...normal } = summariseNormal(
    problem,
    { mode, factor, directions: [], unbounded },
    options,
  );
  const doubts = [
    stop !== "converged" &&
      `The fit and its smoothing parameters did not settle in ${rounds} rounds (${stop}). Simplify the model, or use the reml engine.`,
    !definite &&
      "The penalised information is not positive definite, so the fit is no clear maximum, and its standard errors come from the rows' scores. Simplify the model.",
  ];
  return {
    // A penalised fit maximises no likelihood. Its criteria are the conditional ones.
    logLik: scales.length === 0 ? value : null,
    ...normal,
    parameterCount:
      model.blocks.flatMap(unpooledCoefficients).length + scales.length - model.fixed.length,
    warnings: [
      ...doubts.filter((doubt) => doubt !== false),
      ...unboundedWarnings(problem, unbounded),
      ...warnings,
    ],
    optimiser: {
      stop,
      evaluations: rounds,
      largestGradient: gradient.reduce((most, slope) => Math.max(most, Math.abs(slope)), 0),
    },
  };
}

/**
 * Penalised maximum likelihood by trust region, with the smoothing parameters that minimise an
 * unbiased estimate of the risk, which is close to AIC (Klein et al. 2018, section 3). Its
 * intervals take them as known.
 */
export function ubre(options: DrawOptions = {}): Engine {
  const drawOptions = checkDrawOptions(options);
  return {
    id: "ubre",
    options: drawOptions,
    run(input) {
      refusePriors("ubre", input);
      refuseAdaptive("ubre", input.model);
      return estimate(input, drawOptions);
    },
  };
}
