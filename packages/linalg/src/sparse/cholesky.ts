import { type CholeskyFactor, checkLength } from "../factor.js";
import { freshScratch, type Scratch } from "../kernels/runtime.js";
import { type Analysis, analyse } from "./analysis.js";
import type { SymmetricPattern } from "./symmetric.js";

/**
 * Supernodal Cholesky of sparse symmetric matrices that share one pattern. The pattern is ordered
 * and analysed once; `factor` may then be called any number of times.
 */
export class SparseCholesky implements CholeskyFactor {
  readonly size: number;
  /** Multiply-adds in one factorisation, and stored entries of the factor. */
  readonly cost: { readonly multiplyAdds: number; readonly entries: number };
  private readonly analysis: Analysis;
  private readonly nodes: number;
  private readonly values: Float64Array;
  private readonly work: Float64Array;
  private readonly tallest: number;
  private readonly largestPanel: number;
  private factored = false;

  /** Given another factor, shares its analysis. */
  constructor(source: SymmetricPattern | SparseCholesky) {
    this.size = source.size;
    this.analysis = source instanceof SparseCholesky ? source.analysis : analyse(source);
    const { firstColumn, rowStart, valueStart } = this.analysis;
    this.nodes = firstColumn.length - 1;
    this.values = new Float64Array(valueStart[this.nodes]);
    this.work = new Float64Array(this.size);
    this.tallest = 0;
    this.largestPanel = 0;
    let multiplyAdds = 0;
    for (let node = 0; node < this.nodes; node++) {
      const height = rowStart[node + 1] - rowStart[node];
      const width = firstColumn[node + 1] - firstColumn[node];
      this.tallest = Math.max(this.tallest, height);
      this.largestPanel = Math.max(this.largestPanel, height * width);
      multiplyAdds += (height ** 3 - (height - width) ** 3) / 6;
    }
    this.cost = { multiplyAdds, entries: this.values.length };
  }

  /** Factors the matrix with these values. False if it is not positive definite. */
  factor(values: Float64Array): boolean {
    const { entryPosition } = this.analysis;
    checkLength(values, entryPosition.length);
    const scratch = this.loadStructure();
    const integers = scratch.reserve((3 * this.nodes + this.size) / 2);
    const batch = scratch.reserve(this.tallest * scratch.kernels.BATCH_COLUMNS.value);
    const work = scratch.reserve(this.largestPanel);
    const start = scratch.zeros(this.values.length);
    const panels = scratch.view(start, this.values.length);
    for (let p = 0; p < values.length; p++) panels[entryPosition[p]] = values[p];
    this.factored = scratch.kernels.factorSupernodes(this.nodes, start, integers, batch, work) < 0;
    this.values.set(panels);
    return this.factored;
  }

  /** The entries of A⁻¹ on the pattern of A: all that traces and marginal variances need. */
  selectedInverse(
    out: Float64Array = new Float64Array(this.analysis.entryPosition.length),
  ): Float64Array {
    this.checkFactored();
    const { entryPosition } = this.analysis;
    checkLength(out, entryPosition.length);
    const scratch = this.loadStructure();
    const position = scratch.reserve(this.tallest / 2);
    const work = scratch.reserve(this.tallest ** 2);
    const start = scratch.put(this.values);
    scratch.kernels.invertSupernodes(this.nodes, start, position, work);
    const panels = scratch.view(start, this.values.length);
    for (let p = 0; p < out.length; p++) out[p] = panels[entryPosition[p]];
    return out;
  }

  logDeterminant(): number {
    this.checkFactored();
    let sum = 0;
    for (let j = 0; j < this.size; j++) sum += Math.log(this.diagonal(j));
    return 2 * sum;
  }

  solve(b: Float64Array, out?: Float64Array): Float64Array {
    const half = this.solveForward(b, out);
    return this.solveBackward(half, half);
  }

  solveForward(b: Float64Array, out: Float64Array = new Float64Array(this.size)): Float64Array {
    const { firstColumn, rowStart, valueStart, rowIndex } = this.analysis;
    const { values } = this;
    const x = this.permuted(b);
    for (let node = 0; node < this.nodes; node++) {
      const end = rowStart[node + 1];
      let top = rowStart[node];
      let shift = valueStart[node] - top;
      for (let j = firstColumn[node]; j < firstColumn[node + 1]; j++, top++) {
        const value = x[j] / values[shift + top];
        x[j] = value;
        for (let p = top + 1; p < end; p++) x[rowIndex[p]] -= values[shift + p] * value;
        shift += end - rowStart[node];
      }
    }
    out.set(x);
    return out;
  }

  solveBackward(z: Float64Array, out: Float64Array = new Float64Array(this.size)): Float64Array {
    this.checkFactored();
    checkLength(z, this.size);
    const { order } = this.analysis;
    const x = this.work;
    for (let j = this.size - 1; j >= 0; j--) {
      x[j] = (z[j] - this.dotBelow(j, x)) / this.diagonal(j);
    }
    for (let k = 0; k < this.size; k++) out[order[k]] = x[k];
    return out;
  }

  whiten(x: Float64Array, out: Float64Array = new Float64Array(this.size)): Float64Array {
    const permuted = this.permuted(x);
    for (let j = 0; j < this.size; j++) {
      out[j] = this.diagonal(j) * permuted[j] + this.dotBelow(j, permuted);
    }
    return out;
  }

  private diagonal(j: number): number {
    const { firstColumn, rowStart, valueStart, owner } = this.analysis;
    const node = owner[j];
    const height = rowStart[node + 1] - rowStart[node];
    return this.values[valueStart[node] + (j - firstColumn[node]) * (height + 1)];
  }

  /** Σ L[i, j] x[i] over the rows i below the diagonal. */
  private dotBelow(j: number, x: Float64Array): number {
    const { firstColumn, rowStart, valueStart, rowIndex, owner } = this.analysis;
    const { values } = this;
    const node = owner[j];
    const column = j - firstColumn[node];
    const end = rowStart[node + 1];
    const shift = valueStart[node] + column * (end - rowStart[node]) - rowStart[node];
    let sum = 0;
    for (let p = rowStart[node] + column + 1; p < end; p++)
      sum += values[shift + p] * x[rowIndex[p]];
    return sum;
  }

  private permuted(x: Float64Array): Float64Array {
    this.checkFactored();
    checkLength(x, this.size);
    const { order } = this.analysis;
    for (let k = 0; k < this.size; k++) this.work[k] = x[order[k]];
    return this.work;
  }

  private loadStructure(): Scratch {
    const { firstColumn, rowStart, rowIndex, valueStart, owner } = this.analysis;
    const scratch = freshScratch();
    scratch.kernels.useSupernodes(
      scratch.putIntegers(firstColumn),
      scratch.putIntegers(rowStart),
      scratch.putIntegers(rowIndex),
      scratch.putIntegers(valueStart),
      scratch.putIntegers(owner),
    );
    return scratch;
  }

  private checkFactored(): void {
    if (!this.factored)
      throw new Error("There is no factor: call factor() and check that it returns true.");
  }
}
