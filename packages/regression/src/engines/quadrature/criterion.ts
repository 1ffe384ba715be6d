// Minus the quadrature's log-likelihood, and its exact gradient.
//
// With the nodes held, the gradient is a posterior mean of the rows' slopes. Adaptive nodes also
// move with the mode and the curvature. That part vanishes as the rule becomes exact, but with few
// points it decides where the maximum lies, so it is carried back through both.
import { type RowArrays, type RowLikelihood, rowArrays } from "@partialpool/distributions";
import { pairIndex, thirdDerivatives } from "@partialpool/distributions/internal";
import { addScaled } from "@partialpool/linalg";
import { Predictors } from "../../algebra/predictors.js";
import { likelihoodOf } from "../../model/likelihood.js";
import type { Model } from "../../model/model.js";
import type { TermLevel } from "../../model/nesting.js";
import { rowDensities } from "../../model/row-densities.js";
import type { Surface } from "../laplace/surface.js";
import {
  type Dimension,
  dimensionsOf,
  forEachProduct,
  perPair,
  perUnit,
  setLoadings,
} from "./dimensions.js";
import { AdaptedNodes, type Nodes, plainNodes } from "./placement.js";
import { NestedSum } from "./sum.js";

/** The gradient of the log-likelihood in each row's predictors, and in its loadings. */
interface RowGradient {
  readonly predictors: readonly Float64Array[];
  readonly loadings: readonly Float64Array[];
}

/** The nodes, and the predictors and the rows' derivatives at their centre. */
interface Adaptation {
  readonly nodes: AdaptedNodes;
  readonly eta: RowArrays;
  readonly first: RowArrays;
  readonly second: RowArrays;
}

export class QuadratureCriterion {
  private readonly dimensions: readonly Dimension[];
  private readonly sum: NestedSum;
  private readonly predictors: Predictors;
  private readonly likelihood: RowLikelihood;

  /** `surface` gives the optimiser's coordinates and the effects' mode. `model` is its own, or that with rows pooled. */
  constructor(
    private readonly surface: Surface,
    model: Model,
    levels: readonly TermLevel[],
    points: number,
    private readonly adaptive: boolean,
  ) {
    const { family } = surface.problem;
    const densities = rowDensities(family, model.observations);
    this.dimensions = dimensionsOf(levels);
    this.sum = new NestedSum(this.dimensions, densities, model.starts.length, points, adaptive);
    this.predictors = new Predictors(model.rows);
    this.likelihood = likelihoodOf(family, model.observations);
  }

  valueAt(x: Float64Array, gradient?: Float64Array): number {
    const { surface, dimensions, predictors } = this;
    const { coordinates, held } = surface;
    const theta = coordinates.theta(x);
    setLoadings(dimensions, theta);
    const fixed = predictors.at(coordinates.outside(x).map((value, j) => value * held[j]));
    const adaptation = this.adaptive ? this.adapt(x, fixed) : undefined;
    if (this.adaptive && !adaptation) return Number.POSITIVE_INFINITY;
    const nodes = adaptation?.nodes ?? plainNodes(dimensions);
    const value = -this.sum.logIntegral(fixed, nodes);
    if (!gradient) return value;

    const rows = this.withNodesHeld(nodes);
    if (adaptation) this.addMovement(rows, adaptation);
    const inTheta = new Float64Array(theta.length);
    for (const [k, dimension] of dimensions.entries()) {
      forEachProduct(dimension, (i, index, covariate) => {
        inTheta[index] += rows.loadings[k][i] * covariate;
      });
    }
    const inBeta = predictors.transposed(rows.predictors, new Float64Array(held.length));
    coordinates.pullBack(x, { theta: inTheta, beta: inBeta }, gradient);
    for (let k = 0; k < gradient.length; k++) gradient[k] *= -1;
    return value;
  }

  private adapt(x: Float64Array, fixed: RowArrays): Adaptation | undefined {
    const { dimensions, likelihood } = this;
    const mode = this.surface.modeAt(x);
    if (!mode) return undefined;
    const eta = fixed.with(0, fixed[0].slice());
    const centre = dimensions.map(({ level: { block }, effect, units, unitOfRow, loading }) => {
      const u = new Float64Array(units);
      for (let j = 0; j < units; j++) u[j] = mode.u[block.first + j * block.term.tileSize + effect];
      for (let i = 0; i < loading.length; i++) eta[0][i] += loading[i] * u[unitOfRow[i]];
      return u;
    });
    const first = rowArrays(eta.length, likelihood.rows);
    const second = rowArrays(pairIndex(eta.length, 0), likelihood.rows);
    likelihood.derivatives(eta, first, second);
    const weights = addScaled(new Float64Array(likelihood.rows), -1, second[0]);
    return { nodes: new AdaptedNodes(dimensions, centre, weights), eta, first, second };
  }

  private withNodesHeld({ centre, spread }: Nodes): RowGradient {
    const { slopes } = this.sum;
    const { mean, timesNode } = slopes[0];
    const loadings = this.dimensions.map(({ unitOfRow }, k) => {
      const out = new Float64Array(mean.length);
      for (let i = 0; i < out.length; i++) out[i] = mean[i] * centre[k][unitOfRow[i]];
      for (let a = 0; a <= k; a++)
        for (let i = 0; i < out.length; i++) out[i] += timesNode[a][i] * spread[k][a][unitOfRow[i]];
      return out;
    });
    return { predictors: slopes.map((moments) => moments.mean.slice()), loadings };
  }

  /** The gradient in the nodes' centre and spread. */
  private inNodes({ spread }: Nodes): { centre: Float64Array[]; spread: Float64Array[][] } {
    const { dimensions } = this;
    const { slopes, effects } = this.sum;
    const result = { centre: perUnit(dimensions), spread: perPair(dimensions) };
    dimensions.forEach(({ units, unitOfRow, loading }, k) => {
      const gather = (out: Float64Array, ofRows: Float64Array, ofUnits: Float64Array): void => {
        addScaled(out, -1, ofUnits);
        for (let i = 0; i < loading.length; i++) out[unitOfRow[i]] += loading[i] * ofRows[i];
      };
      gather(result.centre[k], slopes[0].mean, effects[k].mean);
      for (let a = 0; a <= k; a++)
        gather(result.spread[k][a], slopes[0].timesNode[a], effects[k].timesNode[a]);
      for (let j = 0; j < units; j++) result.spread[k][k][j] += 1 / spread[k][k][j];
    });
    return result;
  }

  /** A row adds −ℓ″ a aᵀ to the curvature, for its loadings a; and the mode solves Σ ℓ′ a = u. */
  private addMovement(rows: RowGradient, { nodes, eta, first, second }: Adaptation): void {
    const { dimensions, likelihood } = this;
    const count = likelihood.rows;
    const innermost = (dimensions.at(-1) as Dimension).unitOfRow;
    const { centre: pull, spread } = this.inNodes(nodes);
    const inCurvature = nodes.pullBack(spread);
    const [inWeight, alongPull] = rowArrays(2, count);
    dimensions.forEach(({ loading: left }, a) => {
      dimensions.forEach(({ loading: right }, b) => {
        const entries = inCurvature[pairIndex(a, b)];
        for (let i = 0; i < count; i++) {
          const product = entries[innermost[i]] * right[i];
          inWeight[i] += left[i] * product;
          rows.loadings[a][i] -= 2 * second[0][i] * product;
        }
      });
    });

    const third = rowArrays(second.length, count);
    thirdDerivatives(likelihood, eta, 0, third, this.surface.problem.model.starts[0].spread);
    dimensions.forEach(({ unitOfRow, loading }, k) => {
      for (let i = 0; i < count; i++)
        pull[k][unitOfRow[i]] -= inWeight[i] * third[0][i] * loading[i];
    });
    nodes.solve(pull);
    dimensions.forEach(({ unitOfRow, loading }, k) => {
      for (let i = 0; i < count; i++) alongPull[i] += loading[i] * pull[k][unitOfRow[i]];
    });
    const inEta = eta.map((_, k) =>
      alongPull.map(
        (t, i) => t * second[pairIndex(0, k)][i] - inWeight[i] * third[pairIndex(0, k)][i],
      ),
    );
    for (const [k, slopes] of inEta.entries()) addScaled(rows.predictors[k], 1, slopes);
    dimensions.forEach(({ unitOfRow }, k) => {
      for (let i = 0; i < count; i++) {
        const j = unitOfRow[i];
        rows.loadings[k][i] += inEta[0][i] * nodes.centre[k][j] + first[0][i] * pull[k][j];
      }
    });
  }
}
