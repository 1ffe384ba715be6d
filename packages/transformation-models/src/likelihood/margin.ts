// The likelihood of one response. A row has two arguments: h(y) and h′(y) if it is continuous and
// was seen, and otherwise h at the upper and lower ends of its interval.
import { logitLink, type ProbabilityLink, rowArrays } from "@partialpool/distributions";
import { addScaled, dot, type Matrix, matrix } from "@partialpool/linalg";
import { logSubtractExp } from "@partialpool/numerics";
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
import { edgeAt } from "../model/scale.js";
import { LINKS, type Margin } from "../model/specification.js";
import type { Columns, Surface } from "./likelihood.js";

/** log(F(upper) − F(lower)), from the tail in which it does not cancel. */
export function logInterval(link: ProbabilityLink, lower: number, upper: number): number {
  if (!(lower < upper)) return -Infinity;
  if (lower === -Infinity) return upper === Infinity ? 0 : link.logCdf(upper);
  if (upper === Infinity) return link.logSurvival(lower);
  const [more, less] =
    lower > 0
      ? [link.logSurvival(lower), link.logSurvival(upper)]
      : [link.logCdf(upper), link.logCdf(lower)];
  return more > less ? logSubtractExp(more, less) : -Infinity;
}

/** Within this distance of zero, products of logistic terms neither overflow nor vanish. */
const PLAIN_LOGISTIC = 100;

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
  private readonly link: ProbabilityLink;
  private readonly values: Float64Array;
  private readonly slopes: Float64Array[];

  constructor(
    private readonly rows: MarginRows,
    { link }: Margin,
    private readonly frequencies: Float64Array,
  ) {
    this.link = LINKS[link];
    [this.values, ...this.slopes] = rowArrays(3, frequencies.length);
  }

  /** Without the frequencies. The next call overwrites it. */
  pointwise(coefficients: Float64Array): Float64Array {
    const [first, second] = this.rows.at(coefficients);
    const {
      link,
      values,
      rows: { exact },
      slopes: [a, b],
    } = this;
    const logistic = link === logitLink;
    for (let i = 0; i < values.length; i++) {
      const u = first[i];
      const l = second[i];
      if (exact[i]) {
        values[i] = l > 0 ? link.logDensity(u) + Math.log(l) : -Infinity;
        a[i] = link.logDensitySlope(u);
        b[i] = 1 / l;
      } else if (logistic && l < u && u < PLAIN_LOGISTIC && l > -PLAIN_LOGISTIC) {
        const oddsU = Math.exp(-u);
        const oddsL = Math.exp(-l);
        const cdfU = 1 / (1 + oddsU);
        const cdfL = 1 / (1 + oddsL);
        const p = (oddsL - oddsU) * cdfU * cdfL;
        values[i] = Math.log(p);
        a[i] = (oddsU * cdfU * cdfU) / p;
        b[i] = (-oddsL * cdfL * cdfL) / p;
      } else if (logistic && l === -Infinity && Math.abs(u) < PLAIN_LOGISTIC) {
        const odds = Math.exp(-u);
        values[i] = -Math.log(1 + odds);
        a[i] = odds / (1 + odds);
        b[i] = 0;
      } else {
        values[i] = logInterval(link, l, u);
        a[i] = u === Infinity ? 0 : Math.exp(link.logDensity(u) - values[i]);
        b[i] = l === -Infinity ? 0 : -Math.exp(link.logDensity(l) - values[i]);
      }
    }
    return values;
  }

  evaluate(coefficients: Float64Array, gradient: Float64Array): number {
    const { frequencies, slopes } = this;
    const total = dot(this.pointwise(coefficients), frequencies);
    for (const slope of slopes) for (let i = 0; i < slope.length; i++) slope[i] *= frequencies[i];
    this.rows.transposed(slopes, gradient);
    return Number.isFinite(total) ? total : -Infinity;
  }

  information(coefficients: Float64Array): Matrix {
    this.pointwise(coefficients);
    const [first, second] = this.rows.at(coefficients);
    const {
      link,
      frequencies,
      rows: { exact },
      slopes: [a, b],
    } = this;
    const [aa, ab, bb] = rowArrays(3, a.length);
    const ofEnd = (slope: number, end: number): number =>
      slope === 0 ? 0 : slope * (link.logDensitySlope(end) - slope);
    for (let i = 0; i < frequencies.length; i++) {
      const frequency = frequencies[i];
      aa[i] = frequency * (exact[i] ? link.logDensityCurvature(first[i]) : ofEnd(a[i], first[i]));
      ab[i] = exact[i] ? 0 : -frequency * a[i] * b[i];
      bb[i] = frequency * (exact[i] ? -b[i] * b[i] : ofEnd(b[i], second[i]));
    }
    return this.rows.information([aa, ab, bb], coefficients.length);
  }
}
