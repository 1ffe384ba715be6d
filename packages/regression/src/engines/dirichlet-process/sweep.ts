// One Gibbs sweep of two equations with mixture errors. Given the clusters the model is normal, so
// all the coefficients of both equations are drawn together.
import { type Random, rowArrays } from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import { addScaled, dot, type SparseCholesky } from "@partialpool/linalg";
import { mean } from "@partialpool/numerics";
import { sliceStep } from "@partialpool/samplers";
import { penalisedGradient } from "../../algebra/mode.js";
import { Penalisation } from "../../algebra/penalisation.js";
import type { Problem } from "../../algebra/problem.js";
import { linearBlocks, maskOf, startingCoefficients } from "../../model/unpooled.js";
import { startingTheta } from "../start.js";
import { undetermined } from "../undetermined.js";
import { type Cluster, Clusters, type MixturePrior } from "./clusters.js";

/** The predictors of the two means. Each one's log σ follows it, and the correlation comes last. */
export const MEANS: readonly number[] = [0, 2];
/** The shape and scale of the inverse gamma prior on (τ / a large τ)². */
export const VAGUE = 0.001;

export class Sweep {
  readonly clusters: Clusters;
  /** The residuals, in standard deviations of their responses. */
  readonly errors: readonly Float64Array[];
  private beta: Float64Array;
  private readonly theta: Float64Array;
  private readonly held: Uint8Array;
  private readonly factor: SparseCholesky;
  private readonly units: readonly number[];
  /** The first coefficient of each predictor, which is its intercept. */
  private readonly intercepts: readonly number[];
  /** For each equation, the mean of its design's rows. */
  private readonly averages: readonly Float64Array[];
  private readonly first: Float64Array[];
  private readonly second: Float64Array[];

  constructor(
    private readonly problem: Problem,
    prior: MixturePrior,
    private readonly random: Random,
  ) {
    const { model, rows } = problem;
    const { count } = model.rows;
    this.intercepts = linearBlocks(model).map(({ first }) => first);
    this.held = maskOf(
      model,
      this.intercepts.filter((_, k) => !MEANS.includes(k)),
    );
    this.factor = problem.newFactor();
    this.beta = startingCoefficients(model);
    this.theta = startingTheta(problem);
    this.units = MEANS.map((k) => model.starts[k].spread);
    this.errors = rowArrays(2, count);
    this.first = rowArrays(model.starts.length, count);
    this.second = rowArrays(pairIndex(model.starts.length, 0), count);
    const shares = new Float64Array(count).fill(1 / count);
    this.averages = MEANS.map((k) => rows.assemble(this.first.with(k, shares), this.second).score);
    this.updateErrors();
    const plain = { mean1: 0, mean2: 0, first: 1, slope: 0, rest: 1 };
    this.drawCoefficients(() => plain);
    this.clusters = new Clusters(prior, random, this.errors[0], this.errors[1]);
  }

  advance(): void {
    const { clusters, errors } = this;
    this.drawCoefficients((i) => clusters.ofRow[i]);
    this.drawScales();
    clusters.update(errors[0], errors[1]);
  }

  /** The mixture's mean, standard deviations and correlation, in the units of `errors`. */
  moments(): { means: number[]; sds: number[]; correlation: number } {
    const { all, ofRow } = this.clusters;
    const average = (of: (cluster: Cluster) => number): number =>
      all.reduce((total, cluster) => total + cluster.count * of(cluster), 0) / ofRow.length;
    const [a, b] = [average(({ mean1 }) => mean1), average(({ mean2 }) => mean2)];
    const sds = [
      average((one) => one.first + (one.mean1 - a) ** 2),
      average((one) => one.second + (one.mean2 - b) ** 2),
    ].map(Math.sqrt);
    const covariance = average((one) => one.slope * one.first + (one.mean1 - a) * (one.mean2 - b));
    return { means: [a, b], sds, correlation: covariance / (sds[0] * sds[1]) };
  }

  /** The mixture's mean goes into the intercepts, and its spread into the constant parameters. */
  writeState(out: Float64Array): void {
    const { intercepts, units } = this;
    const { means, sds, correlation } = this.moments();
    out.set(this.beta);
    out.set(this.theta, this.beta.length);
    MEANS.forEach((k, j) => {
      out[intercepts[k]] += units[j] * means[j];
      out[intercepts[k + 1]] = Math.log(units[j] * sds[j]);
    });
    out[intercepts[4]] = Math.atanh(correlation);
  }

  private updateErrors(): void {
    const eta = this.problem.rows.predictorsAt(this.beta);
    this.errors.forEach((errors, j) => {
      const [y, fitted] = [this.problem.model.observations.response.columns[j], eta[MEANS[j]]];
      for (let i = 0; i < y.length; i++) errors[i] = (y[i] - fitted[i]) / this.units[j];
    });
  }

  /** The clusters carry the level of each response, so its predictor is held to the response's mean. */
  private drawCoefficients(
    clusterOf: (row: number) => Pick<Cluster, "mean1" | "mean2" | "first" | "slope" | "rest">,
  ): void {
    const { problem, factor, first, second, errors, held } = this;
    const [a, b] = MEANS;
    const [unit1, unit2] = this.units;
    for (let i = 0; i < errors[0].length; i++) {
      const { mean1, mean2, first: variance, slope, rest } = clusterOf(i);
      const d1 = errors[0][i] - mean1;
      const pull = (errors[1][i] - mean2 - slope * d1) / rest;
      first[a][i] = (d1 / variance - slope * pull) / unit1;
      first[b][i] = pull / unit2;
      second[pairIndex(a, a)][i] = -(1 / variance + (slope * slope) / rest) / (unit1 * unit1);
      second[pairIndex(b, a)][i] = slope / (rest * unit1 * unit2);
      second[pairIndex(b, b)][i] = -1 / (rest * unit2 * unit2);
    }
    const { score, information } = problem.rows.assemble(first, second);
    const penalisation = new Penalisation(problem, this.theta, { held });
    if (!penalisation.factor(information, factor)) throw undetermined(problem.model);
    const u = this.standardised(penalisation);
    const move = factor.solve(penalisedGradient(penalisation, u, score));
    addScaled(move, 1, factor.solveBackward(this.random.normals(new Float64Array(u.length))));

    // Conditioning by kriging (Rue and Held 2005, section 2.3.3), one constraint after the other.
    const [c1, c2] = this.averages.map((average) => penalisation.pullBack(average));
    const [v1, v2] = [c1, c2].map((constraint) => factor.solve(constraint));
    addScaled(v2, -dot(c2, v1) / dot(c1, v1), v1);
    addScaled(move, (unit1 * mean(errors[0]) - dot(c1, move)) / dot(c1, v1), v1);
    addScaled(move, (unit2 * mean(errors[1]) - dot(c2, move)) / dot(c2, v2), v2);
    this.beta = penalisation.coefficients(addScaled(u, 1, move), this.beta);
    this.updateErrors();
  }

  private standardised(penalisation: Penalisation): Float64Array {
    const lambda = penalisation.coefficients(this.beta.map(() => 1));
    return this.beta.map((value, j) => (this.held[j] ? 0 : value / lambda[j]));
  }

  private drawScales(): void {
    const { problem, theta, beta, random, held } = this;
    for (const { penalty, coefficients, first, spreads } of problem.scales) {
      const scale = VAGUE * spreads[0] ** 2;
      if (penalty.kind !== "precision") {
        const squares = coefficients.reduce((total, j) => total + beta[j] ** 2, 0);
        theta[first] = Math.sqrt(
          (scale + squares / 2) / random.gamma(VAGUE + coefficients.length / 2),
        );
        continue;
      }
      // Penalties that overlap have no conjugate law.
      const u = this.standardised(new Penalisation(problem, theta, { held }));
      const logDensity = (logTau: number): number => {
        const moved = new Penalisation(problem, theta.with(first, Math.exp(logTau)), { held });
        const logPrior = -2 * VAGUE * logTau - scale * Math.exp(-2 * logTau);
        return logPrior + moved.logKernel(u) + moved.logDeterminant() / 2;
      };
      theta[first] = Math.exp(sliceStep(random, logDensity, Math.log(theta[first])));
    }
  }
}
