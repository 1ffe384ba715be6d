// One subject's part in multinomial estimating equations (Kurada 2011, chapter 3). A visit is coded
// as the indicators of all categories but the last.
import { categoryMeans, type OrdinalMargin } from "./margin.js";

/** The covariance of indicator a at place j and indicator b at a later place k. */
export type CrossCovariance = (j: number, a: number, k: number, b: number) => number;

/** The matrix [W | D | y − μ] of a subject, by rows, in a buffer that every subject uses in turn. */
export class SubjectEquations {
  /** The number of indicators. */
  size = 0;
  readonly means: Float64Array;
  /** √(μ (1 − μ)) */
  readonly spreads: Float64Array;
  private readonly cells: Float64Array;
  private readonly ofVisit: Float64Array;
  private width = 0;

  constructor(
    private readonly margin: OrdinalMargin,
    private readonly parameters: number,
    mostRows: number,
  ) {
    const most = mostRows * margin.cuts;
    this.ofVisit = new Float64Array(margin.cuts);
    this.means = new Float64Array(most);
    this.spreads = new Float64Array(most);
    this.cells = new Float64Array(most * (most + parameters + 1));
  }

  /** Writes the means, their derivatives D and any residuals. */
  load(theta: Float64Array, rows: readonly number[], codes?: Int32Array): void {
    const { margin, cells, ofVisit: means } = this;
    const { cuts } = margin;
    const size = rows.length * cuts;
    const width = size + this.parameters + 1;
    this.size = size;
    this.width = width;
    cells.fill(0, 0, size * width);
    for (let j = 0; j < rows.length; j++) {
      categoryMeans(margin, theta, rows[j], cuts, cells, j * cuts * width + size, width, means);
      for (let a = 0, i = j * cuts; a < cuts; a++, i++) {
        this.means[i] = means[a];
        this.spreads[i] = Math.sqrt(means[a] * (1 - means[a]));
        if (codes) cells[(i + 1) * width - 1] = Number(codes[rows[j]] === a) - means[a];
      }
    }
  }

  /** Entry (i, j) of W. Columns from `size` on are those of D, and then the residuals. */
  at(i: number, j: number): number {
    return this.cells[i * this.width + j];
  }

  /** Writes the upper triangle of W, which is multinomial within a visit. */
  weigh(cross: CrossCovariance): void {
    const { cells, means, size, width } = this;
    const { cuts } = this.margin;
    for (let i = 0; i < size; i++) {
      const j = Math.floor(i / cuts);
      for (let m = i, k = j; m < size; m++) {
        if (m === (k + 1) * cuts) k++;
        cells[i * width + m] =
          j === k
            ? means[i] * (Number(i === m) - means[m])
            : cross(j, i - j * cuts, k, m - k * cuts);
      }
    }
  }

  /** Multiplies the whole matrix by L⁻¹, where W = L Lᵀ. False if W is not positive definite. */
  whiten(): boolean {
    const { cells, size, width } = this;
    for (let i = 0; i < size; i++) {
      const row = i * width;
      if (!(cells[row + i] > 0)) return false;
      const root = Math.sqrt(cells[row + i]);
      for (let c = i; c < width; c++) cells[row + c] /= root;
      for (let m = i + 1; m < size; m++) {
        const factor = cells[row + m];
        for (let c = m; c < width; c++) cells[m * width + c] -= factor * cells[row + c];
      }
    }
    return true;
  }

  /** After `whiten`: entry (p, q) of D′W⁻¹D. With q past the parameters, entry p of D′W⁻¹(y − μ). */
  product(p: number, q: number): number {
    const { cells, size, width } = this;
    let total = 0;
    for (let at = size; at < size * width; at += width) total += cells[at + p] * cells[at + q];
    return total;
  }

  /** After `whiten`: adds D′W⁻¹D to a matrix. */
  addInformation(out: Float64Array, weight: number): void {
    const { parameters } = this;
    for (let p = 0; p < parameters; p++) {
      for (let q = 0; q <= p; q++) {
        out[p + q * parameters] += weight * this.product(p, q);
        out[q + p * parameters] = out[p + q * parameters];
      }
    }
  }

  /** After `whiten`: column p of W⁻¹D. */
  solved(p: number): number[] {
    const { size } = this;
    const column = Array.from({ length: size }, (_, i) => this.at(i, size + p));
    for (let i = size - 1; i >= 0; i--) {
      for (let m = i + 1; m < size; m++) column[i] -= this.at(i, m) * column[m];
      column[i] /= this.at(i, i);
    }
    return column;
  }
}
