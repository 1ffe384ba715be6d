// One sweep of Browne et al. (2009, appendix A).
import { addScaled, cholesky, matrix } from "@partialpool/linalg";
import type { Scale } from "@partialpool/regression/internal";
import { accepts, type CovariancePrior } from "../sampling/priors.js";
import type { Sweeper } from "../sampling/run.js";
import { Walks } from "../sampling/tuning.js";
import { EffectBatch, type Expansion } from "./batch.js";
import type { Grouping, Plan } from "./plan.js";
import { FIRST_STEP, type Position } from "./position.js";

export interface Target {
  readonly plan: Plan;
  /** Of the normal prior on each unpooled coefficient: zero if it is flat. */
  readonly coefficientPrecision: number;
  readonly priors: ReadonlyMap<Scale, CovariancePrior>;
  /** For the scales of single effects. */
  readonly expansion?: Expansion;
}

/** The first proposals come from the curvature, so these batches are enough. */
const BATCHES = 5;

export class SingleSiteChain implements Sweeper {
  private readonly walks: Walks;
  private readonly batches: ReadonlyMap<Grouping, readonly EffectBatch[]>;

  constructor(
    private readonly position: Position,
    private readonly target: Target,
  ) {
    const { plan, priors, expansion, coefficientPrecision } = target;
    const scales = plan.directions.map(({ predictor, column }) => {
      const information = position.informationAlong(predictor, column) + coefficientPrecision;
      return FIRST_STEP / Math.sqrt(information);
    });
    this.walks = new Walks(Float64Array.from(scales));
    const batchesOf = (grouping: Grouping): EffectBatch[] =>
      grouping.scales.map((scale) => {
        const prior = priors.get(scale) as CovariancePrior;
        const own = scale.size === 1 ? expansion : undefined;
        return new EffectBatch(position, grouping, scale, prior, own);
      });
    this.batches = new Map(plan.groupings.map((grouping) => [grouping, batchesOf(grouping)]));
  }

  sweep(): void {
    const { position, batches } = this;
    this.walkCoefficients();
    if (batches.size > 0) position.densities(position.eta, position.logDensities);
    for (const own of batches.values()) for (const batch of own) batch.walkEffects();
    for (const [grouping, own] of batches) {
      if (grouping.centred.length > 0) this.drawCentred(grouping, own);
      for (const batch of own) batch.updateCovariance();
    }
  }

  adapt(batch: number): boolean {
    const ofEffects = [...this.batches.values()].flat().flatMap(({ walks }) => walks);
    for (const walks of [this.walks, ...ofEffects]) walks.adapt();
    return batch >= BATCHES;
  }

  state(): Float64Array {
    const { beta, theta } = this.position;
    const state = new Float64Array(beta.length + theta.length);
    state.set(beta);
    state.set(theta, beta.length);
    return state;
  }

  private walkCoefficients(): void {
    const { position, walks } = this;
    const { plan, coefficientPrecision } = this.target;
    const { likelihood, beta, eta, random } = position;
    let current = likelihood.total(eta);
    plan.directions.forEach(({ predictor, coefficients, weights, column }, k) => {
      const step = walks.scales[k] * random.normal();
      const proposed = likelihood.total(position.shifted(predictor, step, column));
      let squares = 0;
      for (let c = 0; c < weights.length; c++)
        squares += step * weights[c] * (2 * beta[coefficients[c]] + step * weights[c]);
      if (!accepts(proposed - current - 0.5 * coefficientPrecision * squares, random)) return;
      walks.accepted[k]++;
      current = proposed;
      eta[predictor].set(position.proposed);
      for (let c = 0; c < weights.length; c++) beta[coefficients[c]] += step * weights[c];
    });
  }

  /**
   * With each group's total effect held, the centred coefficients leave the likelihood and are those
   * of a normal regression over the groups. The effects take up their change, so no predictor moves.
   */
  private drawCentred({ block, centred }: Grouping, batches: readonly EffectBatch[]): void {
    const { beta, random } = this.position;
    const { coefficientPrecision } = this.target;
    const count = centred.length;
    const information = matrix(count, count);
    const score = Float64Array.from(centred, ({ coefficient }, c) => {
      information.data[c * (count + 1)] = coefficientPrecision;
      return -coefficientPrecision * beta[coefficient];
    });
    for (const { scale, precision } of batches) {
      const { size, coefficients, penalty } = scale;
      const effectOf = centred.map((c) =>
        penalty.effects.findIndex((e) => e.position === c.position),
      );
      effectOf.forEach((a, c) => {
        for (let k = 0; a >= 0 && k < penalty.tiles.length; k++) {
          const tile = penalty.tiles[k];
          const multiple = centred[c].multiples[tile];
          for (let b = 0; b < size; b++)
            score[c] += multiple * precision.data[a + b * size] * beta[coefficients[k * size + b]];
          for (let d = 0; d <= c; d++) {
            if (effectOf[d] < 0) continue;
            information.data[c + d * count] +=
              multiple * precision.data[a + effectOf[d] * size] * centred[d].multiples[tile];
          }
        }
      });
    }
    const factor = cholesky(information);
    if (!factor) throw new RangeError("The centred columns are collinear over the groups.");
    const noise = random.normals(new Float64Array(count));
    const change = factor.solveBackward(addScaled(noise, 1, factor.solveForward(score)));
    centred.forEach(({ coefficient, position, multiples }, c) => {
      beta[coefficient] += change[c];
      for (let tile = 0; tile < multiples.length; tile++)
        beta[block.first + tile * block.term.tileSize + position] -= multiples[tile] * change[c];
    });
  }
}
