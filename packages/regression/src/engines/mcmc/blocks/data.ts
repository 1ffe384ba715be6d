// The lowest level: the rows of the data, with their predictors and log-likelihoods kept up to date.
import {
  type Random,
  type RowArrays,
  type RowLikelihood,
  rowArrays,
} from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import { addScaled } from "@partialpool/linalg";
import { normalLogCdf, normalQuantileOfLog, sum } from "@partialpool/numerics";
import { Predictors } from "../../../algebra/predictors.js";
import { likelihoodOf } from "../../../model/likelihood.js";
import type { Setup } from "../setup.js";
import type { Level, Working } from "./level.js";

/** The rows at one set of predictors. Derivatives are worked out when they are first needed. */
class Point {
  readonly eta: RowArrays;
  readonly logLik: Float64Array;
  readonly first: RowArrays;
  readonly second: RowArrays;
  differentiated = false;

  constructor(
    private readonly likelihood: RowLikelihood,
    predictors: number,
  ) {
    this.eta = rowArrays(predictors, likelihood.rows);
    this.logLik = new Float64Array(likelihood.rows);
    this.first = rowArrays(predictors, likelihood.rows);
    this.second = rowArrays(pairIndex(predictors, 0), likelihood.rows);
  }

  /** To be called once `eta` has changed. */
  evaluate(): void {
    this.likelihood.pointwise(this.eta, this.logLik);
    this.differentiated = false;
  }

  /** The working weights of IWLS: Fisher's, if the family has them. */
  working(k: number): Working {
    const { likelihood, eta, first, second } = this;
    if (!this.differentiated) {
      likelihood.derivatives(eta, first, likelihood.expectedSecond ? undefined : second);
      likelihood.expectedSecond?.(eta, second);
      this.differentiated = true;
    }
    return { slopes: first[k], curvatures: second[pairIndex(k, k)] };
  }

  copy(from: Point, rows: Uint8Array): void {
    this.differentiated &&= from.differentiated;
    const arrays = ({ eta, logLik, first, second }: Point): RowArrays =>
      this.differentiated ? [...eta, logLik, ...first, ...second] : [...eta, logLik];
    const sources = arrays(from);
    arrays(this).forEach((values, k) => {
      const source = sources[k];
      for (let i = 0; i < rows.length; i++) if (rows[i]) values[i] = source[i];
    });
  }
}

/** Given latent normal outcomes whose signs are the data, a probit model is linear (Albert and Chib 1993). */
function latentLikelihood(latent: Float64Array): RowLikelihood {
  const pointwise = ([eta]: RowArrays, out: Float64Array): Float64Array => {
    for (let i = 0; i < out.length; i++) out[i] = -0.5 * (latent[i] - eta[i]) ** 2;
    return out;
  };
  return {
    rows: latent.length,
    pointwise,
    total: (eta) => sum(pointwise(eta, latent.slice())),
    derivatives([eta], [first], second) {
      for (let i = 0; i < first.length; i++) first[i] = latent[i] - eta[i];
      second?.[0].fill(-1);
    },
  };
}

/** The yes-or-no outcomes of a plain probit model. */
function probitOutcomes({ model, family, priorOnly }: Setup): Float64Array | undefined {
  const { response, ...extras } = model.observations;
  const probit =
    ["bernoulli", "binomial"].includes(family.id) && family.parameters[0].link.name === "probit";
  const single = family.trials?.(response).every((trials) => trials === 1) ?? true;
  return probit && single && !priorOnly && Object.keys(extras).length === 0
    ? response.columns[0]
    : undefined;
}

export class DataRows {
  private current: Point;
  private candidate: Point;
  private readonly predictors: Predictors;
  private readonly gains: Float64Array;
  private readonly probit?: { readonly outcomes: Float64Array; readonly latent: Float64Array };

  constructor(private readonly setup: Setup) {
    const { model, family } = setup;
    const outcomes = probitOutcomes(setup);
    this.probit = outcomes && { outcomes, latent: outcomes.slice() };
    const likelihood = this.probit
      ? latentLikelihood(this.probit.latent)
      : likelihoodOf(family, model.observations);
    this.current = new Point(likelihood, model.starts.length);
    this.candidate = new Point(likelihood, model.starts.length);
    this.predictors = new Predictors(model.rows);
    this.gains = new Float64Array(model.rows.count);
  }

  /** Starts a sweep: sheds the rounding error of many shifts, and draws any latent outcomes. */
  refresh(beta: Float64Array, random: Random): void {
    const { current, probit } = this;
    for (const [k, eta] of this.predictors.at(beta).entries()) current.eta[k].set(eta);
    probit?.outcomes.forEach((outcome, i) => {
      const [sign, eta] = [outcome > 0 ? 1 : -1, current.eta[0][i]];
      // Inverting the cdf in logs is safe however far into the tail the sign forces it.
      probit.latent[i] =
        eta - sign * normalQuantileOfLog(normalLogCdf(sign * eta) - random.exponential());
    });
    current.evaluate();
  }

  /** The first predictor, less its offset. */
  terms(): Float64Array {
    const [[offset], eta] = [this.setup.model.rows.offsets, this.current.eta[0].slice()];
    return offset ? addScaled(eta, -1, offset) : eta;
  }

  private accept(rows?: Uint8Array): void {
    if (rows) this.current.copy(this.candidate, rows);
    else [this.current, this.candidate] = [this.candidate, this.current];
  }

  levelOf(predictor: number): Level {
    const { normalErrors, noise } = this.setup.problem();
    const quadratic = predictor === 0 && (normalErrors || this.probit !== undefined);
    return {
      quadratic,
      proportional: quadratic && (noise !== undefined || this.probit !== undefined),
      working: () => this.current.working(predictor),
      propose: (shift) => {
        for (const [k, eta] of this.current.eta.entries()) this.candidate.eta[k].set(eta);
        addScaled(this.candidate.eta[predictor], 1, shift);
        return this.gainsOfCandidate();
      },
      proposed: () => this.candidate.working(predictor),
      accept: (rows) => this.accept(rows),
    };
  }

  private gainsOfCandidate(): Float64Array {
    this.candidate.evaluate();
    this.gains.set(this.candidate.logLik);
    return addScaled(this.gains, -1, this.current.logLik);
  }
}
