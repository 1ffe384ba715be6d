// One pass of coordinate ascent (Goplerud 2024, Algorithm A.1). The Pólya-Gamma tilts and the terms'
// precisions determine the coefficients' factor, so they alone are carried from sweep to sweep.
//
// All means come from one sparse system. With a flat prior that leaves each term's effects centred
// on its unpooled twin, which is the paper's mean expansion, at every sweep.
import { addScaled, dot, type Matrix, matrix, SparseCholesky } from "@partialpool/linalg";
import { type Anchor, addAlong, combine } from "../../algebra/penalisation.js";
import type { Cells } from "../conjugate/cells.js";
import { type Coefficients, type Expandable, Expansion } from "./expansion.js";
import type { Iterate } from "./squarem.js";
import {
  packPrecision,
  unpackPrecision,
  updatePrecision,
  type Variance,
  varianceBound,
} from "./variance.js";

export interface PooledTerm extends Variance {
  /** In runs of `size`. */
  readonly coefficients: Int32Array;
}

export interface VariationalModel {
  readonly cells: Cells;
  readonly terms: readonly PooledTerm[];
  readonly unpooled: readonly number[];
  readonly anchors: readonly Anchor[];
  /** For normal errors. The coefficient log σ takes no part in the normal factor. */
  readonly noise?: Variance & { readonly coefficient: number };
  /** Whether the unpooled coefficients and each term have a normal factor of their own. */
  readonly strong: boolean;
  readonly expand: boolean;
}

export interface NormalFactor extends Coefficients {
  /** Its precision, on the lower triangle of the pattern. */
  readonly precision: Float64Array;
  /** Zᵀ Ω Z plus the precision of the anchors, and Ω. */
  readonly information: Float64Array;
  readonly weights: Float64Array;
  readonly score: Float64Array;
}

/** E ω / n for ω ~ PG(n, c). */
const polyaGammaMean = (c: number): number =>
  Math.abs(c) < 1e-4 ? 0.25 - (c * c) / 48 : Math.tanh(c / 2) / (2 * c);

export class Sweeper {
  /** The terms, then any noise. */
  readonly variances: readonly Variance[];
  private readonly factor: SparseCholesky;
  private readonly expansion: Expansion;
  /** The indices of the terms whose variance is estimated. */
  private readonly free: readonly number[];
  /** For each term, where each of its runs' `size` × `size` blocks lies in the pattern. */
  private readonly blocks: readonly Int32Array[];
  /** The entries of the lower triangle that the strong factorisation drops. */
  private readonly dropped: Int32Array;
  /** Scales the tilts, so that together they weigh in an extrapolation like one variance. */
  private readonly tiltUnit: number;

  constructor(private readonly model: VariationalModel) {
    const { cells, terms, noise, unpooled } = model;
    const { pattern } = cells;
    this.variances = noise ? [...terms, noise] : terms;
    this.factor = new SparseCholesky(pattern.lower);
    this.free = [...terms.keys()].filter((t) => terms[t].prior);
    this.expansion = new Expansion(
      pattern,
      unpooled,
      this.free.map((t) => terms[t] as Expandable),
    );
    this.blocks = terms.map(({ coefficients, size }) =>
      Int32Array.from({ length: coefficients.length * size }, (_, e) => {
        const k = Math.floor(e / size);
        return pattern.position(coefficients[k - (k % size) + (e % size)], coefficients[k]);
      }),
    );
    const owner = new Int32Array(pattern.size).fill(-1);
    for (const [t, { coefficients }] of terms.entries()) for (const j of coefficients) owner[j] = t;
    const { lowerPosition, rowIndex, mirror } = pattern;
    const crosses = (p: number): boolean => owner[rowIndex[p]] !== owner[rowIndex[mirror[p]]];
    this.dropped = lowerPosition.map((_, q) => q).filter((q) => crosses(lowerPosition[q]));
    this.tiltUnit = cells.weights.length ** -0.5;
  }

  start(): Float64Array {
    return this.pack(
      this.variances.map(({ start }) => start),
      new Float64Array(this.model.noise ? 0 : this.model.cells.weights.length),
    );
  }

  unpack(x: Float64Array): { precisions: Matrix[]; tilts: Float64Array } {
    let next = 0;
    const precisions = this.variances.map(({ size }) => {
      const from = next;
      next += (size * (size + 1)) / 2;
      return unpackPrecision(size, x.subarray(from, next));
    });
    return { precisions, tilts: x.subarray(next).map((value) => value / this.tiltUnit) };
  }

  /** Each cell's E ω or, for normal errors, its expected precision. */
  weightsAt(precisions: readonly Matrix[], tilts: Float64Array): Float64Array {
    const noisePrecision = precisions[this.blocks.length]?.data[0];
    return this.model.cells.weights.map((n, i) => n * (noisePrecision ?? polyaGammaMean(tilts[i])));
  }

  /** The best normal factor, given all the others. */
  normalFactor(precisions: readonly Matrix[], weights: Float64Array): NormalFactor | undefined {
    const { cells, anchors, noise, strong } = this.model;
    const { pattern, means, offset } = cells;
    const pull = cells.transposed(
      weights.map((omega, i) =>
        noise
          ? omega * (means[i] - offset[i])
          : cells.weights[i] * (means[i] - 0.5) - omega * offset[i],
      ),
    );
    const information = cells.information(weights);
    for (const anchor of anchors) {
      addAlong(pull, anchor.mean / anchor.sd ** 2, anchor);
      this.forEachAnchorEntry(anchor, (p, value) => {
        information[p] += value;
      });
    }
    const whole = information.slice();
    this.blocks.forEach((positions, t) => {
      const { data } = precisions[t];
      for (let e = 0; e < positions.length; e++) whole[positions[e]] += data[e % data.length];
    });
    if (noise) whole[pattern.position(noise.coefficient, noise.coefficient)] = 1;
    const precision = pattern.toLower(whole);
    if (!this.factor.factor(precision)) return undefined;
    const mean = this.factor.solve(pull);
    if (strong) {
      for (const q of this.dropped) precision[q] = 0;
      if (!this.factor.factor(precision)) return undefined;
    }
    return {
      mean,
      logDeterminant: -this.factor.logDeterminant(),
      covariance: pattern.fromLower(this.factor.selectedInverse()),
      precision,
      information,
      weights,
      score: addScaled(pull, -1, pattern.multiply(information, mean)),
    };
  }

  sweep(x: Float64Array): Iterate | undefined {
    const { terms, cells, noise } = this.model;
    const { precisions, tilts } = this.unpack(x);
    const normal = this.normalFactor(precisions, this.weightsAt(precisions, tilts));
    if (!normal) return undefined;
    const updateTerms = (q: Coefficients): number =>
      terms.reduce((total, term, t) => {
        const squares = this.squaresOf(t, q);
        precisions[t] = updatePrecision(term, squares, precisions[t]);
        return total + varianceBound(term, squares, precisions[t]);
      }, 0);

    let q: Coefficients = normal;
    let bound = updateTerms(q);
    if (!Number.isFinite(bound)) return undefined;
    const free = this.free.map((t) => precisions[t]);
    const moved =
      this.model.expand && this.expansion.apply(q, free, normal.information, normal.score);
    if (moved) {
      for (const [k, t] of this.free.entries()) precisions[t] = moved.precisions[k];
      q = moved.q;
      bound = updateTerms(q);
    }

    const [eta, variances] = [cells.predictor(q.mean), cells.variances(q.covariance)];
    const { weights, means } = cells;
    if (noise) {
      const residuals = eta.map((m, i) => (means[i] - m) ** 2 + variances[i]);
      const squares = matrix(1, 1, Float64Array.of(cells.withinSquares + dot(weights, residuals)));
      precisions[terms.length] = updatePrecision(noise, squares, precisions[terms.length]);
      bound += varianceBound(noise, squares, precisions[terms.length]);
    }
    for (let i = 0; i < tilts.length; i++) {
      const c = Math.sqrt(eta[i] * eta[i] + variances[i]);
      tilts[i] = c;
      bound += weights[i] * ((means[i] - 0.5) * eta[i] - c / 2 - Math.log1p(Math.exp(-c)));
    }
    bound += cells.logConstant + this.coefficientBound(q);
    return Number.isFinite(bound) ? { x: this.pack(precisions, tilts), bound } : undefined;
  }

  private pack(precisions: readonly Matrix[], tilts: Float64Array): Float64Array {
    const head = precisions.flatMap(packPrecision);
    const x = new Float64Array(head.length + tilts.length);
    x.set(head);
    addScaled(x.subarray(head.length), this.tiltUnit, tilts);
    return x;
  }

  /** The expected sum of the outer products of a term's runs. */
  private squaresOf(t: number, { mean, covariance }: Coefficients): Matrix {
    const { size } = this.model.terms[t];
    const { rowIndex, mirror } = this.model.cells.pattern;
    const squares = matrix(size, size);
    this.blocks[t].forEach((p, e) => {
      squares.data[e % (size * size)] +=
        mean[rowIndex[p]] * mean[rowIndex[mirror[p]]] + covariance[p];
    });
    return squares;
  }

  /** The normal factor's entropy, and the expected log density of the anchors. */
  private coefficientBound({ mean, covariance, logDeterminant }: Coefficients): number {
    const { anchors, noise } = this.model;
    const logTwoPi = Math.log(2 * Math.PI);
    let twice = (mean.length - (noise ? 1 : 0)) * (1 + logTwoPi) + logDeterminant;
    for (const anchor of anchors) {
      twice -=
        logTwoPi +
        2 * Math.log(anchor.sd) +
        ((combine(anchor, mean) - anchor.mean) / anchor.sd) ** 2;
      this.forEachAnchorEntry(anchor, (p, value) => {
        twice -= value * covariance[p];
      });
    }
    return twice / 2;
  }

  private forEachAnchorEntry(
    { coefficients, weights, sd }: Anchor,
    visit: (position: number, precision: number) => void,
  ): void {
    const { pattern } = this.model.cells;
    for (const [a, i] of coefficients.entries())
      for (const [b, j] of coefficients.entries())
        visit(pattern.position(i, j), (weights[a] * weights[b]) / (sd * sd));
  }
}
