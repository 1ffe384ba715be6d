// Normal and binomial rows as weighted cell means: all that the vb and moments engines read of the data.
import { type Family, rowArrays } from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import { logChoose, sum } from "@partialpool/numerics";
import { sumBy } from "@partialpool/tables";
import { CrossProducts } from "../../algebra/cross-products.js";
import type { Pattern } from "../../algebra/pattern.js";
import { Predictors } from "../../algebra/predictors.js";
import type { Model } from "../../model/model.js";
import { distinctRows, takeRows } from "../../model/rows.js";
import { constantCoefficient } from "../../model/unpooled.js";

/** For fully observed normal errors of constant size, up to precision weights: the coefficient log σ. */
export function noiseCoefficient(model: Model, family: Family): number | undefined {
  const { censoring, truncation } = model.observations;
  return family.normalErrors && !censoring && !truncation
    ? constantCoefficient(model, 1)
    : undefined;
}

export function samplingWarnings({ outcome }: Model): string[] {
  return outcome.weights?.kind === "sampling"
    ? [
        "Sampling weights were scaled to mean 1 and multiply each row's log-likelihood. The intervals of this pseudo-posterior ignore the variance that unequal weights add; prefer to model the variables behind them.",
      ]
    : [];
}

export class Cells {
  readonly pattern: Pattern;
  /** Each cell's number of tries or, for normal errors, its precision when σ is 1. */
  readonly weights: Float64Array;
  /** Each cell's weighted mean outcome. */
  readonly means: Float64Array;
  readonly offset: Float64Array;
  /** The weighted squares of the rows about their cells' means. */
  readonly withinSquares: number;
  /** The number of rows, by frequency. */
  readonly observations: number;
  /** The part of the log-likelihood that no parameter touches, other than log 2π. */
  readonly logConstant: number;
  private readonly crossProducts: CrossProducts;
  private readonly predictors: Predictors;
  private readonly parameters: number;
  private readonly size: number;

  constructor(model: Model, family: Family) {
    const { response, multipliers } = model.observations;
    const [y] = response.columns;
    const times = multipliers ?? new Float64Array(y.length).fill(1);
    const trials = family.trials?.(response);
    const logSigma = model.rows.offsets[1];
    const unit = times.map((count, i) => count * Math.exp(-2 * (logSigma?.[i] ?? 0)));
    const cells = distinctRows(model.rows);
    const rows = takeRows(model.rows, cells.firstRow);

    this.weights = sumBy(cells, trials ? unit.map((count, i) => count * trials[i]) : unit);
    this.means = sumBy(
      cells,
      y.map((value, i) => unit[i] * value),
    ).map((total, cell) => (this.weights[cell] > 0 ? total / this.weights[cell] : 0));
    this.withinSquares = sum(
      y.map((value, i) => unit[i] * (value - this.means[cells.codes[i]]) ** 2),
    );
    this.observations = sum(times);
    this.logConstant = sum(
      times.map(
        (count, i) => count * (trials ? logChoose(trials[i], y[i]) : -(logSigma?.[i] ?? 0)),
      ),
    );
    this.offset = rows.offsets[0] ?? new Float64Array(rows.count);
    this.parameters = rows.offsets.length;
    this.size = model.size;
    this.crossProducts = new CrossProducts(model, rows);
    this.pattern = this.crossProducts.pattern;
    this.predictors = new Predictors(rows);
  }

  /** offset + Z β. The result is overwritten by the next call. */
  predictor(beta: Float64Array): Float64Array {
    return this.predictors.at(beta)[0];
  }

  /** Zᵀ x */
  transposed(x: Float64Array): Float64Array {
    const arrays = [x, ...rowArrays(this.parameters - 1, x.length)];
    return this.predictors.transposed(arrays, new Float64Array(this.size));
  }

  /** Zᵀ diag(`weights`) Z, on the pattern. */
  information(weights: Float64Array): Float64Array {
    const others = rowArrays(pairIndex(this.parameters, 0) - 1, weights.length);
    return this.crossProducts.information([weights.map((weight) => -weight), ...others]);
  }

  /** The variance of each cell's predictor, from the coefficients' covariance on the pattern. */
  variances(covariance: Float64Array): Float64Array {
    return this.crossProducts.leverages(covariance)[0].map((half) => 2 * half);
  }
}
