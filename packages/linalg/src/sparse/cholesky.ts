import { type CholeskyFactor, checkLength } from "../factor.js";
import { freshScratch, type Lease, type Scratch } from "../kernels/runtime.js";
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
  /** The index arrays, in the order that the kernels expect. */
  private readonly indices: readonly Int32Array[];
  private readonly tallest: number;
  private readonly largestPanel: number;
  private factored = false;
  /** Where the kernels hold their copy of the values, followed by the indices. */
  private lease: Lease = { start: 0, generation: -1 };

  /** Given another factor, shares its analysis. */
  constructor(source: SymmetricPattern | SparseCholesky) {
    this.size = source.size;
    this.analysis = source instanceof SparseCholesky ? source.analysis : analyse(source);
    const { firstColumn, rowStart, valueStart, owner, order, rowIndex, entryPosition } =
      this.analysis;
    this.nodes = firstColumn.length - 1;
    this.values = new Float64Array(valueStart[this.nodes]);
    this.indices = [firstColumn, rowStart, valueStart, owner, order, rowIndex, entryPosition];
    this.tallest = 0;
    this.largestPanel = 0;
    let multiplyAdds = 0;
    for (let node = 0; node < this.nodes; node++) {
      const height = rowStart[node + 1] - rowStart[node];
      const width = firstColumn[node + 1] - firstColumn[node];
      this.tallest = Math.max(this.tallest, height);
      this.largestPanel = Math.max(this.largestPanel, height * width);
      const below = height - width;
      multiplyAdds += (width * (height * height + height * below + below * below)) / 6;
    }
    this.cost = { multiplyAdds, entries: this.values.length };
  }

  /** Factors the matrix with these values. False if it is not positive definite. */
  factor(values: Float64Array): boolean {
    checkLength(values, this.analysis.entryPosition.length);
    this.factored = false;
    const scratch = this.load();
    const { kernels } = scratch;
    const integers = scratch.reserve((3 * this.nodes + this.size) / 2);
    const batch = scratch.reserve(this.tallest * kernels.BATCH_COLUMNS.value);
    const work = scratch.reserve(this.largestPanel);
    kernels.loadEntries(this.nodes, values.length, scratch.put(values));
    this.factored = kernels.factorSupernodes(this.nodes, integers, batch, work) < 0;
    this.values.set(scratch.view(this.lease.start, this.values.length));
    return this.factored;
  }

  /** The entries of A⁻¹ on the pattern of A: all that traces and marginal variances need. */
  selectedInverse(
    out: Float64Array = new Float64Array(this.analysis.entryPosition.length),
  ): Float64Array {
    this.checkFactored();
    const { entryPosition } = this.analysis;
    checkLength(out, entryPosition.length);
    const scratch = this.load();
    const position = scratch.reserve(this.tallest / 2);
    const work = scratch.reserve(this.tallest ** 2);
    scratch.kernels.invertSupernodes(this.nodes, position, work);
    const panels = scratch.view(this.lease.start, this.values.length);
    for (let p = 0; p < out.length; p++) out[p] = panels[entryPosition[p]];
    if (scratch.holds(this.lease)) panels.set(this.values);
    return out;
  }

  logDeterminant(): number {
    this.checkFactored();
    let sum = 0;
    for (let j = 0; j < this.size; j++) sum += Math.log(this.diagonal(j));
    return 2 * sum;
  }

  solve(b: Float64Array, out?: Float64Array): Float64Array {
    return this.apply(["forwardSupernodes", "backwardSupernodes"], b, out);
  }

  solveForward(b: Float64Array, out?: Float64Array): Float64Array {
    return this.apply(["forwardSupernodes"], b, out);
  }

  solveBackward(z: Float64Array, out?: Float64Array): Float64Array {
    return this.apply(["backwardSupernodes"], z, out);
  }

  whiten(x: Float64Array, out?: Float64Array): Float64Array {
    return this.apply(["whitenSupernodes"], x, out);
  }

  private apply(
    steps: readonly `${"forward" | "backward" | "whiten"}Supernodes`[],
    x: Float64Array,
    out: Float64Array = new Float64Array(this.size),
  ): Float64Array {
    this.checkFactored();
    checkLength(x, this.size);
    const scratch = this.load();
    const start = scratch.put(x);
    const work = scratch.reserve(this.size + this.tallest);
    for (const step of steps) scratch.kernels[step](this.nodes, start, work);
    out.set(scratch.view(start, this.size));
    return out;
  }

  private diagonal(j: number): number {
    const { firstColumn, rowStart, valueStart, owner } = this.analysis;
    const node = owner[j];
    const height = rowStart[node + 1] - rowStart[node];
    return this.values[valueStart[node] + (j - firstColumn[node]) * (height + 1)];
  }

  /** Points the kernels at this factor, copying it in unless their cache still holds it. */
  private load(): Scratch {
    const scratch = freshScratch();
    const valueBytes = this.values.byteLength;
    if (!scratch.holds(this.lease)) {
      const bytes = this.indices.reduce((sum, array) => sum + array.byteLength, valueBytes);
      this.lease = scratch.lease(bytes / 8);
      if (this.factored) scratch.write(this.lease.start, this.values);
      scratch.writeIntegers(this.lease.start + valueBytes, this.indices);
    }
    const { start } = this.lease;
    scratch.kernels.useSupernodes(this.nodes, this.size, start, start + valueBytes);
    return scratch;
  }

  private checkFactored(): void {
    if (!this.factored)
      throw new Error("There is no factor: call factor() and check that it returns true.");
  }
}
