// The effects that share one covariance: their walks, its Gibbs step, and parameter expansion.
import { cholesky, columnOf, type Matrix, matrix, multiply } from "@partialpool/linalg";
import { factorOf, forEachFactorEntry } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { accepts, type CovariancePrior, drawCovariance } from "../sampling/priors.js";
import { Walks } from "../sampling/tuning.js";
import type { Grouping } from "./plan.js";
import { FIRST_STEP, type Position } from "./position.js";

/** u = γ v with γ ~ N(0, `sd`²). If it is `identified`, v has variance 1; else the prior is on v's variance. */
export interface Expansion {
  readonly identified: boolean;
  readonly sd: number;
}

export class EffectBatch {
  /** The inverse of the covariance of u. */
  precision!: Matrix;
  readonly walks: Walks[] = [];
  /** γ and the standard deviation of v. Only their product is identified. */
  private multiplier = 1;
  private latentSd = 1;
  private readonly steps: Float64Array;
  private readonly gains: Float64Array;
  private readonly column: Float64Array;

  constructor(
    private readonly position: Position,
    private readonly grouping: Grouping,
    readonly scale: Grouping["scales"][number],
    private readonly prior: CovariancePrior,
    private readonly expansion?: Expansion,
  ) {
    const { block, tileOfRow, covariates } = grouping;
    const { tiles, effects } = scale.penalty;
    const factor = factorOf(scale, position.theta);
    this.setCovariance(multiply(factor, factor, { transposeB: true }));
    this.multiplier = factor.data[0];
    this.steps = new Float64Array(block.term.coefficients.length / block.term.tileSize);
    this.gains = this.steps.slice();
    this.column = new Float64Array(tileOfRow.length);
    const weights = position.information[block.predictor];
    effects.forEach((effect, a) => {
      const information = this.steps.slice().fill(this.precision.data[a * (scale.size + 1)]);
      for (const [i, z] of columnOf(covariates, effect.position).entries())
        information[tileOfRow[i]] += weights[i] * z * z;
      const sizeOf = (tile: number): number => information[tile] ** -0.5 / this.unit();
      this.walks.push(new Walks(Float64Array.from(tiles, (tile) => FIRST_STEP * sizeOf(tile))));
    });
    if (!expansion) return;
    const information = position.informationAlong(block.predictor, this.latentColumn());
    this.walks.push(new Walks(Float64Array.of(FIRST_STEP / Math.sqrt(1 + information))));
  }

  /** Groups are independent given the rest, so one pass over the rows decides for them all. */
  walkEffects(): void {
    const { position, steps, gains, column, precision } = this;
    const { beta, random, logDensities, proposed, proposedDensities } = position;
    const { block, tileOfRow, covariates } = this.grouping;
    const { size, coefficients, penalty } = this.scale;
    const eta = position.eta[block.predictor];
    for (let a = 0; a < size; a++) {
      const { scales, accepted } = this.walks[a];
      const [z, unit] = [columnOf(covariates, penalty.effects[a].position), this.unit()];
      for (let k = 0; k < scales.length; k++)
        steps[penalty.tiles[k]] = unit * scales[k] * random.normal();
      for (let i = 0; i < z.length; i++) column[i] = steps[tileOfRow[i]] * z[i];
      position.densities(position.shifted(block.predictor, 1, column), proposedDensities);
      gains.fill(0);
      for (let i = 0; i < z.length; i++)
        gains[tileOfRow[i]] += proposedDensities[i] - logDensities[i];
      for (let k = 0; k < scales.length; k++) {
        const tile = penalty.tiles[k];
        let pull = 0.5 * steps[tile] * precision.data[a + a * size];
        for (let b = 0; b < size; b++)
          pull += precision.data[a + b * size] * beta[coefficients[k * size + b]];
        if (accepts(gains[tile] - steps[tile] * pull, random)) accepted[k]++;
        else steps[tile] = 0;
        beta[coefficients[k * size + a]] += steps[tile];
      }
      for (let i = 0; i < z.length; i++) {
        if (steps[tileOfRow[i]] === 0) continue;
        eta[i] = proposed[i];
        logDensities[i] = proposedDensities[i];
      }
    }
  }

  /** Leaves the rows' log-likelihoods out of date. */
  updateCovariance(): void {
    const { position, expansion, prior } = this;
    const { size, coefficients, penalty } = this.scale;
    if (expansion) this.walkMultiplier(expansion.sd);
    const squares = matrix(size, size);
    const divisor = expansion ? this.multiplier ** 2 : 1;
    for (let k = 0; k < coefficients.length; k += size)
      for (let a = 0; a < size; a++)
        for (let b = 0; b < size; b++)
          squares.data[a + b * size] +=
            (position.beta[coefficients[k + a]] * position.beta[coefficients[k + b]]) / divisor;
    const drawn = expansion?.identified
      ? matrix(1, 1, Float64Array.of(1))
      : drawCovariance(prior, squares, penalty.tiles.length, position.random);
    this.latentSd = Math.sqrt(drawn.data[0]);
    this.setCovariance({ ...drawn, data: drawn.data.map((value) => value * divisor) });
  }

  /** Under expansion the proposals keep in step with the scale, so that they do not go stale. */
  private unit(): number {
    return this.expansion ? this.precision.data[0] ** -0.5 : 1;
  }

  /** Each row's z v: the column whose coefficient γ is. */
  private latentColumn(): Float64Array {
    const { steps, column, position } = this;
    const { tileOfRow, covariates } = this.grouping;
    const { coefficients, penalty } = this.scale;
    for (const [k, tile] of penalty.tiles.entries())
      steps[tile] = position.beta[coefficients[k]] / this.multiplier;
    const z = columnOf(covariates, penalty.effects[0].position);
    for (let i = 0; i < z.length; i++) column[i] = steps[tileOfRow[i]] * z[i];
    return column;
  }

  private walkMultiplier(sd: number): void {
    const { position, multiplier } = this;
    const { likelihood, beta, random } = position;
    const { predictor } = this.grouping.block;
    const { scales, accepted } = this.walks[1];
    const step = (scales[0] / this.latentSd) * random.normal();
    const gain =
      likelihood.total(position.shifted(predictor, step, this.latentColumn())) -
      likelihood.total(position.eta);
    if (!accepts(gain - (step * (multiplier + step / 2)) / sd ** 2, random)) return;
    accepted[0]++;
    position.eta[predictor].set(position.proposed);
    for (const j of this.scale.coefficients) beta[j] *= 1 + step / multiplier;
    this.multiplier += step;
  }

  private setCovariance(covariance: Matrix): void {
    const factor = cholesky(covariance);
    if (!factor) {
      throw new InputError(
        `The covariance of ${this.scale.names.join(", ")} has collapsed. Give its prior a larger scale.`,
      );
    }
    this.precision = factor.inverse();
    forEachFactorEntry(this.scale, (a, b, index) => {
      this.position.theta[index] = factor.lower.data[a + b * covariance.rows];
    });
  }
}
