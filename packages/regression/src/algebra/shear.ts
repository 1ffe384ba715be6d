// A column that earlier ones nearly determine, such as a year beside the intercept, costs the
// information matrix twice the digits that it costs the design. So the engines that optimise take
// from each such column its projection on the earlier ones, fit that model, and carry the results
// back. With Z = Z′ U for a unit upper-triangular U in each tile, the coefficients are β = U⁻¹ β′.
// The determinant of U is 1, so no criterion changes.
import { isGroupTerm, isLinearTerm, type Term } from "@partialpool/formula";
import { cholesky, crossProduct, type Matrix, matrix, qr, transpose } from "@partialpool/linalg";
import type { Block, Model } from "../model/model.js";
import type { Loading } from "../model/rows.js";
import { factorIndex, type Scale } from "../model/scales.js";
import type { Entries } from "../posterior/normal.js";
import type { Pattern } from "./pattern.js";

/** Unpooled columns stay as they are, zeros and all, if each has this share of its length to itself. */
const WELL_APART = 0.05;

interface Orthogonalised {
  /** U */
  readonly upper: Matrix;
  /** The root mean square of each new column. */
  readonly spreads: readonly number[];
}

/** Effects may be mixed only if their covariance is unrestricted. */
function isCorrelated(term: Term): boolean {
  return isGroupTerm(term) && term.penalties[0].effects.length === term.tileSize;
}

function orthogonalise(term: Term, { width, start, values }: Loading): Orthogonalised | undefined {
  if (width === 1 || !(isLinearTerm(term) || isCorrelated(term))) return undefined;
  const columns = transpose(matrix(width, start.length, values));
  const diagonal = ({ data }: Matrix, j: number): number => data[j * (width + 1)];
  const gram = crossProduct(columns);
  const root = cholesky(gram)?.lower;
  const apart =
    root &&
    Array.from({ length: width }).every(
      (_, j) => diagonal(root, j) > WELL_APART * Math.sqrt(diagonal(gram, j)),
    );
  if (apart && isLinearTerm(term)) return undefined;
  const { rank, upper } = apart
    ? { rank: width, upper: transpose(root) }
    : qr(columns, { tolerance: 1e-12 });
  if (rank < width) return undefined;
  return {
    upper: { ...upper, data: upper.data.map((value, k) => value / diagonal(upper, k % width)) },
    spreads: Array.from(
      { length: width },
      (_, j) => Math.abs(diagonal(upper, j)) / Math.sqrt(start.length),
    ),
  };
}

/** Each run of `values` is a row of Z, and becomes the row of Z′. */
function shearRows(values: Float64Array, { rows: width, data }: Matrix): Float64Array {
  const result = values.slice();
  for (let row = 0; row < result.length; row += width) {
    for (let j = 1; j < width; j++)
      for (let i = 0; i < j; i++) result[row + j] -= data[i + j * width] * result[row + i];
  }
  return result;
}

/** The term with the sizes of its new columns, from which the engines take their starting values. */
function shearTerm(term: Term, { upper, spreads }: Orthogonalised): Term {
  if (isGroupTerm(term)) {
    const penalties = term.penalties.map((penalty) => ({
      ...penalty,
      effects: penalty.effects.map((effect, j) => ({ ...effect, spread: spreads[j] })),
    }));
    return { ...term, penalties };
  }
  if (!isLinearTerm(term)) return term;
  const means = shearRows(
    Float64Array.from(term.moments, ({ mean }) => mean),
    upper,
  );
  const moments = spreads.map((spread, j) => ({ mean: means[j], spread }));
  return Object.assign({}, term, { moments });
}

/** Rotates the columns of a square matrix, given by rows, until it is lower triangular. Its product with its transpose stays. */
function triangulate(rows: number[][]): void {
  for (let a = 0; a < rows.length; a++) {
    for (let b = a + 1; b < rows.length; b++) {
      if (rows[a][b] === 0) continue;
      const length = Math.hypot(rows[a][a], rows[a][b]);
      const [cosine, sine] = [rows[a][a] / length, rows[a][b] / length];
      for (const row of rows.slice(a))
        [row[a], row[b]] = [cosine * row[a] + sine * row[b], cosine * row[b] - sine * row[a]];
    }
  }
}

/** Visits U[i, j] above the diagonal, in the order of back substitution. */
function forEachAbove(
  { rows: width, data }: Matrix,
  visit: (i: number, j: number, value: number) => void,
): void {
  for (let j = width - 1; j > 0; j--) for (let i = 0; i < j; i++) visit(i, j, data[i + j * width]);
}

/** The way back from the coefficients and scales of a sheared model to those of the user's. */
export class Shear {
  /** `uppers` has U for each block that was changed. */
  constructor(private readonly uppers: ReadonlyMap<Block, Matrix> = new Map()) {}

  /** Also takes a whole state, whose θ it leaves alone. */
  coefficients(sheared: Float64Array): Float64Array {
    const beta = sheared.slice();
    this.forEachStep((i, j, value) => {
      beta[i] -= value * beta[j];
    });
    return beta;
  }

  theta(scales: readonly Scale[], sheared: Float64Array): Float64Array {
    const theta = sheared.slice();
    for (const scale of scales) {
      const upper = this.uppers.get(scale.block);
      if (!upper) continue;
      const rows = scale.names.map((_, a) =>
        scale.names.map((_, b) => (b <= a ? theta[factorIndex(scale, a, b)] : 0)),
      );
      forEachAbove(upper, (i, j, value) => {
        rows[i] = rows[i].map((entry, b) => entry - value * rows[j][b]);
      });
      triangulate(rows);
      for (const [a, row] of rows.entries())
        theta.set(row.slice(0, a + 1), factorIndex(scale, a, 0));
    }
    return theta;
  }

  /** U⁻¹ V U⁻ᵀ */
  covariance(pattern: Pattern, values: Float64Array): Float64Array {
    return this.onBothSides(pattern, values, false);
  }

  /** Uᵀ A U */
  information(pattern: Pattern, values: Float64Array): Float64Array {
    return this.onBothSides(pattern, values, true);
  }

  /** U⁻¹ Λ. Entries at one place add up. */
  root(lambda: Entries): Entries {
    const [rows, columns, values] = [[...lambda.rows], [...lambda.columns], [...lambda.values]];
    for (const [{ first, term }, upper] of this.uppers) {
      const width = term.tileSize;
      const inverseColumns = Array.from({ length: width }, (_, k) => {
        const column = new Float64Array(width).with(k, 1);
        forEachAbove(upper, (i, j, value) => {
          column[i] -= value * column[j];
        });
        return column;
      });
      lambda.rows.forEach((row, entry) => {
        if (row < first || row >= first + term.coefficients.length) return;
        const k = (row - first) % width;
        for (let i = 0; i < k; i++) {
          rows.push(row - k + i);
          columns.push(lambda.columns[entry]);
          values.push(inverseColumns[k][i] * lambda.values[entry]);
        }
      });
    }
    return {
      rows: new Int32Array(rows),
      columns: new Int32Array(columns),
      values: new Float64Array(values),
    };
  }

  private onBothSides(pattern: Pattern, values: Float64Array, forwards: boolean): Float64Array {
    if (this.uppers.size === 0) return values;
    const { columnStart } = pattern;
    const mixColumns = (result: Float64Array): Float64Array => {
      this.forEachStep((i, j, value) => {
        const from = columnStart[forwards ? i : j];
        const to = columnStart[forwards ? j : i];
        for (let p = columnStart[j + 1] - columnStart[j] - 1; p >= 0; p--)
          result[to + p] += (forwards ? value : -value) * result[from + p];
      });
      return result;
    };
    return mixColumns(pattern.transpose(mixColumns(values.slice())));
  }

  private forEachStep(visit: (i: number, j: number, value: number) => void): void {
    for (const [{ first, term }, upper] of this.uppers) {
      forEachAbove(upper, (i, j, value) => {
        for (let tile = first; tile < first + term.coefficients.length; tile += term.tileSize)
          visit(tile + i, tile + j, value);
      });
    }
  }
}

/** The same model in well-conditioned columns, and the way back. */
export function sheared(model: Model): { model: Model; shear: Shear } {
  const uppers = new Map<Block, Matrix>();
  const loadings = [...model.rows.loadings];
  const blocks = model.blocks.map((block, k) => {
    const found = orthogonalise(block.term, loadings[k]);
    if (!found) return block;
    loadings[k] = { ...loadings[k], values: shearRows(loadings[k].values, found.upper) };
    const changed = { ...block, term: shearTerm(block.term, found) };
    uppers.set(changed, found.upper);
    return changed;
  });
  return {
    model: { ...model, blocks, rows: { ...model.rows, loadings } },
    shear: new Shear(uppers),
  };
}
