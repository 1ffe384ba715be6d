import { addScaled, dot, type Matrix, matrix, multiplyVector, toDense } from "@partialpool/linalg";
import { pick } from "@partialpool/tables/internal";
import { type Anchor, combine } from "../../../algebra/penalisation.js";
import type { Unit } from "../../../model/hierarchy.js";
import type { Scale } from "../../../model/scales.js";
import { type CoefficientPrior, logPriorOf } from "../coefficient-priors.js";
import type { Setup } from "../setup.js";
import type { State } from "./state.js";

/** The prior of some coefficients of a term that has one tile. */
export class UnitPrior {
  private readonly coefficients: readonly number[];
  /** For each scale, its penalty on the coefficients at τ = 1: a diagonal, or a whole matrix. */
  private readonly penalties: readonly { scale: Scale; diagonal?: number[]; dense?: Matrix }[];
  private readonly priors: readonly CoefficientPrior[];
  /** Each with its weights on the coefficients. */
  private readonly anchors: readonly { anchor: Anchor; weights: Float64Array; used: number[] }[];

  constructor(
    setup: Setup,
    private readonly state: State,
    { block, coefficients }: Unit,
  ) {
    this.coefficients = coefficients;
    const touches = ({ coefficients: others }: { coefficients: readonly number[] }): boolean =>
      others.some((j) => coefficients.includes(j));
    this.penalties = setup
      .problem()
      .scales.filter((scale) => scale.block === setup.model.blocks[block])
      .map((scale) =>
        scale.penalty.kind === "precision"
          ? { scale, dense: toDense(scale.penalty.matrix) }
          : {
              scale,
              diagonal: [...coefficients.keys()].filter((k) =>
                scale.coefficients.includes(coefficients[k]),
              ),
            },
      );
    this.priors = setup.coefficientPriors.filter(({ subject }) => touches(subject));
    this.anchors = setup.anchors.filter(touches).map((anchor) => {
      const weights = Float64Array.from(
        coefficients,
        (j) => anchor.weights[anchor.coefficients.indexOf(j)] ?? 0,
      );
      return { anchor, weights, used: [...weights.keys()].filter((k) => weights[k] !== 0) };
    });
  }

  /** Whether there is one penalty, a ridge, and if it covers `all` coefficients. */
  isOneRidge(all = false): boolean {
    const [{ diagonal } = { diagonal: undefined }, second] = this.penalties;
    return (
      !second && diagonal !== undefined && diagonal.length >= (all ? this.coefficients.length : 1)
    );
  }

  /** τ of that ridge. */
  ridge(): number {
    return this.state.theta[this.penalties[0].scale.first];
  }

  /** The precision that the penalties give now. */
  penalty(): Matrix {
    const size = this.coefficients.length;
    return this.addPenalties(matrix(size, size));
  }

  /** Adds the normal part of the prior to a precision, and to the precision times the mean. */
  addTo(precision: Matrix, pull: Float64Array): void {
    const { beta } = this.state;
    const { rows, data } = this.addPenalties(precision);
    for (const { anchor, weights, used } of this.anchors) {
      const outside = combine(anchor, beta) - dot(weights, pick(beta, this.coefficients));
      for (const a of used) {
        const weight = weights[a] / anchor.sd ** 2;
        pull[a] += weight * (anchor.mean - outside);
        for (const b of used) data[a + b * rows] += weight * weights[b];
      }
    }
  }

  /** At the state's coefficients, up to a constant. */
  logDensity(): number {
    const { beta, theta } = this.state;
    const own = pick(beta, this.coefficients);
    return this.penalties.reduce(
      (total, { scale, diagonal = [], dense }) => {
        const squares = dense
          ? dot(own, multiplyVector(dense, own))
          : diagonal.reduce((all, k) => all + own[k] ** 2, 0);
        return total - squares / (2 * theta[scale.first] ** 2);
      },
      logPriorOf(this.priors, beta),
    );
  }

  private addPenalties(precision: Matrix): Matrix {
    for (const { scale, diagonal = [], dense } of this.penalties) {
      const weight = this.state.theta[scale.first] ** -2;
      if (dense) addScaled(precision.data, weight, dense.data);
      for (const k of diagonal) precision.data[k + k * precision.rows] += weight;
    }
    return precision;
  }
}
