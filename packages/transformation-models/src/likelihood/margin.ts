// The likelihood of one response, as a function of its coefficients.
import { type RowArrays, rowArrays } from "@partialpool/distributions";
import { EndsLikelihood, edgeAt } from "@partialpool/distributions/internal";
import { addScaled, dot, type Matrix, matrix } from "@partialpool/linalg";
import type { Surface } from "@partialpool/numerics";
import { type Loading, Predictors } from "@partialpool/regression/internal";
import type { Table } from "@partialpool/tables";
import {
  denseOf,
  evaluatePart,
  multipliersOf,
  NewLevels,
  responseLoading,
  withoutMap,
} from "../model/columns.js";
import type { Observed } from "../model/observed.js";
import { LINKS, type Margin } from "../model/specification.js";
import type { Columns } from "./likelihood.js";

/** The two arguments of every row, as linear functions of the coefficients. */
export class MarginRows {
  /** 1 where the second argument is h′(y). */
  readonly exact: Uint8Array;
  private readonly loadings: readonly Loading[];
  private readonly predictors: Predictors;
  /** For each argument, 1 in the rows that the shift enters, and in those that the zero part enters. */
  private readonly masks: readonly (readonly Float64Array[])[];
  private readonly weights: Float64Array[];
  private dense?: Columns[];
  private unmapped?: Loading[];

  constructor(
    private readonly margin: Margin,
    table: Table,
    { lower, upper }: Observed,
    unseen: NewLevels = new NewLevels(),
  ) {
    this.exact = new Uint8Array(table.rows).map((_, i) => Number(lower[i] === upper[i]));
    const multipliers = multipliersOf(margin, table);
    const [shift, zero] = [margin.shift, margin.zero].map((part, k) =>
      evaluatePart(part, table, 2 + k, unseen),
    );
    this.loadings = [
      responseLoading(margin, multipliers, upper, 0),
      responseLoading(
        margin,
        multipliers,
        lower,
        1,
        this.exact.includes(1) ? this.exact : undefined,
      ),
      ...shift.loadings,
      ...zero.loadings,
    ];
    const edges = [upper, lower].map((ends) => ends.map((end) => edgeAt(margin.scale, end)));
    const offsets = [...edges, shift.offset, zero.offset];
    this.predictors = new Predictors({ count: table.rows, loadings: this.loadings, offsets });
    const hasZero = margin.zero.size > 0 || zero.offset !== undefined;
    this.masks = [upper, lower].map((ends, k) => [
      ends.map((_, i) => Number(k === 0 || !this.exact[i])),
      ...(hasZero ? [ends.map((end) => Number(end === 0))] : []),
    ]);
    this.weights = rowArrays(2, table.rows);
  }

  /** The next call overwrites them. */
  at(coefficients: Float64Array): readonly Float64Array[] {
    const eta = this.predictors.at(coefficients);
    this.masks.forEach((masks, k) => {
      masks.forEach((mask, part) => {
        const [own, taken] = [eta[k], eta[2 + part]];
        for (let i = 0; i < own.length; i++) own[i] -= mask[i] * taken[i];
      });
    });
    return eta;
  }

  /** Writes the gradient in the coefficients, given those in the two arguments. */
  transposed([a, b]: readonly Float64Array[], out: Float64Array): void {
    this.masks[0].forEach((first, part) => {
      const [second, weights] = [this.masks[1][part], this.weights[part]];
      for (let i = 0; i < a.length; i++) weights[i] = -first[i] * a[i] - second[i] * b[i];
    });
    this.predictors.transposed([a, b, ...this.weights], out);
  }

  /** Minus the sum over the rows of Zᵀ C Z, where C has the second derivatives in the two arguments. */
  information([aa, ab, bb]: readonly Float64Array[], size: number): Matrix {
    const { data } = matrix(size, size);
    this.unmapped ??= this.loadings.map(withoutMap);
    const most = this.unmapped.reduce((total, { width }) => total + width, 0);
    const [places, [inFirst, inSecond]] = [new Int32Array(most), rowArrays(2, most)];
    for (let i = 0; i < aa.length; i++) {
      let count = 0;
      for (const { predictor, width, start, values, index } of this.unmapped) {
        const u = predictor < 2 ? 1 - predictor : -this.masks[0][predictor - 2][i];
        const l = predictor < 2 ? predictor : -this.masks[1][predictor - 2][i];
        for (let k = 0, p = index[i] * width; k < width; k++, p++) {
          if (values[p] === 0) continue;
          places[count] = start[index[i]] + k;
          inFirst[count] = u * values[p];
          inSecond[count++] = l * values[p];
        }
      }
      for (let b = 0; b < count; b++) {
        const u = aa[i] * inFirst[b] + ab[i] * inSecond[b];
        const l = ab[i] * inFirst[b] + bb[i] * inSecond[b];
        const column = places[b] * size;
        for (let a = 0; a < count; a++)
          data[column + places[a]] -= inFirst[a] * u + inSecond[a] * l;
      }
    }
    return matrix(size, size, data);
  }

  columns(): readonly Columns[] {
    const { first, size } = this.margin;
    const rows = this.exact.length;
    const of = (k: number): Matrix =>
      denseOf(
        this.loadings.filter(({ predictor }) => predictor === k),
        rows,
        first,
        size,
      );
    this.dense ??= this.masks.map((masks, k) => {
      const own = of(k);
      masks.forEach((mask, part) => {
        addScaled(
          own.data,
          -1,
          of(2 + part).data.map((value, p) => value * mask[p % rows]),
        );
      });
      return { ...own, first };
    });
    return this.dense;
  }
}

/** For a model whose only margin this is, or for a margin alone, with zeros for all other coefficients. */
export class MarginLikelihood implements Surface {
  private readonly ends: EndsLikelihood;

  constructor(
    private readonly rows: MarginRows,
    { link }: Margin,
    private readonly frequencies: Float64Array,
  ) {
    this.ends = new EndsLikelihood(LINKS[link], rows.exact);
  }

  /** Without the frequencies. The next call overwrites it. */
  pointwise(coefficients: Float64Array): Float64Array {
    return this.ends.pointwise(this.rows.at(coefficients));
  }

  private weigh(arrays: RowArrays): RowArrays {
    const { frequencies } = this;
    for (const own of arrays) for (let i = 0; i < own.length; i++) own[i] *= frequencies[i];
    return arrays;
  }

  evaluate(coefficients: Float64Array, gradient: Float64Array): number {
    const total = dot(this.pointwise(coefficients), this.frequencies);
    this.rows.transposed(this.weigh(this.ends.slopes), gradient);
    return Number.isFinite(total) ? total : -Infinity;
  }

  information(coefficients: Float64Array): Matrix {
    const curvatures = this.weigh(this.ends.curvatures(this.rows.at(coefficients)));
    return this.rows.information(curvatures, coefficients.length);
  }
}
