// Uncertainty for the engines that optimise: a normal law around the estimate.
import { addScaled, dot, multiplyVector, type SparseCholesky } from "@partialpool/linalg";
import { normalQuantile } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import type { Mode } from "../algebra/mode.js";
import { Penalisation } from "../algebra/penalisation.js";
import type { Problem } from "../algebra/problem.js";
import type { EngineInput, Estimates, ParameterSummary } from "../engine.js";
import { coefficientsOf } from "../model/model.js";
import { type Quantity, quantitiesOf } from "../model/quantities.js";
import { maskOf, unpooledCoefficients } from "../model/unpooled.js";
import { type NormalData, normalPosterior } from "../posterior/normal.js";
import { checkWhole } from "./options.js";
import { undetermined } from "./undetermined.js";

export interface DrawOptions {
  /** How many draws from the normal approximation stand behind the intervals of predictions. Default 4000. */
  readonly draws?: number;
  /** Default 1. */
  readonly seed?: number;
}

export function checkDrawOptions({ draws = 4000, seed = 1 }: DrawOptions): Required<DrawOptions> {
  return { draws: checkWhole("draws", draws, 2), seed: checkWhole("seed", seed, 0) };
}

export function refusePriors(engine: string, { priors }: EngineInput): void {
  if (priors.length > 0)
    throw new InputError(
      `The ${engine} engine uses no priors. Remove them, or use the mcmc engine.`,
    );
}

/** The state in the user's coefficients. */
export function stateOf(
  { shear, scales }: Problem,
  { beta, penalisation }: Pick<Mode, "beta" | "penalisation">,
): Float64Array {
  const state = new Float64Array(beta.length + penalisation.theta.length);
  state.set(shear.coefficients(beta));
  state.set(shear.theta(scales, penalisation.theta), beta.length);
  return state;
}

/** An estimate, the factor of H there, and how the state moves with what was maximised over. */
export interface Optimum {
  readonly mode: Pick<Mode, "beta" | "penalisation" | "information">;
  readonly factor: SparseCholesky;
  readonly directions: readonly Float64Array[];
  /** The coefficients on which the likelihood puts no limit. */
  readonly unbounded?: ReadonlySet<number>;
}

/** Which coefficients get their uncertainty from H, and which information H holds. */
interface Approximation {
  readonly penalisation: Penalisation;
  readonly information: Float64Array;
  readonly directions: readonly Float64Array[];
  readonly meat?: Float64Array;
}

function approximationOf(
  problem: Problem,
  { mode, directions, unbounded = new Set() }: Optimum,
): Approximation {
  const { model, logLikelihood, count } = problem;
  const { penalisation, information, beta } = mode;
  const holding = (held: Uint8Array): Penalisation =>
    new Penalisation(problem, penalisation.theta, { held });
  if (model.outcome.weights?.kind === "sampling") {
    // A weighted likelihood's curvature says nothing true of the scales, so they get no directions.
    const joint = holding(maskOf(model, [...problem.fixed.coefficients.keys(), ...unbounded]));
    const expected = logLikelihood.expand(beta, "expected").information;
    // A trace of H keeps the meat definite where a cell is fitted exactly.
    const meat = addScaled(
      joint.precision(logLikelihood.expand(beta, "scores").information, count / (count - 1)),
      1e-10,
      joint.precision(expected),
    );
    return { penalisation: joint, information: expected, directions: [], meat };
  }
  if (!problem.normalErrors) return { penalisation, information, directions };
  // With normal errors the mean's coefficients are asymptotically independent of all scales, and
  // their covariance given the scales is exact.
  const ofMean = maskOf(
    model,
    model.blocks.filter(({ predictor }) => predictor === 0).flatMap(coefficientsOf),
  );
  const { held } = penalisation.constraints;
  return {
    penalisation: held.some((flag, j) => flag && ofMean[j])
      ? holding(held.map((flag, j) => (ofMean[j] ? 0 : flag)))
      : penalisation,
    information,
    directions: directions.map((direction) => direction.map((value, j) => (ofMean[j] ? 0 : value))),
  };
}

/** Wald intervals are formed on a scale without bounds. */
function intervalEnd(role: Quantity["role"], estimate: number, distance: number): number {
  if (role === "correlation")
    return Math.tanh(Math.atanh(estimate) + distance / (1 - estimate * estimate));
  return role === "sd" ? estimate * Math.exp(distance / estimate) : estimate + distance;
}

/** `variances` are those of the coefficients given the directions. */
function summariesOf(
  { model, family }: Problem,
  posterior: NormalData,
  variances: Float64Array,
): ParameterSummary[] {
  const { centre, directions } = posterior;
  const z = normalQuantile(0.975);
  const nudge = 1e-5;
  const nudged = directions.map((direction) =>
    [nudge, -nudge].map((by) => addScaled(centre.slice(), by, direction)),
  );
  const { covariance } = normalPosterior(posterior);
  const varianceOf = ({ coefficient: j, reads, of }: Quantity): number => {
    if (j !== undefined)
      return directions.reduce((total, direction) => total + direction[j] ** 2, variances[j]);
    const slope = ([up, down]: Float64Array[]): number => (of(up) - of(down)) / (2 * nudge);
    if (!reads) return nudged.reduce((total, pair) => total + slope(pair) ** 2, 0);
    const gradient = Float64Array.from(reads, (k) =>
      slope([nudge, -nudge].map((by) => centre.with(k, centre[k] + by))),
    );
    return dot(gradient, multiplyVector(covariance(reads), gradient));
  };
  return quantitiesOf(model, family).map((quantity) => {
    const { name, role, coefficient: j, of } = quantity;
    const estimate = of(centre);
    const variance = varianceOf(quantity);
    // A variance of zero means that the quantity was held, not that it is known.
    const sd = variance > 0 || role === "effect" ? Math.sqrt(variance) : Number.NaN;
    if (role === "constant" && j !== undefined) {
      const at = (distance: number): number => of(centre.with(j, centre[j] + distance * sd));
      return {
        name,
        estimate,
        sd: (at(nudge) - at(-nudge)) / (2 * nudge),
        lower: at(-z),
        upper: at(z),
      };
    }
    if (role === "correlation" && quantity.reads?.length === 1) {
      // A copula's τ takes the ends of its parameter's interval, and so stays in the copula's range.
      const [k] = quantity.reads;
      const reach = z * Math.sqrt(covariance([k]).data[0]);
      const ends = [-reach, reach].map((by) => (sd > 0 ? of(centre.with(k, centre[k] + by)) : sd));
      return { name, estimate, sd, lower: Math.min(...ends), upper: Math.max(...ends) };
    }
    // On the log scale, the interval of a scale this near zero would run from nothing to infinity.
    const reach = role === "sd" && sd > 2 * estimate ? Number.NaN : z * sd;
    return {
      name,
      estimate,
      sd,
      lower: intervalEnd(role, estimate, -reach),
      upper: intervalEnd(role, estimate, reach),
    };
  });
}

const SAMPLING_NOTE =
  "Sampling weights were scaled to mean 1 and multiply each row's log-likelihood. Standard errors of unpooled coefficients are of the sandwich kind, for independent rows; scales have none. Such weights can bias the scales of small groups, so prefer to model the variables behind them.";

export function summariseNormal(
  problem: Problem,
  optimum: Optimum,
  { draws, seed }: Required<DrawOptions>,
): Pick<Estimates, "summaries" | "edf" | "warnings"> & { posterior: NormalData } {
  const { model, pattern, shear } = problem;
  const { mode, factor, unbounded = [] } = optimum;
  const { penalisation, information, directions, meat } = approximationOf(problem, optimum);
  const precision = penalisation.precision(information);
  if (penalisation !== mode.penalisation && !factor.factor(precision)) throw undetermined(model);
  const posterior: NormalData = {
    kind: "normal",
    seed,
    draws,
    centre: stateOf(problem, mode),
    directions,
    root: shear.root(penalisation.entries()),
    pattern: pattern.lower,
    precision,
    information: pattern.toLower(shear.information(pattern, information)),
    ...(meat && { meat }),
  };

  const covariance = penalisation.sandwich(pattern.fromLower(factor.selectedInverse()), true);
  const reported = shear.covariance(pattern, covariance);
  const variances = mode.beta.map((_, j) => reported[pattern.position(j, j)]);
  const unpooled = model.blocks.flatMap(unpooledCoefficients);
  if (meat) {
    const { data } = normalPosterior(posterior).covariance(unpooled);
    for (const [k, j] of unpooled.entries()) variances[j] = data[k * (unpooled.length + 1)];
  }
  for (const j of unbounded) variances[j] = Number.NaN;
  // The diagonal of V A. An unpooled coefficient has 1 whether it was integrated or maximised over.
  const edf = mode.beta.map((_, j) =>
    dot(pattern.column(covariance, j), pattern.column(information, j)),
  );
  for (const j of unpooled) edf[j] = problem.fixed.coefficients.has(j) ? 0 : 1;
  return {
    summaries: summariesOf(problem, posterior, variances),
    posterior,
    edf,
    warnings: meat ? [SAMPLING_NOTE] : [],
  };
}
